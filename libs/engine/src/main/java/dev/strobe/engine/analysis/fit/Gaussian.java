package dev.strobe.engine.analysis.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** A normal distribution in several dimensions: that of mean + factor z, for standard normal z. */
final class Gaussian {
  private final double[] mean;
  private final RealMatrix factor;
  private final RealMatrix inverse;
  private final double logVolume;

  private Gaussian(double[] mean, RealMatrix factor, RealMatrix inverse) {
    this.mean = mean;
    this.factor = factor;
    this.inverse = inverse;
    // The factor is triangular.
    logVolume =
        IntStream.range(0, mean.length)
            .mapToDouble(j -> FastMath.log(Math.abs(factor.getEntry(j, j))))
            .sum();
  }

  /** With the precision A'A, for a matrix A of full rank. */
  static Gaussian withPrecision(double[] mean, double[][] rows) {
    RealMatrix root = triangle(rows);
    return new Gaussian(mean, inverse(root), root);
  }

  /** With the mean and the covariance of a sample. */
  static Gaussian of(double[][] sample) {
    int p = sample[0].length;
    double[] mean = new double[p];
    Arrays.setAll(
        mean, j -> Arrays.stream(sample).mapToDouble(each -> each[j]).average().orElseThrow());
    double[][] rows = new double[sample.length + p][p];
    for (int k = 0; k < sample.length; k++) {
      rows[k] =
          MathArrays.scale(1 / Math.sqrt(sample.length), MathArrays.ebeSubtract(sample[k], mean));
    }
    // A sample may have collapsed in some direction.
    IntStream.range(0, p).forEach(j -> rows[sample.length + j][j] = 1e-12);
    RealMatrix factor = triangle(rows).transpose();
    return new Gaussian(mean, factor, inverse(factor));
  }

  private static RealMatrix triangle(double[][] rows) {
    int last = rows[0].length - 1;
    return new QRDecomposition(new Array2DRowRealMatrix(rows, false))
        .getR()
        .getSubMatrix(0, last, 0, last);
  }

  private static RealMatrix inverse(RealMatrix triangle) {
    return new LUDecomposition(triangle, 0).getSolver().getInverse();
  }

  double[] mean() {
    return mean;
  }

  /** The logarithm of the factor's determinant. */
  double logVolume() {
    return logVolume;
  }

  /** A draw less the mean. */
  double[] deviation(Random random) {
    double[] standard = new double[mean.length];
    Arrays.setAll(standard, j -> random.nextGaussian());
    return factor.operate(standard);
  }

  /** The square of Mahalanobis's distance from the mean. */
  double squaredDistance(double[] place) {
    return Arrays.stream(inverse.operate(MathArrays.ebeSubtract(place, mean)))
        .map(z -> z * z)
        .sum();
  }
}
