package dev.strobe.engine.solver.method;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;

/**
 * A polynomial of degree 7 on [0, 1], in the nested form of Dormand and Prince's dense output. Its
 * coefficients lie side by side in an array; the first is the value at 0.
 */
public final class Interpolant {
  public static final int SIZE = RegimeEquations.COEFFICIENTS;

  /** Chebyshev's nodes. None lies at an end, where the function may jump. */
  private static final double[] NODES =
      IntStream.range(0, SIZE)
          .mapToDouble(k -> (1 - StrictMath.cos((k + 0.5) * Math.PI / SIZE)) / 2)
          .toArray();

  private static final double[][] FROM_VALUES = fromValues();

  private Interpolant() {}

  public static double value(double[] c, int at, double share) {
    double rest = 1 - share;
    double sum = Math.fma(share, c[at + 7], c[at + 6]);
    sum = Math.fma(rest, sum, c[at + 5]);
    sum = Math.fma(share, sum, c[at + 4]);
    sum = Math.fma(rest, sum, c[at + 3]);
    sum = Math.fma(share, sum, c[at + 2]);
    sum = Math.fma(rest, sum, c[at + 1]);
    return Math.fma(share, sum, c[at]);
  }

  /** The same as a formula. */
  public static Expr value(List<Expr> c, Expr share) {
    Expr rest = Expr.ONE.minus(share);
    Expr sum = c.get(SIZE - 1);
    for (int k = SIZE - 2; k >= 0; k--) {
      sum = (k % 2 == 0 ? share : rest).fma(sum, c.get(k));
    }
    return sum;
  }

  public static double slope(double[] c, int at, double share) {
    double sum = c[at + SIZE - 1];
    double slope = 0;
    for (int k = SIZE - 2; k >= 0; k--) {
      double factor = k % 2 == 0 ? share : 1 - share;
      slope = factor * slope + (k % 2 == 0 ? sum : -sum);
      sum = c[at + k] + factor * sum;
    }
    return slope;
  }

  /** Writes the coefficients that interpolate a function. A constant is met exactly. */
  public static void fit(DoubleUnaryOperator function, double[] c, int at) {
    double[] values = new double[SIZE];
    Arrays.setAll(values, k -> function.applyAsDouble(NODES[k]));
    double first = values[0];
    Arrays.setAll(values, k -> values[k] - first);
    for (int k = 0; k < SIZE; k++) {
      double sum = 0;
      for (int node = 1; node < SIZE; node++) {
        sum = Math.fma(FROM_VALUES[k][node], values[node], sum);
      }
      c[at + k] = sum;
    }
    c[at] += first;
  }

  /** The same as formulas of the values at the nodes. */
  public static List<Expr> fit(List<Expr> values) {
    List<Expr> c = new ArrayList<>();
    for (double[] weights : FROM_VALUES) {
      Expr sum = Expr.ZERO;
      for (int node = 1; node < SIZE; node++) {
        sum = values.get(node).minus(values.get(0)).fma(Expr.number(weights[node]), sum);
      }
      c.add(c.isEmpty() ? sum.plus(values.get(0)) : sum);
    }
    return c;
  }

  public static double node(int k) {
    return NODES[k];
  }

  private static double[][] fromValues() {
    double[][] basis = new double[SIZE][SIZE];
    for (int k = 0; k < SIZE; k++) {
      double[] unit = new double[SIZE];
      unit[k] = 1;
      for (int node = 0; node < SIZE; node++) {
        basis[node][k] = value(unit, 0, NODES[node]);
      }
    }
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(basis)).getData();
  }
}
