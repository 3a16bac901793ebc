package dev.strobe.engine.dynamics.rare;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.TimeScales;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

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

  /**
   * What a round does.
   *
   * @param number gives it random numbers of its own
   * @param depth in e-folds below 1: where the commonest rare species starts
   * @param halvings of the usual step of the noise
   * @param steps of all rounds before it
   */
  record Plan(int number, double length, double depth, int halvings, long steps) {}

  final Plan plan;
  final double[] parameters;
  final List<Solution> runs = new ArrayList<>();
  private final List<LogSlopes> slopes = new ArrayList<>();
  private final Dynamics dynamics;
  private final int paths;

  /** Prepares the runs, from one start for each path. */
  Round(Dynamics dynamics, Orbit trip, long rare, Plan plan, List<State> starts) {
    this.dynamics = dynamics;
    this.plan = plan;
    parameters = trip.parameters();
    paths = starts.size();
    for (int k = 0; k < paths * (dynamics.model().isNoisy() ? 2 : 1); k++) {
      Orbit round = trip.from(starts.get(k % paths)).lasting(plan.length);
      slopes.add(LogSlopes.along(dynamics, round, trip.duration(), rare));
      if (dynamics.isRandom()) {
        long pair = (long) plan.number * paths + k % paths / 2;
        double[] own =
            RandomRuns.ofRun(
                dynamics.model(), parameters, pair, plan.halvings - k / paths * COARSER);
        round =
            new Orbit(
                k % 2 == 0 ? own : RandomRuns.mirrored(own), round.start().afresh(), plan.length);
      }
      runs.add(round.start(dynamics.flow()).observedBy(slopes.get(k)));
    }
  }

  List<State> ends() {
    return map(runs.subList(0, paths), Solution::state);
  }

  /**
   * The plan that follows, so many times as long and with the step of the noise halved so often
   * more.
   */
  Plan next(double times, int halvings) {
    long steps = plan.steps + runs.stream().mapToLong(Solution::steps).sum();
    return new Plan(
        plan.number + 1, times * plan.length, plan.depth, plan.halvings + halvings, steps);
  }

  /** About how many steps all rounds will have taken after one more. */
  double stepsAfterNext() {
    return 3.0 * (double) next(1, 0).steps - 2.0 * (double) plan.steps;
  }

  /** What the solver's errors can add up to in a rate. */
  double floor() {
    return dynamics.tolerances().ofGrowth((double) runs.get(0).steps()) / plan.length;
  }

  /** What the phases of a season that the round has not met can add to that. */
  double unseen() {
    return dynamics.forcing(parameters).unseen(plan.length) * slopes.get(0).swing();
  }

  /** Whether a rare species has been too common to count as rare. */
  boolean hasSurfaced() {
    return slopes.stream().limit(paths).anyMatch(each -> each.highest() > -Tolerances.RARE / 4);
  }

  /**
   * How fast the logarithm of a species grew or, after the last, that of the commonest rare one.
   */
  Estimate slope(int index) {
    return paths == 1
        ? slopes.get(0).slope(index)
        : Estimate.ofMean(pairs(k -> slope(k, index)), controls());
  }

  private double slope(int run, int index) {
    return slopes.get(run).slope(index).value();
  }

  /** By how much that changes with the longer step of the noise. */
  Estimate bias(int index) {
    double[] changes =
        runs.size() == paths ? null : pairs(k -> slope(k, index) - slope(paths + k, index));
    return changes == null || !Double.isFinite(StatUtils.sum(changes))
        ? Estimate.exact(0)
        : Estimate.ofMean(changes, new double[0][]);
  }

  /** Whether a resident is still rising or falling. */
  boolean drifts(int resident) {
    Estimate slope = slope(resident).widened(Tolerances.SETTLED / plan.length);
    return slope.sign() != 0 && Double.isFinite(slope.value());
  }

  /**
   * Whether a resident is falling, and as good as gone.
   *
   * @param first its logarithm before the first round
   */
  boolean hasLost(int resident, double first) {
    double level = ends().stream().mapToDouble(end -> end.log(resident)).average().orElseThrow();
    return slope(resident).value() < 0 && level < first - Tolerances.VANISHING;
  }

  private double[] pairs(IntToDoubleFunction ofPath) {
    double[] means = new double[paths / 2];
    Arrays.setAll(means, k -> (ofPath.applyAsDouble(2 * k) + ofPath.applyAsDouble(2 * k + 1)) / 2);
    return means;
  }

  /**
   * For each pair, by what share each unconditional random pulse has fired more often than its rate
   * says.
   */
  private double[][] controls() {
    double[] rates = TimeScales.of(dynamics).arrivals(parameters);
    double[][] controls = new double[paths / 2][0];
    for (int p = 0; p < rates.length && controls[0].length < MOST_CONTROLS; p++) {
      int pulse = p;
      double[] excess = pairs(k -> slopes.get(k).frequency(pulse) / rates[pulse] - 1);
      if (dynamics.model().pulses().get(p).inspection() == null && StatUtils.variance(excess) > 0) {
        Arrays.setAll(controls, k -> MathArrays.concatenate(controls[k], new double[] {excess[k]}));
      }
    }
    return controls;
  }
}
