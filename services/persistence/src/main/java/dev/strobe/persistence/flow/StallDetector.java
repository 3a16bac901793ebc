package dev.strobe.persistence.flow;

import dev.strobe.persistence.store.OpenScenarios;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Measures how long each open scenario has gone without an event. Only time that the coordinator
 * watched counts, so that no scenario is blamed for an outage of persistence or of the database.
 */
final class StallDetector {
  /** A scenario fails when the same work was sent this often and none of it arrived. */
  static final int MOST_SENDINGS = 3;

  /** The coordinator looks every second. A longer gap means that it was kept from looking. */
  private static final long LONGEST_LOOK = Duration.ofSeconds(3).toNanos();

  /** Scenarios take turns, so each this many open ones add the limit once more. */
  private static final int SCENARIOS_PER_LIMIT = 16;

  private static final long FIRST_PAUSE = Duration.ofSeconds(2).toNanos();

  private static final class Watch {
    long heard = -1;
    long done = -1;
    long quiet;
    int sendings;
    long pause = FIRST_PAUSE;
  }

  private final Map<String, Watch> watches = new HashMap<>();
  private final long limit;
  private long lastLook;

  StallDetector(Duration limit) {
    this.limit = limit.toNanos();
  }

  void observe(List<OpenScenarios.Open> scenarios, long now) {
    long passed = Math.min(now - lastLook, LONGEST_LOOK);
    lastLook = now;
    watches
        .keySet()
        .retainAll(scenarios.stream().map(OpenScenarios.Open::id).collect(Collectors.toSet()));
    for (OpenScenarios.Open scenario : scenarios) {
      Watch watch = watch(scenario);
      watch.quiet = scenario.heard() == watch.heard ? watch.quiet + passed : 0;
      watch.sendings = scenario.done() <= watch.done ? watch.sendings : 1;
      watch.heard = scenario.heard();
      // A change of build takes results back, and storing them again is no progress.
      watch.done = Math.max(watch.done, scenario.done());
    }
  }

  boolean isStalled(OpenScenarios.Open scenario) {
    return watch(scenario).quiet > limit * (1 + watches.size() / SCENARIOS_PER_LIMIT);
  }

  /**
   * Whether a scenario has been silent long enough to change its build. Each yes doubles that time,
   * so workers of two builds cannot keep taking it from each other: soon it counts as stalled.
   */
  boolean mayChangeBuild(OpenScenarios.Open scenario) {
    Watch watch = watch(scenario);
    if (watch.quiet <= watch.pause || watch.pause > limit) {
      return false;
    }
    watch.quiet = 0;
    watch.pause *= 2;
    return true;
  }

  /** Counts one more sending, and says whether it is allowed. */
  boolean mayRetry(OpenScenarios.Open scenario) {
    Watch watch = watch(scenario);
    watch.quiet = 0;
    return ++watch.sendings <= MOST_SENDINGS;
  }

  private Watch watch(OpenScenarios.Open scenario) {
    return watches.computeIfAbsent(scenario.id(), id -> new Watch());
  }
}
