package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * The least-squares problem linearised at some values. However many counts there are, the triangle
 * of a QR decomposition says all that a step or a standard error needs, and is small enough to
 * keep.
 *
 * @param sse infinite where the model gives no values or no slopes
 * @param triangle of the Jacobian, with the residuals as one more column
 */
record LinearisedFit(double[] values, double sse, double[][] triangle) {
  static LinearisedFit of(double[] values, Prediction prediction, Counts counts) {
    int p = values.length;
    if (!prediction.hasSlopes()) {
      return new LinearisedFit(values, Double.POSITIVE_INFINITY, new double[0][]);
    }
    double[] residuals = counts.residuals(prediction.fitted());
    double[][] matrix = new double[Math.max(residuals.length, p + 1)][p + 1];
    for (int i = 0; i < residuals.length; i++) {
      for (int j = 0; j <= p; j++) {
        matrix[i][j] = j < p ? prediction.slopes()[j][i] : residuals[i];
      }
    }
    double[][] triangle =
        Arrays.copyOf(
            new QRDecomposition(new Array2DRowRealMatrix(matrix, false)).getR().getData(), p + 1);
    boolean finite =
        Arrays.stream(triangle).flatMapToDouble(Arrays::stream).allMatch(x -> Math.abs(x) < 1e150);
    return new LinearisedFit(
        values, finite ? squares(residuals) : Double.POSITIVE_INFINITY, triangle);
  }

  static double squares(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += residual * residual;
    }
    return sum;
  }

  boolean sound() {
    return Double.isFinite(sse);
  }

  /** The slopes by an unknown or, one beyond the last, the residuals; all turned alike. */
  RealVector column(int unknown) {
    return new ArrayRealVector(
        Arrays.stream(triangle).mapToDouble(row -> row[unknown]).toArray(), false);
  }

  RealVector residuals() {
    return column(values.length);
  }

  /** The unknowns that have an effect, but for those that the residuals press against a bound. */
  int[] free(List<Variation> unknowns) {
    return IntStream.range(0, values.length)
        .filter(
            j -> {
              double upward = column(j).dotProduct(residuals());
              return upward > 0
                  ? values[j] < unknowns.get(j).high()
                  : upward < 0 && values[j] > unknowns.get(j).low();
            })
        .toArray();
  }
}
