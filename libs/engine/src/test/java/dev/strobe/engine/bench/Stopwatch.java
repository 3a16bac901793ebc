package dev.strobe.engine.bench;

import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.steps.Steps;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** CPU seconds of the whole process, its collector and compiler included. */
final class Stopwatch {
  private static final int ROUNDS = 5;
  private static final double LEAST_SECONDS = 0.5;

  private Stopwatch() {}

  static double seconds(Runnable work) {
    var system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    long began = system.getProcessCpuTime();
    work.run();
    return (system.getProcessCpuTime() - began) / 1e9;
  }

  /** How many times as long one sweep takes as another: the median of turns, once both are warm. */
  static double ratio(Runnable one, Runnable other) {
    one.run();
    other.run();
    return median(DoubleStream.generate(() -> seconds(one) / seconds(other)).limit(ROUNDS));
  }

  /**
   * The same for two scenarios, of which one may be over within a tick of the process's clock. So
   * each is repeated for a while, and the first turns are left to the JIT.
   */
  static double warmRatio(String one, String other) {
    Runnable first = sweep(one);
    Runnable second = sweep(other);
    return median(
        DoubleStream.generate(() -> secondsEach(first) / secondsEach(second))
            .limit(2 * ROUNDS)
            .skip(ROUNDS));
  }

  private static double secondsEach(Runnable work) {
    double spent = 0;
    int times = 0;
    for (; spent < LEAST_SECONDS; times++) {
      spent += seconds(work);
    }
    return spent / times;
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** The work from a scenario's compiled form to the lines of its results, on one thread. */
  static Runnable sweep(String scenario) {
    Scenario read = Scenario.parse(scenario);
    Steps steps = new Steps(read.toJson());
    return () -> Runs.each(steps, read.points(), steps.batchSize(), result -> {}, chunk -> {});
  }

  /** The seconds for one step of one point of a sweep over periods. */
  static double perStep(String scenario) {
    Setting setting = new Setting(StudyReader.read(scenario, new Faults()));
    Study study = setting.study();
    Flow flow = setting.dynamics().flow();
    return median(
        DoubleStream.generate(
                () -> {
                  List<Solution> runs =
                      LongStream.range(0, study.points())
                          .mapToObj(
                              k ->
                                  flow.start(
                                      study.parameters(k),
                                      State.initial(study.initial(k)),
                                      setting.end(study.parameters(k))))
                          .toList();
                  return seconds(() -> flow.advance(runs, Integer.MAX_VALUE))
                      / (double) runs.stream().mapToLong(Solution::steps).sum();
                })
            .limit(5 * ROUNDS)
            .skip(4 * ROUNDS));
  }
}
