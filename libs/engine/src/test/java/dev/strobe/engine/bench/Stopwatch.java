package dev.strobe.engine.bench;

import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.steps.Steps;
import java.lang.management.ManagementFactory;

/** CPU seconds of the whole process, its collector and compiler included. */
final class Stopwatch {
  private static final int REPEATS = 4;

  private Stopwatch() {}

  /** The least of a few runs, the first of which warms the JIT up. */
  static double seconds(Runnable work) {
    var system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    double least = Double.POSITIVE_INFINITY;
    for (int run = 0; run < REPEATS; run++) {
      long began = system.getProcessCpuTime();
      work.run();
      least = Math.min(least, (system.getProcessCpuTime() - began) / 1e9);
    }
    return least;
  }

  /** From the scenario's compiled form to the lines of its results, on one thread. */
  static double seconds(String scenario) {
    Scenario read = Scenario.parse(scenario);
    Steps steps = new Steps(read);
    return seconds(
        () -> Runs.each(steps, read.points(), steps.batchSize(), result -> {}, chunk -> {}));
  }
}
