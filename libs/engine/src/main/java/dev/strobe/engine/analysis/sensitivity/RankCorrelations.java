package dev.strobe.engine.analysis.sensitivity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.util.FastMath;

/** Partial rank correlation coefficients, with intervals from Fisher's transformation. */
final class RankCorrelations {
  private final double[][] ranks;
  private final RealMatrix products;

  /** A column for each parameter, and a last one for the outcome. */
  RankCorrelations(double[][] columns) {
    ranks = Arrays.stream(columns).map(RankCorrelations::centredRanks).toArray(double[][]::new);
    RealMatrix all = new Array2DRowRealMatrix(ranks, false);
    products = all.multiplyTransposed(all);
  }

  /** Ties share the mean of their ranks. */
  private static double[] centredRanks(double[] values) {
    int n = values.length;
    // Adding 0 turns -0 into 0, which would not tie with it.
    double[] ranks = new NaturalRanking().rank(Arrays.stream(values).map(v -> v + 0.0).toArray());
    return Arrays.stream(ranks).map(rank -> (2 * rank - 1 - n) / (2.0 * n)).toArray();
  }

  /**
   * The correlation of a parameter with the outcome, once the other parameters are regressed out of
   * both.
   */
  SampledIndex of(int parameter) {
    int outcome = ranks.length - 1;
    int[] pair = {parameter, outcome};
    int[] others = IntStream.range(0, outcome).filter(i -> i != parameter).toArray();
    RealMatrix left = products.getSubMatrix(pair, pair);
    if (others.length > 0) {
      RealMatrix mixed = products.getSubMatrix(others, pair);
      left =
          left.subtract(
              mixed.transposeMultiply(
                  new SingularValueDecomposition(products.getSubMatrix(others, others))
                      .getSolver()
                      .solve(mixed)));
    }
    if (left.getEntry(1, 1) <= 1e-10 * products.getEntry(outcome, outcome)) {
      // The others fix the outcome's rank, and leave nothing to correlate.
      return SampledIndex.UNKNOWN;
    }
    double r =
        Math.max(
            -1,
            Math.min(
                1, left.getEntry(0, 1) / Math.sqrt(left.getEntry(0, 0) * left.getEntry(1, 1))));
    double reach = 1.96 / Math.sqrt(ranks[0].length - 3.0 - others.length);
    return new SampledIndex(
        r, FastMath.tanh(FastMath.atanh(r) - reach), FastMath.tanh(FastMath.atanh(r) + reach));
  }
}
