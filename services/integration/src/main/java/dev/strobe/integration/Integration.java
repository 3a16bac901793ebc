package dev.strobe.integration;

import dev.strobe.engine.steps.Advanced;
import dev.strobe.engine.steps.Ends;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.Chunks;
import dev.strobe.messages.event.Progress;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.Work;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.messages.work.Stage;
import dev.strobe.messages.work.Workers;
import dev.strobe.messages.work.Workshop;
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
final class Integration implements KafkaConsumerRebalanceListener {
  private final Workers workers;

  Integration(Workshop workshop) {
    workers = workshop.open("integration", Topic.BATCHES, Integration::advance);
  }

  private static Stage.Output advance(Steps steps, Work work) {
    Advanced advanced = steps.advance(work.toBatch());
    var events = new ArrayList<Publisher.Addressed>();
    for (Chunks chunks : Chunks.of(work, advanced.chunks())) {
      events.add(new Publisher.Addressed(Topic.TRAJECTORIES, chunks));
    }
    for (Ends ends : advanced.ends()) {
      events.add(new Publisher.Addressed(Topic.ENDS, work.endedIn(ends)));
    }
    // A batch that takes one slice shows its progress soon enough through its results.
    if (work.slice() > 0 || advanced.continuation().isPresent()) {
      var progress =
          new Progress(
              work.scenario(),
              work.batch(),
              "advance/" + work.position(),
              work.advanced() + advanced.progress());
      events.add(new Publisher.Addressed(Topic.PROGRESS, progress));
    }
    return new Stage.Output(
        events, advanced.continuation().map(rest -> work.continuedBy(rest, advanced.progress())));
  }

  @Incoming("batches")
  @Blocking
  CompletionStage<Void> receive(Message<byte[]> batch) {
    return workers.accept(batch);
  }

  @Incoming("integration-status")
  CompletionStage<Void> hear(Message<byte[]> status) {
    return workers.hear(status);
  }

  @Override
  public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
    workers.release(partitions);
  }
}
