package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Evaluator;
import dev.strobe.engine.solver.tangent.TangentFrame;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Decides, at a solution's regular checks, whether it is stiff: its steps are held short by a decay
 * that has long died away. Only the solution's own state counts, and never its neighbours in the
 * lanes.
 */
public final class Stiffness {
  /** A fall that is at most this many times a species' own decay cannot take it through 0. */
  static final double OWN_DECAY = 1.5;

  /** The explicit method is left alone if it needs fewer steps for a period, or for a whole run. */
  private static final double STEPS_OF_PERIOD = 1000;

  private static final double STEPS_OF_RUN = 20_000;

  /** The fastest decay must be so many times as fast as anything that still moves. */
  private static final double GAP = 50;

  /** So many steps of a period go to the transient after a pulse. */
  private static final double TRANSIENT = 200;

  /** The rates at an instant: the fastest decay, and the fastest change that is no such decay. */
  private record Rates(double decay, double motion) {
    boolean areApart() {
      return motion * GAP < decay;
    }
  }

  private Stiffness() {}

  /** Whether the solution should go on with the stiff method. */
  public static boolean holds(Lane lane) {
    Solution solution = lane.solution;
    double step = lane.get(lane.layout.proposal);
    double steps = lane.get(lane.layout.steps);
    boolean periodic = Double.isFinite(solution.calendar.length);
    double window = periodic ? solution.calendar.length : solution.end - solution.start.time();
    double worthwhile = periodic ? STEPS_OF_PERIOD : STEPS_OF_RUN;
    if ((!solution.stiff && window < worthwhile * step)
        || steps % 32 >= solution.regime.checkInterval) {
      return solution.stiff;
    }
    Rates rates = rates(lane);
    double reach = step * rates.decay;
    if (solution.stiff) {
      return window * rates.decay > worthwhile / 4
          && (reach > 2 || rates.areApart() || steps - solution.budgetSteps < TRANSIENT);
    }
    boolean tangentGains =
        solution.frame == null
            || periodic
            || hasGap(solution.frame)
            || window > 100 * worthwhile * step;
    return tangentGains
        && window * rates.decay > worthwhile / 2
        && (reach > 2.5 || (reach > 0.1 && rates.areApart()));
  }

  /**
   * At rest nothing moves, but a tangent gains only if some of its columns are far slower than
   * others.
   */
  private static boolean hasGap(TangentFrame frame) {
    DoubleSummaryStatistics logs =
        IntStream.range(0, frame.basis().length)
            .mapToDouble(c -> Math.abs(frame.latestGrowth(c)))
            .summaryStatistics();
    return logs.getMin() * GAP < logs.getMax();
  }

  /** The Jacobian's diagonal, by differences, does not depend on the species' units. */
  private static Rates rates(Lane lane) {
    Evaluator slopes = lane.evaluators.slopes;
    double[] base = new double[lane.system.species];
    lane.evaluate(slopes);
    Arrays.setAll(base, i -> slopes.value(lane, i, -lane.exponent(i)));
    double decay = 0;
    double motion = 0;
    for (int i = 0; i < base.length; i++) {
      double mantissa = lane.get(i);
      double nudge = mantissa == 0 ? ScaledNumbers.SMALL : 0x1p-20 * mantissa;
      lane.set(i, mantissa + nudge);
      lane.evaluate(slopes);
      lane.set(i, mantissa);
      double own = (slopes.value(lane, i, -lane.exponent(i)) - base[i]) / nudge;
      double growth = mantissa == 0 ? 0 : base[i] / mantissa;
      decay = -own > decay && Double.isFinite(own) ? -own : decay;
      motion =
          growth < 0 && growth >= OWN_DECAY * own ? motion : Math.max(motion, Math.abs(growth));
    }
    return new Rates(decay, motion);
  }
}
