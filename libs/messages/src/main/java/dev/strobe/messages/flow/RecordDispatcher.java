package dev.strobe.messages.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PipelineEvent;
import dev.strobe.messages.event.UnreadableException;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Hands Kafka records to their handlers, for every consumer. A record is acknowledged only when its
 * handler has returned or it has become a dead letter. It is never refused, since that would stop
 * the channel.
 */
@Singleton
public final class RecordDispatcher {
  /** What a channel's method returns to be given the next record. It acknowledges nothing. */
  public static final CompletionStage<Void> NEXT = CompletableFuture.completedStage(null);

  private static final Logger LOG = Logger.getLogger(RecordDispatcher.class);

  private final Publisher publisher;
  private final Retry retry;
  private final MeterRegistry meters;

  RecordDispatcher(Publisher publisher, Retry retry, MeterRegistry meters) {
    this.publisher = publisher;
    this.retry = retry;
    this.meters = meters;
    meters.counter("strobe.dead.letters").increment(0);
  }

  /** Hands an event to an idempotent handler, again after each {@link TransientFault}. */
  public <E extends PipelineEvent> CompletionStage<Void> handle(
      Message<byte[]> message, Class<E> kind, Consumer<E> handler) {
    read(message, kind)
        .ifPresent(event -> settle(message, event.scenario(), () -> handler.accept(event)));
    return NEXT;
  }

  /**
   * Hands the events of one poll to an idempotent handler, a scenario at a time, and acknowledges
   * them together. The handler is told the build of their sender, or "" if they name none.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A lost acknowledgement only means a repeat.
  public <E extends PipelineEvent> CompletionStage<Void> handleAll(
      Message<List<byte[]>> poll, Class<E> kind, BiConsumer<String, List<E>> handler) {
    if (retry.isStopping()) {
      return NEXT;
    }
    try {
      var byOrigin = new LinkedHashMap<Origin, List<Received<E>>>();
      for (ConsumerRecord<byte[], byte[]> record : records(poll)) {
        runOrDeadLetter(
            record,
            () -> {
              E event = EventCodec.read(record.value(), kind);
              byOrigin
                  .computeIfAbsent(
                      new Origin(event.scenario(), build(record)), origin -> new ArrayList<>())
                  .add(new Received<>(record, event));
            });
      }
      byOrigin.forEach(
          (origin, received) ->
              handleTogether(
                  origin.scenario(), received, events -> handler.accept(origin.build(), events)));
      poll.ack();
    } catch (Retry.Stopping e) {
      LOG.debug("Left some records for their next owner");
    }
    return NEXT;
  }

  private record Origin(String scenario, String build) {}

  private static String build(ConsumerRecord<byte[], byte[]> record) {
    Header header = record.headers().lastHeader(Publisher.BUILD_HEADER);
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }

  private record Received<E>(ConsumerRecord<byte[], byte[]> record, E event) {}

  private <E> void handleTogether(
      String scenario, List<Received<E>> received, Consumer<List<E>> handler) {
    try (var ignored = new LogContext(scenario)) {
      try {
        retry.run(() -> handler.accept(received.stream().map(Received::event).toList()));
      } catch (Retry.Stopping e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        // One by one, so that only the record at fault becomes a dead letter.
        received.forEach(
            one -> runOrDeadLetter(one.record(), () -> handler.accept(List.of(one.event()))));
        HeapGuard.noteCaught(e);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static Iterable<ConsumerRecord<byte[], byte[]>> records(Message<List<byte[]>> poll) {
    return poll.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow().getRecords();
  }

  /** The event in a message, or nothing if it was unreadable, in which case it is settled. */
  public <E extends PipelineEvent> Optional<E> read(Message<byte[]> message, Class<E> kind) {
    try {
      return Optional.of(EventCodec.read(message.getPayload(), kind));
    } catch (UnreadableException unreadable) {
      settle(
          message,
          "",
          () -> {
            throw unreadable;
          });
      return Optional.empty();
    }
  }

  /** Runs a message's idempotent handler, with the scenario's id in the log, and acknowledges. */
  public void settle(Message<byte[]> message, String scenario, Runnable handler) {
    settle(List.of(message), scenario, handler);
  }

  /** The same for the messages that hold the parts of one event. */
  public void settle(List<Message<byte[]>> messages, String scenario, Runnable handler) {
    if (retry.isStopping()) {
      return;
    }
    try (var ignored = new LogContext(scenario)) {
      runOrDeadLetter(record(messages.get(0)), handler);
      messages.forEach(RecordDispatcher::acknowledge);
    } catch (Retry.Stopping e) {
      LOG.debug("Left a record for its next owner");
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost acknowledgement only means a repeat.
  public static void acknowledge(Message<byte[]> message) {
    message.ack();
  }

  private void runOrDeadLetter(ConsumerRecord<byte[], byte[]> record, Runnable handler) {
    try {
      retry.run(handler);
    } catch (RuntimeException | OutOfMemoryError e) {
      HeapGuard.noteCaught(e);
      // Anything may fail while the service is being taken apart. That is not the record's fault.
      if (e instanceof Retry.Stopping || retry.isStopping()) {
        throw new Retry.Stopping();
      }
      boolean foreseen = e instanceof UnreadableException;
      String reason = foreseen ? String.valueOf(e.getMessage()) : e.toString();
      LOG.warnf(
          foreseen ? null : e,
          "Dead letter from %s-%d at offset %d: %s",
          record.topic(),
          record.partition(),
          record.offset(),
          reason);
      publisher.deadLetter(record, reason);
      meters.counter("strobe.dead.letters").increment();
    }
  }

  /** The Kafka record behind a message. */
  @SuppressWarnings("unchecked")
  public static ConsumerRecord<byte[], byte[]> record(Message<byte[]> message) {
    return message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow().getRecord();
  }
}
