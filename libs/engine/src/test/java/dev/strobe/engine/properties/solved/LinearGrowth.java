package dev.strobe.engine.properties.solved;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The exact growth rate of linear compartments that feed one another, with or without delays, and
 * of which a share survives the end of each period.
 *
 * <p>By Floquet's theorem the growing solution is {@code exp(rate*t)} times a periodic u. Cut the
 * period into slots, so that each delay is a whole number of them. The pieces of u then obey
 * ordinary linear equations, and each ends where the next begins. That holds at the one rate at
 * which a matrix without negative entries has the spectral radius 1. Without pulses one slot does
 * for any delays, and this is Euler and Lotka's equation.
 */
final class LinearGrowth {
  /** Adds {@code rate*from(t - delay)} to the slope of {@code to}. Only deaths are negative. */
  record Flow(int from, int to, double rate, double delay) {}

  private final List<Flow> flows;
  private final double[] survival;
  private final int slots;
  private final double slot;

  LinearGrowth(List<Flow> flows, double[] survival, double period, int slots) {
    this.flows = flows;
    this.survival = survival;
    this.slots = slots;
    slot = period / slots;
  }

  double rate() {
    double longest = flows.stream().mapToDouble(Flow::delay).max().orElseThrow();
    return longest == 0 ? excess(0) / slot : Roots.ofFalling(0.1 / (longest + slot), this::excess);
  }

  /** The logarithm of that spectral radius, which falls as the trial rate rises. */
  private double excess(double rate) {
    int n = survival.length;
    RealMatrix slopes = MatrixUtils.createRealIdentityMatrix(n * slots).scalarMultiply(-rate);
    RealMatrix joins = MatrixUtils.createRealMatrix(n * slots, n * slots);
    for (int k = 0; k < slots; k++) {
      for (Flow flow : flows) {
        int earlier = Math.floorMod(k - Math.round(flow.delay() / slot), slots);
        slopes.addToEntry(
            k * n + flow.to(),
            earlier * n + flow.from(),
            flow.rate() * Math.exp(-rate * flow.delay()));
      }
      for (int i = 0; i < n; i++) {
        joins.setEntry((k + 1) % slots * n + i, k * n + i, k == slots - 1 ? survival[i] : 1);
      }
    }
    return logRadius(joins.multiply(exponential(slopes.scalarMultiply(slot))));
  }

  /** Taylor's series of a small part, squared back. */
  private static RealMatrix exponential(RealMatrix matrix) {
    int halvings = Math.max(0, Math.getExponent(matrix.getNorm1()) + 2);
    RealMatrix part = matrix.scalarMultiply(Math.scalb(1.0, -halvings));
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix sum = term;
    for (int k = 1; k <= 15; k++) {
      term = term.multiply(part).scalarMultiply(1.0 / k);
      sum = sum.add(term);
    }
    return sum.power(1 << halvings);
  }

  /** Gelfand's formula, by repeated squaring. It needs no eigenvalues. */
  private static double logRadius(RealMatrix matrix) {
    double sum = 0;
    RealMatrix power = matrix;
    for (int k = 0; k < 56; k++) {
      double norm = power.getNorm1();
      sum += Math.scalb(Math.log(norm), -k);
      power = power.scalarMultiply(1 / norm).power(2);
    }
    return sum;
  }
}
