package dev.strobe.persistence.flow;

import dev.strobe.messages.event.PackedChunks;
import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.ReceivedResults;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.flow.RecordDispatcher;
import dev.strobe.persistence.store.OutputWriter;
import dev.strobe.persistence.store.ScenarioState;
import dev.strobe.persistence.store.ScenarioStore;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * The topics that persistence reads. A record is acknowledged when its transaction is committed.
 */
@Singleton
final class EventConsumers {
  private final RecordDispatcher dispatcher;
  private final ScenarioStore scenarios;
  private final OutputWriter writer;
  private final ScheduledTasks tasks;
  private final Counter points;

  EventConsumers(
      RecordDispatcher dispatcher,
      ScenarioStore scenarios,
      OutputWriter writer,
      ScheduledTasks tasks,
      MeterRegistry meters) {
    this.dispatcher = dispatcher;
    this.scenarios = scenarios;
    this.writer = writer;
    this.tasks = tasks;
    points = meters.counter("strobe.points.stored");
  }

  @Incoming("status")
  @Blocking
  CompletionStage<Void> status(Message<byte[]> message) {
    return dispatcher.handle(message, StatusEvent.class, this::follow);
  }

  private void follow(StatusEvent status) {
    String id = status.scenario();
    switch (status.state()) {
      case ACCEPTED -> scenarios.accept(status);
      case CANCELLED -> scenarios.end(id, ScenarioState.CANCELLED, null, true);
      case FAILED -> scenarios.end(id, ScenarioState.FAILED, status.reason(), true);
      case REJECTED ->
          scenarios.end(
              id,
              ScenarioState.FAILED,
              "The scenario service rejected it: " + status.faults(),
              true);
      case COMPLETED -> {
        // Only what is stored makes a scenario complete. This is persistence hearing itself.
      }
    }
    tasks.changed();
  }

  @Incoming("results")
  @Blocking
  CompletionStage<Void> results(Message<List<byte[]>> poll) {
    return dispatcher.handleAll(
        poll,
        ReceivedResults.class,
        (build, events) -> {
          points.increment((double) writer.storeResults(build, events));
          tasks.changed();
        });
  }

  @Incoming("trajectories")
  @Blocking
  CompletionStage<Void> trajectories(Message<List<byte[]>> poll) {
    return dispatcher.handleAll(
        poll,
        PackedChunks.class,
        (build, events) -> {
          writer.storeChunks(build, events);
          tasks.changed();
        });
  }

  @Incoming("progress")
  @Blocking
  CompletionStage<Void> progress(Message<List<byte[]>> poll) {
    return dispatcher.handleAll(poll, ProgressEvent.class, writer::storeProgress);
  }
}
