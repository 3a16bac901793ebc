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
 * @param sum of the {@link Misfit}; infinite where the model gives no values or no slopes
 * @param triangle of the Jacobian, with the residuals as one more column
 */
record LinearisedFit(double[] values, double sum, double[][] triangle) {
  static LinearisedFit of(double[] values, Prediction prediction, Misfit misfit) {
    int p = values.length;
    if (!prediction.hasSlopes()) {
      return new LinearisedFit(values, Double.POSITIVE_INFINITY, new double[0][]);
    }
    Misfit.Terms terms = misfit.at(prediction.fitted());
    int cells = terms.residuals().length;
    double[][] matrix = new double[Math.max(cells, p) + 1][p + 1];
    for (int i = 0; i < cells; i++) {
      for (int j = 0; j <= p; j++) {
        matrix[i][j] =
            j < p ? terms.weights()[i] * prediction.slopes()[j][i] : terms.residuals()[i];
      }
    }
    matrix[cells][p] = Math.sqrt(terms.rest());
    double[][] triangle =
        Arrays.copyOf(
            new QRDecomposition(new Array2DRowRealMatrix(matrix, false)).getR().getData(), p + 1);
    boolean finite =
        Arrays.stream(triangle).flatMapToDouble(Arrays::stream).allMatch(x -> Math.abs(x) < 1e150);
    return new LinearisedFit(values, finite ? terms.sum() : Double.POSITIVE_INFINITY, triangle);
  }

  boolean sound() {
    return Double.isFinite(sum);
  }

  /** The slopes by an unknown or, one beyond the last, the residuals; all turned alike. */
  RealVector column(int unknown) {
    return new ArrayRealVector(
        Arrays.stream(triangle).mapToDouble(row -> row[unknown]).toArray(), false);
  }

  RealVector residuals() {
    return column(values.length);
  }

  /**
   * The unknowns that have an effect, but for one that is held and those that press against a
   * bound.
   */
  int[] free(List<Variation> unknowns, int held) {
    return IntStream.range(0, values.length)
        .filter(j -> j != held)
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
