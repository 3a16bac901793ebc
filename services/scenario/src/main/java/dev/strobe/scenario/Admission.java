package dev.strobe.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Submission;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.UnreadableException;
import dev.strobe.messages.flow.HeapGuard;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.messages.flow.RecordDispatcher;
import dev.strobe.messages.flow.ServiceSettings;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Rejects what arrives on {@code strobe.scenarios}, or plans it. A plan goes to persistence, which
 * alone knows whether its key is free, and announces it as accepted.
 */
@Singleton
final class Admission {
  private static final Logger LOG = Logger.getLogger(Admission.class);

  private final RecordDispatcher dispatcher;
  private final Publisher publisher;

  private final OptionalInt batchSize;

  Admission(RecordDispatcher dispatcher, Publisher publisher, ServiceSettings settings) {
    this.dispatcher = dispatcher;
    this.publisher = publisher;

    batchSize = settings.batchSize();
  }

  void check(@Observes StartupEvent event) {
    if (batchSize.orElse(1) < 1) {
      throw new ConfigurationException("STROBE_BATCH_SIZE must be 1 or more.");
    }
  }

  @Incoming("scenarios")
  @Blocking
  CompletionStage<Void> receive(Message<byte[]> message) {
    ConsumerRecord<byte[], byte[]> record = RecordDispatcher.record(message);
    boolean keyed = record.key() != null && record.key().length > 0;
    // Without a key the record's place stands in, so that a redelivery is still one scenario.
    String place = record.partition() + "/" + record.offset() + "/" + record.timestamp();
    var submission =
        new Submission(
            keyed ? record.key() : place.getBytes(UTF_8),
            record.value() == null ? new byte[0] : record.value());
    String key = keyed ? submission.keyText() : null;
    String id = submission.id();
    dispatcher.settle(message, id, () -> admit(id, key, submission));
    return RecordDispatcher.NEXT;
  }

  private void admit(String id, @Nullable String key, Submission submission) {
    StatusEvent status = judge(id, key, submission);
    List<Fault> faults = status.faults();
    publisher.publish(faults == null ? Topic.PLANS : Topic.STATUS, status);
    if (faults == null) {
      LOG.info("Now planned");
      return;
    }
    LOG.infof("Rejected with %d faults", faults.size());
    // Faults that have no path are those of a text that is not a scenario at all.
    if (faults.stream().allMatch(fault -> fault.path().isEmpty())) {
      throw new UnreadableException(faults.get(0).message());
    }
  }

  private StatusEvent judge(String id, @Nullable String key, Submission submission) {
    try {
      Scenario scenario = Scenario.parse(submission.text());
      String resolved = scenario.toJson();
      if (!submission.fitsKafka(scenario, resolved)) {
        return StatusEvent.rejected(
            id, key, List.of(new Fault("sweep.table", 0, Submission.TOO_LARGE_FOR_KAFKA)));
      }
      int size = batchSize.orElseGet(() -> new Steps(resolved).batchSize());
      return StatusEvent.accepted(
          id,
          key,
          scenario.name(),
          scenario.points(),
          new StatusEvent.Plan(PackedScenario.of(resolved), size, null),
          scenario.warnings(),
          scenario.columns());
    } catch (InvalidScenarioException e) {
      return StatusEvent.rejected(id, key, e.faults());
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      HeapGuard.noteCaught(e);
      LOG.error("Could not plan the scenario", e);
      return StatusEvent.rejected(
          id, key, List.of(new Fault("", 0, "The scenario could not be planned: " + e)));
    }
  }
}
