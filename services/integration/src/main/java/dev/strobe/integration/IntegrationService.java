package dev.strobe.integration;

import dev.strobe.engine.steps.Advanced;
import dev.strobe.engine.steps.Ends;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.ChunksEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.WorkItem;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.messages.work.WorkStage;
import dev.strobe.messages.work.WorkerPool;
import dev.strobe.messages.work.Workers;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Advances batches into trajectory chunks and the ends of their runs. */
@Singleton
@Identifier("integration")
final class IntegrationService implements KafkaConsumerRebalanceListener {
  private final Workers workers;

  IntegrationService(WorkerPool pool) {
    workers = pool.open("integration", Topic.BATCHES, IntegrationService::advance);
  }

  private static WorkStage.Output advance(Steps steps, WorkItem work) {
    Advanced advanced = steps.advance(work.toBatch());
    var events = new ArrayList<Publisher.Addressed>();
    for (ChunksEvent chunks : ChunksEvent.of(work, advanced.chunks())) {
      events.add(new Publisher.Addressed(Topic.TRAJECTORIES, chunks));
    }
    for (Ends ends : advanced.ends()) {
      events.add(new Publisher.Addressed(Topic.ENDS, work.endedIn(ends)));
    }
    // A batch that takes one slice shows its progress soon enough through its results.
    boolean isLong = work.slice() > 0 || advanced.continuation().isPresent();
    return new WorkStage.Output(
        events,
        advanced.continuation().map(rest -> work.continuedBy(rest, advanced.progress())),
        isLong ? advanced.progress() : 0);
  }

  @Incoming("batches")
  @Blocking
  CompletionStage<Void> receive(Message<byte[]> batch) {
    return workers.accept(batch);
  }

  @Incoming("integration-status")
  CompletionStage<Void> noteStatus(Message<byte[]> status) {
    return workers.noteStatus(status);
  }

  @Override
  public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
    workers.release(partitions);
  }
}
