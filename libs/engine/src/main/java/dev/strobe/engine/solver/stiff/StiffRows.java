package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.Tangent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a stiff step leaves in rows of its own, and how a lane takes that up once the step stands.
 */
public final class StiffRows {
  /**
   * For each column of the tangent, in its first row here, its rate if it is a {@link FastModes
   * fast} one.
   */
  static final int FAST_RATES = Layout.STAGES + 11;

  /**
   * A step is long for a mode that loses more e-folds in it, and then tells nothing of its decay.
   */
  static final double UNRESOLVED = 1.5;

  /** A mode that loses so many e-folds in a period has the multiplier 0, to a double. */
  private static final double UNDERFLOW = 700;

  /** For each species 1 if it goes by its logarithm, and 1 if its perturbations are fractions. */
  final int logarithmic;

  final int relative;

  /** For each species, the powers of two that its proposed mantissa is too large by. */
  final int deficits;

  /** The integral of the Jacobian's trace over the step. */
  final int trace;

  /** The decay from which on a mode is fast; NaN where that goes by the fastest. */
  final int threshold;

  /** The fastest decay if the frame has yet to sort itself, else 0. */
  final int unsorted;

  private final Layout layout;

  StiffRows(Layout layout) {
    this.layout = layout;
    logarithmic = layout.reserve(layout.species);
    relative = layout.reserve(layout.columns);
    deficits = layout.reserve(layout.species);
    trace = layout.reserve(1);
    threshold = layout.reserve(1);
    unsorted = layout.reserve(1);
  }

  /** Those of a regime, or null if its method is another. */
  public static @Nullable StiffRows of(Regime regime) {
    return regime.narrow().stepper.core() instanceof EulerExtrapolation.Steps steps
        ? steps.rows()
        : null;
  }

  /** For a lane that has just been given its solution. */
  public void admit(Lane lane) {
    Solution solution = lane.solution;
    double window =
        lane.system.extras.tangent() == Tangent.MONODROMY
            ? solution.end - solution.start.time()
            : solution.calendar.length;
    lane.set(threshold, Double.isFinite(window) ? UNDERFLOW / window : Double.NaN);
  }

  /**
   * Gives a lane the exponents at the end of a step, from those that the source has at its start.
   */
  public void takeExponents(Lane lane, Lane source, @Nullable Lane stepped) {
    boolean moved = false;
    for (int i = 0; i < layout.species; i++) {
      double deficit = stepped == null ? 0 : stepped.get(deficits + i);
      moved |= lane.exponent(i) != source.exponent(i) - deficit;
      lane.set(layout.exponents + i, source.exponent(i) - deficit);
      if (layout.columns > 0) {
        lane.set(
            layout.tangentExponents + i,
            source.get(layout.tangentExponents + i) - deficit * source.get(relative + i));
      }
    }
    if (moved) {
      lane.prepare();
    }
  }

  /**
   * Takes up a step that stands.
   *
   * @param stepped the lane itself or, if an event has cut the step, the one that took the shorter
   */
  public void settle(Lane lane, Lane stepped) {
    double length = lane.offset() - lane.get(layout.previousOffset);
    takeExponents(lane, lane, length > 0 ? stepped : null);
    if (layout.columns > 0 && length > 0) {
      double[] logs = new double[layout.columns];
      Arrays.setAll(logs, c -> length * lane.get(layout.row(FAST_RATES, layout.tangent(0, c))));
      Arrays.setAll(logs, c -> logs[c] < -UNRESOLVED ? logs[c] : 0);
      lane.solution.frame().expect(logs, stepped.get(trace));
      lane.orthonormalise();
    }
  }
}
