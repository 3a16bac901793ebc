package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The line in the plane of two species on which a pulse's condition turns true. */
final class Threshold {
  /** The line is looked for between the reciprocal of this power of 2 and the power itself. */
  private static final int OCTAVES = 80;

  private final Dynamics dynamics;
  private final int varied;
  private final Formulas excess;
  private final boolean mayBeNegative;

  /** A place on the line is told by the varied species, 0 or 1. */
  Threshold(Dynamics dynamics, Expr condition, int varied, boolean allowsNegative) {
    this.dynamics = dynamics;
    this.varied = varied;
    excess = Formulas.of(dynamics.model().inputs(), List.of(condition));
    mayBeNegative =
        allowsNegative || !condition.symbols().contains(dynamics.model().species().get(varied));
  }

  /**
   * The state that has just crossed the line at a value, with the pulses due that this sets off.
   * Null if the line does not pass that value. Of several crossings, the first above 0 is taken.
   */
  @Nullable State at(double[] parameters, double value) {
    DoubleUnaryOperator along =
        other -> excess.at(parameters, 0, i -> i == varied ? value : other)[0];
    double[] ends = crossing(along, 1);
    ends = ends == null && mayBeNegative ? crossing(along, -1) : ends;
    return ends == null
        ? null
        : dynamics.conditions().moved(parameters, state(value, ends[0]), state(value, ends[1]));
  }

  private State state(double value, double other) {
    return varied == 0 ? State.initial(value, other) : State.initial(other, value);
  }

  /**
   * Two very near places on one side of 0: the condition fails at the first and holds at the
   * second.
   */
  private static double @Nullable [] crossing(DoubleUnaryOperator excess, int side) {
    double near = 0;
    double before = excess.applyAsDouble(near);
    for (int octave = -OCTAVES; octave <= OCTAVES; octave++) {
      double far = Math.scalb((double) side, octave);
      double after = excess.applyAsDouble(far);
      if (before < 0 && after >= 0) {
        return narrowed(excess, near, far);
      }
      if (before >= 0 && after < 0) {
        return narrowed(excess, far, near);
      }
      near = far;
      before = after;
    }
    return null;
  }

  private static double[] narrowed(DoubleUnaryOperator excess, double outside, double inside) {
    double[] ends = {outside, inside};
    for (int halving = 0; halving < 54; halving++) {
      double middle = (ends[0] + ends[1]) / 2;
      ends[excess.applyAsDouble(middle) >= 0 ? 1 : 0] = middle;
    }
    // The margin lets strict and weak conditions on the same line turn true together.
    double margin =
        Math.copySign(1e-14 * Math.max(Math.abs(outside), Math.abs(inside)), inside - outside);
    return new double[] {ends[0] - margin, ends[1] + margin};
  }
}
