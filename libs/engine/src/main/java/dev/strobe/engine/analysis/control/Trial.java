package dev.strobe.engine.analysis.control;

import dev.strobe.engine.numerics.Crossing;
import java.util.Arrays;
import java.util.Comparator;

/**
 * A place in the unit cube that has been tried.
 *
 * @param cost the objective, negated if it is to be maximised
 * @param margin by how much the worst requirement is met. It is bounded, and never 0 or NaN
 */
record Trial(double[] place, double cost, double margin) {
  /** Those that pass by their cost, then the others by how near they come. */
  static final Comparator<Trial> BETTER =
      Comparator.comparing((Trial trial) -> !trial.passes()).thenComparingDouble(Trial::badness);

  /** From the cost, followed by the margin of each requirement. */
  static Trial of(double[] place, double[] terms) {
    double least = Arrays.stream(terms).skip(1).min().orElse(1);
    boolean known = Double.isFinite(terms[0]) && !Double.isNaN(least);
    return new Trial(
        place,
        terms[0],
        known ? Crossing.bounded(least) / (1 + Math.abs(Crossing.bounded(least))) : -1);
  }

  boolean passes() {
    return margin > 0;
  }

  /** Whether it is better than another by more than the error of a run could explain. */
  boolean beats(Trial other) {
    return passes() == other.passes()
        ? other.badness() - badness() > 1e-7 * Math.abs(badness())
        : passes();
  }

  Trial orBetter(Trial other) {
    return BETTER.compare(other, this) < 0 ? other : this;
  }

  private double badness() {
    return passes() ? cost : -margin;
  }
}
