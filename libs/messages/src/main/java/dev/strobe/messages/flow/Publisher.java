package dev.strobe.messages.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.steps.EngineBuild;
import dev.strobe.messages.event.BatchPartitioner;
import dev.strobe.messages.event.ChunksEvent;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PackedChunks;
import dev.strobe.messages.event.PackedResults;
import dev.strobe.messages.event.PipelineEvent;
import dev.strobe.messages.event.ResultsEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Submission;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.WorkItem;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.ce.OutgoingCloudEventMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.KafkaStorageException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/**
 * Sends events to Kafka, for every service. Every method returns only when the broker has all that
 * it was given.
 */
@ApplicationScoped
public class Publisher {
  /** The CloudEvent attribute that names the engine of an event's sender. */
  private static final String BUILD = "build";

  static final String BUILD_HEADER = "ce_" + BUILD;

  /** Leaves room for the headers in a record of 1 MiB. */
  private static final int LONGEST_DEAD_LETTER = 1_000_000;

  private static final int LONGEST_DEAD_KEY = 1000;
  private static final int LONGEST_REASON = 1000;

  private final MutinyEmitter<byte[]> emitter;
  private final Retry retry;
  private final MeterRegistry meters;
  private final Map<String, Object> broker;
  private final boolean packs;

  Publisher(
      // Each caller waits for what it sent, so the buffer holds one slice's output per thread.
      @Channel("events") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
          MutinyEmitter<byte[]> emitter,
      Retry retry,
      MeterRegistry meters,
      @Identifier("default-kafka-broker") Map<String, Object> broker,
      ServiceSettings settings) {
    this.broker = broker;
    packs = settings.packOutput();
    this.emitter = emitter;
    this.retry = retry;
    this.meters = meters;
  }

  /** An event, and the topic that it goes to. */
  public record Addressed(Topic topic, PipelineEvent event) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Outgoing(
      Topic topic,
      byte @Nullable [] key,
      byte[] value,
      RecordHeaders headers,
      @Nullable OutgoingCloudEventMetadata<?> event) {
    Message<byte[]> asMessage() {
      Message<byte[]> message =
          Message.of(value)
              .addMetadata(
                  OutgoingKafkaRecordMetadata.<byte[]>builder()
                      .withTopic(topic.address())
                      .withKey(key)
                      .withHeaders(new RecordHeaders(headers.toArray()))
                      .build());
      return event == null ? message : message.addMetadata(event);
    }

    /** With the headers that the channel would write. */
    ProducerRecord<byte[], byte[]> asRecord() {
      var all = new RecordHeaders(headers.toArray());
      if (event != null) {
        add(all, "ce_specversion", event.getSpecVersion());
        add(all, "ce_id", event.getId());
        add(all, "ce_source", event.getSource());
        add(all, "ce_type", event.getType());
        add(all, "ce_subject", event.getSubject().orElseThrow());
        add(all, "content-type", event.getDataContentType().orElseThrow());
        add(all, BUILD_HEADER, EngineBuild.ID);
      }
      return new ProducerRecord<>(topic.address(), null, key, value, all);
    }
  }

  public void publish(StatusEvent status) {
    publish(Topic.STATUS, status);
  }

  public void publish(Topic topic, PipelineEvent event) {
    publish(List.of(new Addressed(topic, event)));
  }

  public void publish(List<Addressed> events) {
    send(
        events.stream()
            .flatMap(
                one -> asSent(one.event()).stream().map(event -> cloudEvent(one.topic(), event)))
            .toList());
  }

  public void submit(Submission submission) {
    send(
        List.of(
            new Outgoing(
                Topic.SCENARIOS, submission.key(), submission.text(), new RecordHeaders(), null)));
  }

  void deadLetter(ConsumerRecord<byte[], byte[]> record, String reason) {
    byte[] value = record.value() == null ? new byte[0] : record.value();
    var headers = new RecordHeaders();
    add(
        headers,
        "dead-letter-reason",
        reason.substring(0, Math.min(reason.length(), LONGEST_REASON)));
    add(headers, "dead-letter-topic", record.topic());
    add(headers, "dead-letter-partition", record.partition());
    add(headers, "dead-letter-offset", record.offset());
    add(headers, "dead-letter-size", value.length);
    byte[] key = record.key() == null ? null : head(record.key(), LONGEST_DEAD_KEY);
    send(
        List.of(
            new Outgoing(
                Topic.DEAD_LETTERS, key, head(value, LONGEST_DEAD_LETTER), headers, null)));
  }

  private static byte[] head(byte[] bytes, int most) {
    return Arrays.copyOf(bytes, Math.min(bytes.length, most));
  }

  private List<? extends PipelineEvent> asSent(PipelineEvent event) {
    if (event instanceof ResultsEvent results) {
      return results.asSent(packs);
    }
    if (event instanceof WorkItem work) {
      return work.asSent();
    }
    return List.of(packs && event instanceof ChunksEvent chunks ? chunks.pack() : event);
  }

  private static Outgoing cloudEvent(Topic to, PipelineEvent event) {
    // Another build's output for the same points may have other bytes, and so is no repeat.
    String origin = to == Topic.RESULTS || to == Topic.TRAJECTORIES ? "/" + EngineBuild.ID : "";
    boolean binary = event instanceof PackedResults || event instanceof PackedChunks;
    String topic = to.address();
    var attributes =
        OutgoingCloudEventMetadata.builder()
            .withId(event.scenario() + "/" + event.position() + origin)
            .withSource(URI.create("/" + topic.replace('.', '/')))
            .withType("dev." + topic + ".v" + event.version())
            .withSubject(event.scenario())
            .withDataContentType(binary ? "application/octet-stream" : "application/json")
            .withExtension(BUILD, EngineBuild.ID)
            .build();
    return new Outgoing(
        to,
        event.recordKey().getBytes(UTF_8),
        EventCodec.write(event),
        new RecordHeaders(),
        attributes);
  }

  private static void add(RecordHeaders headers, String name, Object value) {
    headers.add(name, value.toString().getBytes(UTF_8));
  }

  private void send(List<Outgoing> records) {
    retry.run(
        () -> {
          if (HeapGuard.isEnding()) {
            sendByNewProducer(records);
          } else {
            await(
                CompletableFuture.allOf(
                    records.stream().map(this::emit).toArray(CompletableFuture[]::new)));
          }
        });
    for (Outgoing record : records) {
      meters
          .summary("strobe.published.bytes", "topic", record.topic().address())
          .record(record.value().length);
    }
  }

  private CompletableFuture<Void> emit(Outgoing record) {
    return emitter.sendMessage(record.asMessage()).subscribeAsCompletionStage();
  }

  /** The channel's producer may have died of a full heap, and the failure must still be told. */
  private void sendByNewProducer(List<Outgoing> records) {
    var settings = new HashMap<>(broker);
    settings.put(ProducerConfig.ACKS_CONFIG, "all");
    settings.put(ProducerConfig.PARTITIONER_CLASS_CONFIG, BatchPartitioner.class);
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      records.forEach(record -> await(producer.send(record.asRecord())));
    }
  }

  private static void await(Future<?> sent) {
    try {
      sent.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RecordTooLargeException tooLarge) {
        throw tooLarge;
      }
      throw new TransientFault(
          e.getCause() instanceof KafkaStorageException
              ? "The broker cannot write to its disk, which may be full"
              : "The broker did not take an event",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Retry.Stopping();
    }
  }
}
