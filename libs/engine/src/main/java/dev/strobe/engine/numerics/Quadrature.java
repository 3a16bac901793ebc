package dev.strobe.engine.numerics;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/**
 * Globally adaptive Gauss-Legendre quadrature. The piece with the largest error is halved until the
 * errors add up to 1e-12 of the integral's size.
 *
 * <p>A piece's error is the difference between 12 Gauss points and the 17-point Clenshaw-Curtis
 * rule. The second rule includes the ends, so a steep decay or a jump next to one is not missed.
 */
public final class Quadrature {
  private static final GaussIntegrator GAUSS =
      new GaussIntegrator(new LegendreRuleFactory().getRule(12));
  private static final int ORDER = 16;
  private static final double[] NODES = new double[ORDER + 1];
  private static final double[] WEIGHTS = new double[ORDER + 1];
  private static final double TOLERANCE = 1e-12;
  private static final int MOST_PIECES = 1000;

  static {
    for (int k = 0; k <= ORDER; k++) {
      double angle = Math.PI * k / ORDER;
      double sum = 1;
      for (int j = 1; j <= ORDER / 2; j++) {
        sum -= (j == ORDER / 2 ? 1.0 : 2.0) / (4 * j * j - 1) * StrictMath.cos(2 * j * angle);
      }
      boolean end = k == 0 || k == ORDER;
      // Just inside, where a function that jumps at the end still has this piece's value.
      NODES[k] = StrictMath.cos(angle) * (end ? 1 - 1e-13 : 1);
      WEIGHTS[k] = (end ? 1 : 2) * sum / ORDER;
    }
  }

  private record Piece(double from, double to, double value, double size, double error) {}

  private Quadrature() {}

  /** The integral from the first cut to the last; NaN if it does not converge. */
  public static double over(DoubleUnaryOperator function, double[] cuts) {
    if (!Double.isFinite(cuts[cuts.length - 1] - cuts[0])) {
      return Double.NaN;
    }
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error()));
    for (int i = 1; i < cuts.length; i++) {
      pieces.add(piece(function, cuts[i - 1], cuts[i]));
    }
    while (pieces.size() < cuts.length + MOST_PIECES) {
      double value = 0;
      double size = 0;
      double error = 0;
      for (Piece piece : pieces) {
        value += piece.value();
        size += piece.size();
        error += piece.error();
      }
      if (!Double.isFinite(value) || error <= TOLERANCE * size) {
        return value;
      }
      Piece worst = pieces.remove();
      double middle = (worst.from() + worst.to()) / 2;
      pieces.add(piece(function, worst.from(), middle));
      pieces.add(piece(function, middle, worst.to()));
    }
    return Double.NaN;
  }

  private static Piece piece(DoubleUnaryOperator function, double from, double to) {
    double middle = (from + to) / 2;
    double half = (to - from) / 2;
    double value = 0;
    double size = 0;
    for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
      double term = GAUSS.getWeight(i) * function.applyAsDouble(middle + half * GAUSS.getPoint(i));
      value += term;
      size += Math.abs(term);
    }
    double check = 0;
    for (int k = 0; k <= ORDER; k++) {
      check += WEIGHTS[k] * function.applyAsDouble(middle + half * NODES[k]);
    }
    double error = Double.isFinite(check) ? Math.abs(value - check) : size;
    return new Piece(from, to, half * value, half * size, half * error);
  }
}
