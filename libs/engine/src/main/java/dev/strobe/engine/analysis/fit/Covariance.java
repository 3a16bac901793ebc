package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * The inverse of J'J, for the slopes J of the residuals. The singular values of J, with its columns
 * scaled to length 1, show the combinations of unknowns that change no fitted value. An unknown
 * that takes part in one is unidentified. The others keep their entries, from the pseudo-inverse.
 */
final class Covariance {
  /** The least share in such a combination that counts as taking part. */
  private static final double INVOLVED = 1e-3;

  /** An unknown that has no standard error is first moved by this share of its size. */
  private static final double BLIND_STEP = 0.05;

  private final double[][] inverse;
  private final boolean[] unidentified;

  /** For slopes in which a singular value below {@code noise} is 0. */
  Covariance(LinearisedFit fit, double noise) {
    int p = fit.values().length;
    double[] lengths =
        IntStream.range(0, p)
            .mapToDouble(j -> fit.column(j).getNorm())
            .map(length -> length > 0 ? length : 1)
            .toArray();
    RealMatrix scaled = new Array2DRowRealMatrix(p + 1, p);
    for (int j = 0; j < p; j++) {
      scaled.setColumnVector(j, fit.column(j).mapDivide(lengths[j]));
    }
    SingularValueDecomposition decomposition = new SingularValueDecomposition(scaled);
    double[] singular = decomposition.getSingularValues();
    double[][] shares = decomposition.getV().getData();
    inverse = new double[p][p];
    unidentified = new boolean[p];
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        unidentified[j] |= singular[k] <= noise && Math.abs(shares[j][k]) > INVOLVED;
        for (int i = 0; i < p && singular[k] > noise; i++) {
          inverse[j][i] +=
              shares[j][k] * shares[i][k] / (singular[k] * singular[k]) / (lengths[j] * lengths[i]);
        }
      }
    }
  }

  boolean isUnidentified(int unknown) {
    return unidentified[unknown];
  }

  /** The standard error, given the variance of a residual. NaN if it is unidentified. */
  double error(int unknown, double variance) {
    return unidentified[unknown] ? Double.NaN : Math.sqrt(inverse[unknown][unknown] * variance);
  }

  double correlation(int first, int second) {
    double correlation = inverse[first][second] / (error(first, 1) * error(second, 1));
    return first == second && !unidentified[first] ? 1 : Math.max(-1, Math.min(1, correlation));
  }

  /**
   * The change of all unknowns that raises one by its standard error at the least cost, but by no
   * more than its size.
   */
  double[] direction(int unknown, double variance, double size) {
    if (unidentified[unknown]) {
      return DifferenceStencil.with(new double[inverse.length], unknown, BLIND_STEP * size);
    }
    return MathArrays.scale(
        Math.min(size, error(unknown, variance)) / inverse[unknown][unknown], inverse[unknown]);
  }
}
