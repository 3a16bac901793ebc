package dev.strobe.persistence.flow;

import dev.strobe.messages.event.Chunks;
import dev.strobe.messages.event.Progress;
import dev.strobe.messages.event.Results;
import dev.strobe.messages.event.Status;
import dev.strobe.messages.flow.Deliveries;
import dev.strobe.persistence.store.Arrivals;
import dev.strobe.persistence.store.Scenarios;
import dev.strobe.persistence.store.State;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * The topics that persistence reads. A record is acknowledged when its transaction is committed.
 */
@Singleton
final class Intake {
  private final Deliveries deliveries;
  private final Scenarios scenarios;
  private final Arrivals arrivals;
  private final Chores chores;
  private final Counter points;

  Intake(
      Deliveries deliveries,
      Scenarios scenarios,
      Arrivals arrivals,
      Chores chores,
      MeterRegistry meters) {
    this.deliveries = deliveries;
    this.scenarios = scenarios;
    this.arrivals = arrivals;
    this.chores = chores;
    points = meters.counter("strobe.points.stored");
  }

  @Incoming("status")
  @Blocking
  CompletionStage<Void> status(Message<byte[]> message) {
    return deliveries.handle(message, Status.class, this::follow);
  }

  private void follow(Status status) {
    String id = status.scenario();
    switch (status.state()) {
      case ACCEPTED -> scenarios.accept(status);
      case CANCELLED -> scenarios.end(id, State.CANCELLED, null, true);
      case FAILED -> scenarios.end(id, State.FAILED, status.reason(), true);
      case REJECTED ->
          scenarios.end(
              id, State.FAILED, "The scenario service rejected it: " + status.faults(), true);
      case COMPLETED -> {
        // Only what is stored makes a scenario complete. This is persistence hearing itself.
      }
    }
    chores.changed();
  }

  @Incoming("results")
  @Blocking
  CompletionStage<Void> results(Message<byte[]> message) {
    return deliveries.handle(
        message,
        Results.class,
        results -> {
          if (arrivals.store(results)) {
            points.increment(results.count());
            chores.changed();
          }
        });
  }

  @Incoming("trajectories")
  @Blocking
  CompletionStage<Void> trajectories(Message<byte[]> message) {
    return deliveries.handle(
        message,
        Chunks.class,
        chunks -> {
          if (arrivals.store(chunks)) {
            chores.changed();
          }
        });
  }

  @Incoming("progress")
  @Blocking
  CompletionStage<Void> progress(Message<byte[]> message) {
    return deliveries.handle(message, Progress.class, arrivals::store);
  }
}
