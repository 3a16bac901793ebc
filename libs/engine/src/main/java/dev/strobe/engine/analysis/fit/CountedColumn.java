package dev.strobe.engine.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * The negative binomial likelihood of one column of counts, whose variance is m + m^2/k about a
 * mean m. An infinite k gives Poisson's law.
 */
final class CountedColumn {
  /** Below this k, nearly every count would be 0. */
  private static final double LEAST_K = 1e-3;

  /**
   * A k of so many times the largest mean adds nothing to Poisson's variance that could be seen.
   */
  private static final double AS_POISSON = 1e3;

  private final List<Cell> cells;

  /** Of its own among all cells. */
  private final int[] places;

  /** How often each count above 0 occurs. */
  private final Map<Double, Integer> frequencies = new TreeMap<>();

  private final double mostK;
  private final double poissonConstant;

  CountedColumn(List<Cell> cells, int column) {
    this.cells = cells;
    places =
        IntStream.range(0, cells.size()).filter(i -> cells.get(i).column() == column).toArray();
    Arrays.stream(places)
        .mapToObj(cells::get)
        .flatMapToDouble(cell -> Arrays.stream(cell.counts()))
        .filter(count -> count > 0)
        .forEach(count -> frequencies.merge(count, 1, Integer::sum));
    mostK =
        AS_POISSON
            * Arrays.stream(places).mapToDouble(i -> cells.get(i).mean()).reduce(1, Math::max);
    poissonConstant = overCounts(count -> -Gamma.logGamma(count + 1));
  }

  private double overCounts(DoubleUnaryOperator term) {
    double sum = 0;
    for (Map.Entry<Double, Integer> each : frequencies.entrySet()) {
      sum += each.getValue() * term.applyAsDouble(each.getKey());
    }
    return sum;
  }

  /** The most likely k, for a positive mean of each cell. Zeros alone say nothing of it. */
  double dispersion(double[] means) {
    UnivariateFunction score = logK -> score(FastMath.exp(logK), means);
    double low = FastMath.log(LEAST_K);
    double high = FastMath.log(mostK);
    if (frequencies.isEmpty() || !(score.value(high) < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return score.value(low) > 0
        ? FastMath.exp(new BrentSolver(1e-5).solve(200, score, low, high))
        : LEAST_K;
  }

  /** The log-likelihood's derivative by k, times a factor that keeps it from fading as k grows. */
  private double score(double k, double[] means) {
    double origin = Gamma.digamma(k);
    double sum = overCounts(count -> Gamma.digamma(count + k) - origin);
    for (int i : places) {
      Cell cell = cells.get(i);
      sum +=
          cell.size() * ((means[i] - cell.mean()) / (k + means[i]) - FastMath.log1p(means[i] / k));
    }
    return sum * k;
  }

  /** The log-likelihood if the model met the mean of every cell. */
  double saturated(double k) {
    boolean poisson = Double.isInfinite(k);
    double sum =
        poisson
            ? poissonConstant
            : overCounts(count -> -FastMath.log(count) - Beta.logBeta(count, k));
    for (int i : places) {
      double mean = cells.get(i).mean();
      if (mean > 0) {
        sum +=
            cells.get(i).size()
                * (poisson
                    ? mean * (FastMath.log(mean) - 1)
                    : -k * FastMath.log1p(mean / k) - mean * FastMath.log1p(k / mean));
      }
    }
    return sum;
  }

  static double variance(double mean, double k) {
    return mean + mean * mean / k;
  }

  /** Twice the log-likelihood that a count loses by having this mean and not its own value. */
  static double deviance(double count, double mean, double k) {
    double own = count == 0 ? 0 : count * logRatio(count, mean);
    return 2
        * (own
            - (Double.isInfinite(k) ? count - mean : (count + k) * logRatio(count + k, mean + k)));
  }

  private static double logRatio(double above, double below) {
    return above < below / 2
        ? FastMath.log(above / below)
        : FastMath.log1p((above - below) / below);
  }

  /** The probability of at most so many. */
  static double upTo(double count, double mean, double k) {
    if (count < 0) {
      return 0;
    }
    return Double.isInfinite(k)
        ? Gamma.regularizedGammaQ(count + 1, mean)
        : Beta.regularizedBeta(k / (k + mean), k, count + 1);
  }
}
