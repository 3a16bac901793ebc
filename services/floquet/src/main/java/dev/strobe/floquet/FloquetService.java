package dev.strobe.floquet;

import dev.strobe.engine.steps.Analysed;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.ResultsEvent;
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

/** Analyses the ends of runs into results: orbits, multipliers, criteria and the rest. */
@Singleton
@Identifier("floquet")
final class FloquetService implements KafkaConsumerRebalanceListener {
  private final Workers workers;

  FloquetService(WorkerPool pool) {
    workers = pool.open("floquet", Topic.ENDS, FloquetService::analyse);
  }

  private static WorkStage.Output analyse(Steps steps, WorkItem work) {
    Analysed analysed = steps.analyse(work.toEnds());
    var events = new ArrayList<Publisher.Addressed>();
    for (ResultsEvent results : ResultsEvent.of(work, analysed.results())) {
      events.add(new Publisher.Addressed(Topic.RESULTS, results));
    }

    return new WorkStage.Output(events, analysed.continuation().map(work::continuedBy), 0);
  }

  @Incoming("ends")
  @Blocking
  CompletionStage<Void> receive(Message<byte[]> ends) {
    return workers.accept(ends);
  }

  @Incoming("floquet-status")
  CompletionStage<Void> noteStatus(Message<byte[]> status) {
    return workers.noteStatus(status);
  }

  @Override
  public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
    workers.release(partitions);
  }
}
