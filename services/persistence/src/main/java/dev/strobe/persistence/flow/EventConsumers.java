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
  private final Acceptance acceptance;
  private final OutputWriter writer;
  private final Rounds rounds;
  private final Counter points;

  EventConsumers(
      RecordDispatcher dispatcher,
      ScenarioStore scenarios,
      Acceptance acceptance,
      OutputWriter writer,
      Rounds rounds,
      MeterRegistry meters) {
    this.dispatcher = dispatcher;
    this.scenarios = scenarios;
    this.writer = writer;
    this.rounds = rounds;
    this.acceptance = acceptance;
    points = meters.counter("strobe.points.stored");
  }

  @Incoming("plans")
  @Blocking
  CompletionStage<Void> plans(Message<byte[]> message) {
    return dispatcher.handle(
        message,
        StatusEvent.class,
        planned -> {
          acceptance.answer(planned);
          rounds.ask();
        });
  }

  @Incoming("status")
  @Blocking
  CompletionStage<Void> status(Message<byte[]> message) {
    return dispatcher.handle(message, StatusEvent.class, this::follow);
  }

  private void follow(StatusEvent status) {
    String id = status.scenario();
    switch (status.state()) {
      case CANCELLED -> scenarios.end(id, ScenarioState.CANCELLED, null, true);
      case FAILED -> scenarios.end(id, ScenarioState.FAILED, status.reason(), true);
      case REJECTED -> {
        // One that came over HTTP is stored already. One that runs is not undone by a later
        // sending.
        if (scenarios
            .find(id)
            .filter(known -> known.state() == ScenarioState.SUBMITTED)
            .isPresent()) {
          scenarios.end(
              id,
              ScenarioState.FAILED,
              "The scenario service rejected it: " + status.faults(),
              true);
        }
      }
      case ACCEPTED, COMPLETED -> {
        // This is persistence hearing itself.
      }
    }
    rounds.ask();
  }

  @Incoming("results")
  @Blocking
  CompletionStage<Void> results(Message<List<byte[]>> poll) {
    return dispatcher.handleAll(
        poll,
        ReceivedResults.class,
        (build, events) -> {
          points.increment((double) writer.storeResults(build, events));
          rounds.ask();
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
          rounds.ask();
        });
  }

  @Incoming("progress")
  @Blocking
  CompletionStage<Void> progress(Message<List<byte[]>> poll) {
    return dispatcher.handleAll(poll, ProgressEvent.class, writer::storeProgress);
  }
}
