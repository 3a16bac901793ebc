package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.LogContext;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.messages.flow.Retry;
import dev.strobe.messages.flow.TransientFault;
import dev.strobe.persistence.store.BuildChanges;
import dev.strobe.persistence.store.OpenScenarios;
import dev.strobe.persistence.store.ScenarioState;
import dev.strobe.persistence.store.ScenarioStore;
import dev.strobe.persistence.store.Submissions;
import dev.strobe.persistence.store.SweepTables;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes each open scenario's next step: passes it on, asks for more batches, completes it, or
 * announces its end.
 *
 * <p>It decides from the database alone, publishes, and only then notes that it has. A crash in
 * between, or a second replica, therefore causes repeats and never a loss.
 */
@Singleton
final class Coordinator {
  private static final Logger LOG = Logger.getLogger(Coordinator.class);

  /**
   * A sweep waits while so many rows of its trajectories, for each batch of the window, are still
   * on the broker.
   */
  private static final long ROWS_BEHIND_PER_BATCH = 16_384;

  private final OpenScenarios openScenarios;
  private final ScenarioStore scenarios;
  private final Submissions submissions;
  private final Acceptance acceptance;
  private final Publisher publisher;
  private final MeterRegistry meters;
  private final StallDetector stalls;
  private final BatchWindow window;
  private final SweepTables tables;
  private final DemandSender demands;
  private final BuildChanges builds;
  private final AtomicInteger open = new AtomicInteger();
  private final AtomicLong mostThreads = new AtomicLong();

  Coordinator(
      OpenScenarios openScenarios,
      ScenarioStore scenarios,
      Publisher publisher,
      MeterRegistry meters,
      Submissions submissions,
      Acceptance acceptance,
      SweepTables tables,
      DemandSender demands,
      BuildChanges builds,
      PacingSettings settings) {
    this.tables = tables;
    this.demands = demands;
    this.builds = builds;
    this.openScenarios = openScenarios;
    this.scenarios = scenarios;
    this.publisher = publisher;
    this.meters = meters;
    this.submissions = submissions;
    this.acceptance = acceptance;
    window = new BatchWindow(settings.window());
    stalls = new StallDetector(settings.stall());
    meters.gauge("strobe.scenarios.open", open);
    meters.gauge("strobe.window", mostThreads, threads -> window.size(threads.get()));
    // A counter that first shows at 1 has not risen, as far as an alert can tell.
    meters.counter("strobe.scenarios.stalled").increment(0);
    Stream.of(ScenarioState.values())
        .filter(ScenarioState::hasEnded)
        .forEach(
            state -> meters.counter("strobe.scenarios.ended", "state", state.word()).increment(0));
  }

  void round() {
    List<OpenScenarios.Open> all = openScenarios.open();
    open.set(all.size());
    mostThreads.set(all.stream().mapToLong(OpenScenarios.Open::threads).max().orElse(0));
    stalls.observe(all, System.nanoTime());
    for (OpenScenarios.Open scenario : all) {
      try (var ignored = new LogContext(scenario.id())) {
        step(scenario);
      } catch (TransientFault | Retry.Stopping e) {
        throw e;
      } catch (RuntimeException e) {
        // Left open, it would stop every round before the scenarios that follow it.
        LOG.error("Could not take the next step of " + scenario.id(), e);
        fail(scenario, "The pipeline could not pass it on: " + e);
      }
    }
  }

  private void step(OpenScenarios.Open scenario) {
    if (!scenario.announced()) {
      announce(scenario);
    } else if (scenario.done() >= scenario.points() && scenario.rowsBehind() <= 0) {
      complete(scenario);
    } else if (scenario.nextBuild() != null && stalls.mayChangeBuild(scenario)) {
      changeBuild(scenario);
    } else if (stalls.isStalled(scenario)) {
      resend(scenario);
    } else if (scenario.state() == ScenarioState.RUNNING && scenario.nextBuild() == null) {
      release(scenario);
    }
  }

