package dev.strobe.engine.criteria;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The supremum of a function on an interval: a scan that is both even and geometric, then Brent's
 * method at the highest peaks. A peak much narrower than the scan's steps can be missed.
 */
final class Supremum {
  private static final int EVEN_STEPS = 64;
  private static final int PEAKS = 4;

  /** Fractions of a finite interval: even steps, and halvings toward its start. */
  private static final double[] FRACTIONS =
      DoubleStream.concat(
              IntStream.rangeClosed(0, EVEN_STEPS).mapToDouble(i -> (double) i / EVEN_STEPS),
              IntStream.rangeClosed(7, 30).mapToDouble(i -> Math.scalb(1.0, -i)))
          .sorted()
          .toArray();

  /** Distances along an endless interval: eight to a decade up to 1e12, then far leaps. */
  private static final double[] DISTANCES =
      DoubleStream.concat(
              IntStream.rangeClosed(-80, 96).mapToDouble(i -> StrictMath.pow(10, i / 8.0)),
              DoubleStream.of(0, 1e16, 1e24, 1e32, 1e50, 1e100))
          .sorted()
          .toArray();

  private Supremum() {}

  /** Infinite if the function still grows at 1e100; NaN if it has no value somewhere inside. */
  static double of(DoubleUnaryOperator function, double from, double to) {
    if (!(from <= to) || Double.isInfinite(from)) {
      return Double.NaN;
    }
    boolean endless = Double.isInfinite(to);
    double[] at = new double[endless ? DISTANCES.length : FRACTIONS.length];
    double[] values = new double[at.length];
    int count = 0;
    for (int i = 0; i < at.length; i++) {
      at[count] = endless ? from + DISTANCES[i] : Math.min(to, from + FRACTIONS[i] * (to - from));
      values[count] = function.applyAsDouble(at[count]);
      if (!Double.isNaN(values[count])) {
        count++;
      } else if (endless && count > 1 && DISTANCES[i] > 100) {
        // Overflow, as in exp(u)/(1 + exp(u)). What came before must show the trend.
        break;
      } else if (i > 0) {
        return Double.NaN;
      }
    }
    double last = values[count - 1];
    if (endless && last - values[count - 2] > 1e-9 * Math.abs(last) + 1e-12) {
      return count >= at.length - 1 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return polished(function, Arrays.copyOf(at, count), values);
  }

  private static double polished(DoubleUnaryOperator function, double[] at, double[] values) {
    int last = at.length - 1;
    double best = Math.max(values[0], values[last]);
    double[] heights = new double[at.length];
    for (int i = 0; i <= last; i++) {
      best = Math.max(best, values[i]);
      boolean peak =
          (i == 0 || values[i] > values[i - 1]) && (i == last || values[i] >= values[i + 1]);
      heights[i] = peak ? values[i] : Double.NEGATIVE_INFINITY;
    }
    for (int round = 0; round < PEAKS && Double.isFinite(best); round++) {
      int top = 0;
      for (int i = 1; i <= last; i++) {
        top = heights[i] > heights[top] ? i : top;
      }
      double low = at[Math.max(0, top - 1)];
      double high = at[Math.min(last, top + 1)];
      if (heights[top] == Double.NEGATIVE_INFINITY || !(low < high)) {
        break;
      }
      heights[top] = Double.NEGATIVE_INFINITY;
      double inward = at[top] + (top == 0 ? 1e-4 : -1e-4) * (high - low);
      if ((top > 0 && top < last) || function.applyAsDouble(inward) > values[top]) {
        double found = brent(function, low, high);
        best = found > best ? found : best;
      }
    }
    return best;
  }

  private static double brent(DoubleUnaryOperator function, double low, double high) {
    return new BrentOptimizer(1e-12, 1e-12 * (high - low) + Double.MIN_NORMAL)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(function::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(low, high))
        .getValue();
  }
}
