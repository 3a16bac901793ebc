package dev.strobe.engine.dynamics;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The states in which each of a model's conserved totals has the value that a start gives it. With
 * delays they include the totals that are conserved together with what is {@link InTransit}.
 */
public final class LevelSet {
  private static final int MOST_STEPS = 100;

  private final double[][] totals;
  private final double[] levels;

  public LevelSet(Dynamics dynamics, double[] parameters, double[] start) {
    totals =
        ConservedTotals.of(dynamics.undelayed(), parameters, dynamics.sizes(parameters, start));
    levels = new double[totals.length];
    for (int a = 0; a < totals.length; a++) {
      levels[a] = MathArrays.linearCombination(totals[a], start);
    }
  }

  /** The species that count towards some total, one bit each. */
  public long members() {
    long members = 0;
    for (double[] weights : totals) {
      members |= support(weights);
    }
    return members;
  }

  /** The species that can never be there, since they make up a total of 0. */
  public long barred() {
    long barred = 0;
    for (int a = 0; a < totals.length; a++) {
      boolean empty = levels[a] == 0 && Arrays.stream(totals[a]).allMatch(w -> w >= 0);
      barred |= empty ? support(totals[a]) : 0;
    }
    return barred;
  }

  private static long support(double[] weights) {
    return SpeciesSets.where(SpeciesSets.first(weights.length), i -> weights[i] != 0);
  }

  /**
   * A state of the set in which only some species are present, or null if there is none. What the
   * totals lack is shared out in proportion to the guess. A species that is 0 there gets a share
   * only if the others cannot take it all.
   */
  public double @Nullable [] nearest(double[] guess, long present) {
    double[] values = new double[guess.length];
    Arrays.setAll(values, i -> (present >>> i & 1) != 0 ? guess[i] : 0);
    double[] found = scaled(values.clone());
    if (found != null) {
      return found;
    }
    for (int a = 0; a < totals.length; a++) {
      for (int i : SpeciesSets.members(present & support(totals[a]))) {
        values[i] = values[i] == 0 ? 1e-12 * Math.abs(levels[a] / totals[a][i]) : values[i];
      }
    }
    return scaled(values);
  }

  /** Least relative changes, repeated where one would take a species through 0. */
  private double @Nullable [] scaled(double[] values) {
    int n = values.length;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[][] gram = new double[totals.length][totals.length];
      double[] misses = new double[totals.length];
      double[] units = new double[totals.length];
      for (int a = 0; a < totals.length; a++) {
        double size = Math.abs(levels[a]);
        for (int i = 0; i < n; i++) {
          size += Math.abs(totals[a][i] * values[i]);
          units[a] += totals[a][i] * totals[a][i] * Math.abs(values[i]);
        }
        double miss = levels[a] - MathArrays.linearCombination(totals[a], values);
        units[a] = Math.sqrt(units[a]);
        misses[a] = Math.abs(miss) <= 1e-14 * size ? 0 : miss / units[a];
      }
      double worst = Norms.maximum(misses);
      if (worst == 0 || !Double.isFinite(worst)) {
        return worst == 0 ? values : null;
      }
      Arrays.setAll(units, a -> units[a] == 0 ? 1 : units[a]);
      for (int a = 0; a < totals.length; a++) {
        for (int b = 0; b < totals.length; b++) {
          for (int i = 0; i < n; i++) {
            gram[a][b] += totals[a][i] * totals[b][i] * Math.abs(values[i]) / (units[a] * units[b]);
          }
        }
      }
      RealVector pulls =
          new SingularValueDecomposition(new Array2DRowRealMatrix(gram, false))
              .getSolver()
              .solve(new ArrayRealVector(misses, false));
      for (int i = 0; i < n; i++) {
        double share = 0;
        for (int a = 0; a < totals.length; a++) {
          share += pulls.getEntry(a) * totals[a][i] / units[a];
        }
        values[i] *= Math.max(0.5, 1 + Math.signum(values[i]) * share);
      }
    }
    return null;
  }
}
