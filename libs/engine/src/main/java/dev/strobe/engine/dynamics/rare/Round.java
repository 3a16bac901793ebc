package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.TimeScales;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.noise.RandomModel;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * One round of a {@link PowerIteration}: a single run or, under chance, many paths side by side.
 *
 * <p>Paths come in mirrored pairs, and the scatter that is due to the mere number of random pulses
 * is taken out. Both leave the mean as it is and shrink its error, for a rare species that chance
 * only multiplies to nothing. Under noise the paths are run again with a longer time step, and the
 * difference counts as an error.
 */
final class Round {
  /** The step of the second opinion is doubled so often. */
  private static final int COARSER = 2;

  /**
   * With more kinds of random pulse than this, the pairs are too few to tell their effects apart.
   */
  private static final int MOST_CONTROLS = 4;

  private final Dynamics dynamics;
  private final double[] parameters;
  private final int paths;
  private final List<Solution> runs = new ArrayList<>();
  private final List<LogSlopes> slopes = new ArrayList<>();

  /**
   * Prepares the runs.
   *
   * @param starts one for each path
   * @param number of the round, so that each has random numbers of its own
   * @param halvings of the usual step of the noise
   */
  Round(
      Dynamics dynamics,
      Orbit trip,
      List<State> starts,
      double length,
      long rare,
      int number,
      int halvings) {
    this.dynamics = dynamics;
    parameters = trip.parameters();
    paths = starts.size();
    for (int k = 0; k < paths * (dynamics.model().isNoisy() ? 2 : 1); k++) {
      double[] own = parameters;
      State start = starts.get(k % paths);
      if (dynamics.isRandom()) {
        own =
            RandomModel.ofRun(
                dynamics.model(),
                parameters,
                (long) number * paths + k % paths / 2,
                k < paths ? halvings : halvings - COARSER);
        own = k % 2 == 0 ? own : RandomModel.mirrored(own);
        start = start.forgetting();
      }
      Orbit round = new Orbit(own, start, length);
      slopes.add(
          LogSlopes.along(dynamics, new Orbit(parameters, start, length), trip.duration(), rare));
      runs.add(round.start(dynamics.flow()).observedBy(slopes.get(k)));
    }
  }

  List<Solution> runs() {
    return runs;
  }

  List<State> ends() {
    return runs.stream().limit(paths).map(Solution::state).toList();
  }

  long steps() {
    return runs.stream().mapToLong(Solution::steps).sum();
  }

  /** What the solver's errors can add up to in a rate. */
  double floor(double length) {
    return dynamics.tolerances().ofGrowth((double) runs.get(0).steps()) / length;
  }

  /** The logarithm of the commonest that a rare species has been. */
  double highest() {
    return slopes.stream().limit(paths).mapToDouble(LogSlopes::highest).max().orElseThrow();
  }

  /**
   * How fast the logarithm of a species grew or, after the last, that of the commonest rare one.
   */
  Estimate slope(int index) {
    return paths == 1
        ? slopes.get(0).slope(index)
        : Estimate.ofMean(pairs(k -> slopes.get(k).slope(index).value()), controls());
  }

  /** By how much that changes with the longer step of the noise. */
  Estimate bias(int index) {
    Estimate change =
        runs.size() == paths
            ? Estimate.exact(0)
            : Estimate.ofMean(
                pairs(
                    k ->
                        slopes.get(k).slope(index).value()
                            - slopes.get(paths + k).slope(index).value()),
                new double[0][]);
    return Double.isFinite(change.value()) ? change : Estimate.exact(0);
  }

  private double[] pairs(IntToDoubleFunction ofPath) {
    return IntStream.range(0, paths / 2)
        .mapToDouble(k -> (ofPath.applyAsDouble(2 * k) + ofPath.applyAsDouble(2 * k + 1)) / 2)
        .toArray();
  }

  /**
   * For each pair, by what share each unconditional random pulse has fired more often than its rate
   * says.
   */
  private double[][] controls() {
    double[] rates = TimeScales.of(dynamics).arrivals(parameters);
    List<double[]> excesses =
        IntStream.range(0, rates.length)
            .filter(p -> rates[p] > 0 && dynamics.model().pulses().get(p).inspection() == null)
            .mapToObj(p -> pairs(k -> slopes.get(k).frequency(p) / rates[p] - 1))
            .filter(excess -> StatUtils.variance(excess) > 0)
            .limit(MOST_CONTROLS)
            .toList();
    return IntStream.range(0, paths / 2)
        .mapToObj(k -> excesses.stream().mapToDouble(excess -> excess[k]).toArray())
        .toArray(double[][]::new);
  }
}
