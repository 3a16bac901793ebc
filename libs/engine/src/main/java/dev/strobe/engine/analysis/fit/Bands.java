package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.course.TimeCourse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The 95% band of a fitted curve: at each time, the middle of the runs of some draws. */
final class Bands {
  private static final int DRAWS = 400;
  private static final int TOGETHER = 100;

  /** Of the curve's even times, one in so many is taken. */
  private static final int THINNING = 2;

  /** A reading at a pulse's time precedes the pulse, and one this share later follows it. */
  private static final double JUST_AFTER = 1e-9;

  private static final int DIGITS = 5;

  private Bands() {}

  /**
   * Of a group's predictor, at the times of its curve. Nothing if too few of the runs get to the
   * end.
   */
  static Optional<FitResult.Band> of(Predictor group, TimeCourse curve, List<double[]> draws) {
    List<String> names = group.solvers().names();
    double[] times = times(curve);
    if (draws.isEmpty() || times.length == 0) {
      return Optional.empty();
    }
    List<Cell> cells =
        Arrays.stream(times)
            .boxed()
            .flatMap(
                time ->
                    IntStream.range(0, names.size())
                        .mapToObj(column -> Cell.uncounted(time, column)))
            .toList();
    Predictor predictor =
        new Predictor(
            group.solvers(), group.point(), group.unknowns(), cells, Law.NORMAL, group.replay());
    List<double[]> runs =
        Batches.groups(draws.subList(0, DRAWS), TOGETHER).stream()
            .flatMap(
                some ->
                    group.replay().all(Prediction[].class, () -> predictor.plain(some)).stream())
            .filter(run -> run.failure() == null)
            .map(Prediction::fitted)
            .toList();
    if (runs.size() < 0.95 * DRAWS) {
      return Optional.empty();
    }
    return Optional.of(
        new FitResult.Band(
            Arrays.stream(times).map(time -> Numbers.rounded(time, 8)).toArray(),
            Named.values(names, column -> edge(runs, column, names.size(), 2.5)),
            Named.values(names, column -> edge(runs, column, names.size(), 97.5))));
  }

  /** Rising, with one on either side of each pulse. */
  private static double[] times(TimeCourse curve) {
    double[] all = curve.t();
    double end = all.length == 0 ? 0 : all[all.length - 1];
    DoubleStream even =
        IntStream.range(0, all.length)
            .filter(row -> row % THINNING == 0 || row == all.length - 1)
            .mapToDouble(row -> all[row]);
    DoubleStream atPulses =
        curve.pulses().stream()
            .mapToDouble(firing -> all[firing.index()])
            .flatMap(time -> DoubleStream.of(time, time + JUST_AFTER * (time > 0 ? time : end)));
    return DoubleStream.concat(even, atPulses)
        .filter(time -> time <= end)
        .sorted()
        .distinct()
        .toArray();
  }

  private static double[] edge(List<double[]> runs, int column, int columns, double percent) {
    return IntStream.range(0, runs.get(0).length / columns)
        .mapToObj(row -> runs.stream().mapToDouble(run -> run[row * columns + column]).toArray())
        .mapToDouble(values -> Numbers.rounded(new Percentile(percent).evaluate(values), DIGITS))
        .toArray();
  }
}