  private void announce(OpenScenarios.Open scenario) {
    if (scenario.state() == ScenarioState.SUBMITTED) {
      tables
          .acceptance(scenario.id())
          .ifPresentOrElse(
              acceptance::answer,
              () -> submissions.find(scenario.id()).ifPresent(publisher::submit));
      openScenarios.announced(scenario.id(), ScenarioState.SUBMITTED);
    } else {
      announceEnd(scenario, scenario.state());
    }
  }

  private void announceEnd(OpenScenarios.Open scenario, ScenarioState state) {
    scenarios.ending(scenario.id()).ifPresent(publisher::publish);
    openScenarios.announced(scenario.id(), state);
    meters.counter("strobe.scenarios.ended", "state", state.word()).increment();
    LOG.infof("Now %s, with %d of %d points", state.word(), scenario.done(), scenario.points());
  }

  private void complete(OpenScenarios.Open scenario) {
    if (scenario.done() == scenario.points()
        && scenario.rowsBehind() == 0
        && openScenarios.isSeamless(scenario)) {
      end(scenario, ScenarioState.COMPLETED, null);
    } else {
      fail(scenario, "Its pieces do not fit together. Submit it again.");
    }
  }

  private void fail(OpenScenarios.Open scenario, String reason) {
    LOG.error(reason);
    end(scenario, ScenarioState.FAILED, reason);
  }

  private void end(OpenScenarios.Open scenario, ScenarioState state, @Nullable String reason) {
    if (scenarios.end(scenario.id(), state, reason, false)) {
      announceEnd(scenario, state);
    }
  }

  /** Keeps a window of batches in flight, and asks for a quarter of it at a time or more. */
  private void release(OpenScenarios.Open scenario) {
    long size = scenario.batchSize();
    int batches = window.size(scenario.threads());
    long upTo = Math.min(scenario.points(), (scenario.done() / size + batches) * size);
    long room = upTo - scenario.released();
    boolean worthIt = upTo == scenario.points() || room >= batches / 4 * size;
    if (room > 0
        && worthIt
        && scenario.rowsBehind()
            < ROWS_BEHIND_PER_BATCH * Math.max(batches, BatchWindow.SMALLEST)) {
      demands.send(scenario, new OpenScenarios.Span(scenario.released(), upTo), scenario.attempt());
      openScenarios.released(scenario, upTo);
    }
  }

  /** Asks again for work that was lost: to a topic's retention, a broker's disk or an operator. */
  private void resend(OpenScenarios.Open scenario) {
    if (!stalls.mayRetry(scenario)) {
      fail(
          scenario,
          scenario.nextBuild() != null
              ? "Its workers are of different builds, and each declines the work of the others. Give integration and floquet the same release, and submit it again."
              : "No worker answered, although the work was sent "
                  + StallDetector.MOST_SENDINGS
                  + " times. Check that all four services run, look at strobe.dead-letters, and submit it again.");
    } else if (scenario.nextBuild() != null) {
      changeBuild(scenario);
    } else if (openScenarios.nextAttempt(scenario)) {
      LOG.warn("Nothing has arrived for too long; asking again for what is missing");
      meters.counter("strobe.scenarios.stalled").increment();
      if (scenario.state() == ScenarioState.SUBMITTED) {
        announce(scenario);
      } else {
        demandUnfinished(scenario, scenario.attempt() + 1);
      }
    }
  }

  /**
   * Here alone the note comes first, or the new build's output would be turned away. After a crash
   * in between, the batches are asked for as lost work.
   */
  private void changeBuild(OpenScenarios.Open scenario) {
    builds
        .handOver(scenario)
        .ifPresent(
            now -> {
              LOG.infof("Starting the unfinished batches again, with build %s", now.build());
              demandUnfinished(now, now.attempt());
            });
  }

  private void demandUnfinished(OpenScenarios.Open scenario, int attempt) {
    openScenarios.unfinished(scenario).forEach(span -> demands.send(scenario, span, attempt));
  }
}
