package dev.strobe.engine.properties.solved;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Finds the root of a formula, to rounding. */
final class Roots {
  private Roots() {}

  static double between(double low, double high, DoubleUnaryOperator function) {
    return new BrentSolver(1e-14, 1e-15 * (high - low), 0)
        .solve(1000, function::applyAsDouble, low, high);
  }

  /** The one root of a falling function, sought outwards from 0 in steps that double. */
  static double ofFalling(double firstStep, DoubleUnaryOperator function) {
    double side = function.applyAsDouble(0) > 0 ? 1 : -1;
    double far = side * firstStep;
    while (side * function.applyAsDouble(far) > 0) {
      far *= 2;
    }
    return between(Math.min(0, far), Math.max(0, far), function);
  }
}
