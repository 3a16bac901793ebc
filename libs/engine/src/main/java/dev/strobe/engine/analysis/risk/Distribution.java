package dev.strobe.engine.analysis.risk;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The distribution of a number over any count of runs, in a fixed memory. The values of a first
 * sample are the edges of bins, and all later ones are only counted. A quantile is exact for that
 * sample itself, and otherwise interpolated within one bin.
 *
 * @param counts of the values below the first edge, on it, between it and the next, and so on
 * @param powers the sums of the first four powers of the distance from the middle edge, in units of
 *     the scale
 */
record Distribution(double[] edges, long[] counts, double[] powers, double least, double greatest) {
  /** Twice that of the exponential distribution, whose samples seldom reach it. */
  private static final double LARGE_SKEWNESS = 4;

  /** A deviation below this share of the mean may be the solver's error alone. */
  private static final double LEAST_SPREAD = 1e-6;

  /** An empty one, whose bins come from a sample. */
  static Distribution binnedBy(double[] sample) {
    double[] edges =
        Arrays.stream(sample)
            .filter(Double::isFinite)
            .map(value -> value + 0.0)
            .sorted()
            .distinct()
            .toArray();
    edges = edges.length == 0 ? new double[1] : edges;
    return new Distribution(
        edges,
        new long[2 * edges.length + 1],
        new double[4],
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY);
  }

  /** With these values too, but for those that are not finite. */
  Distribution and(double[] values) {
    long[] more = counts.clone();
    DoubleSummaryStatistics extent =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double low = Math.min(least, extent.getMin());
    double high = Math.max(greatest, extent.getMax());
    double scale = scale(low, high);
    int shift = Math.getExponent(scale()) - Math.getExponent(scale);
    double[] sums = new double[powers.length];
    Arrays.setAll(sums, k -> Math.scalb(powers[k], (k + 1) * shift));
    for (double value : values) {
      if (Double.isFinite(value)) {
        int found = Arrays.binarySearch(edges, value + 0.0);
        more[found >= 0 ? 2 * found + 1 : 2 * ~found]++;
        double power = 1;
        for (int k = 0; k < sums.length; k++) {
          power *= value / scale - centre() / scale;
          sums[k] += power;
        }
      }
    }
    return new Distribution(edges, more, sums, low, high);
  }

  private double centre() {
    return edges[edges.length / 2];
  }

  private double scale() {
    return scale(least, greatest);
  }

  /** It follows the largest value so far, whose powers would otherwise leave the doubles. */
  private static double scale(double low, double high) {
    return Math.scalb(1.0, Math.getExponent(Math.max(Double.MIN_NORMAL, Math.max(-low, high))));
  }

  /** Whether the first sample had only whole numbers, as counts are. */
  boolean isWhole() {
    return Arrays.stream(edges)
        .allMatch(edge -> edge == Math.rint(edge) && Math.abs(edge) < 0x1p50);
  }

  long count() {
    return Arrays.stream(counts).sum();
  }

  double mean() {
    return centre() + scale() * (powers[0] / (double) count());
  }

  double sd() {
    double n = (double) count();
    return scale() * Math.sqrt(Math.max(0, powers[1] - powers[0] * powers[0] / n) / (n - 1));
  }

  double meanError() {
    return sd() / Math.sqrt((double) count());
  }

  /** From the fourth moment, so it holds for distributions that are not normal too. */
  double sdError() {
    double n = (double) count();
    double m = powers[0] / n;
    double second = powers[1] / n - m * m;
    double fourth = (powers[3] - 4 * m * powers[2] + 6 * m * m * powers[1]) / n - 3 * m * m * m * m;
    return second <= 0
        ? 0
        : scale() * Math.sqrt(Math.max(0, fourth - second * second) / (4 * n * second));
  }

  double skewness() {
    double n = (double) count();
    double m = powers[0] / n;
    double second = powers[1] / n - m * m;
    double third = (powers[2] - 3 * m * powers[1]) / n + 2 * m * m * m;
    return second <= 0 ? 0 : third / (second * Math.sqrt(second));
  }

  /**
   * Whether a few extreme values carry the mean, so that its standard error cannot be trusted. This
   * is Cochran's rule as Sugden, Smith and Jones refine it (2000), for a large skewness only. A
   * tail that points at 0 without passing it, as that of rare extinctions does, hides nothing
   * enormous.
   */
  boolean hasHeavyTail() {
    double skewness = skewness();
    return Math.abs(skewness) > LARGE_SKEWNESS
        && (double) count() <= 28 + 25 * skewness * skewness
        && (skewness > 0 ? greatest > 0 : least < 0)
        && sd() > LEAST_SPREAD * Math.abs(mean());
  }

  /** The value under which this share lies, as R computes it by default. */
  double quantile(double share) {
    double rank = (double) (count() - 1) * Math.max(0, Math.min(1, share));
    double below = ranked((long) rank);
    return count() == 0
        ? Double.NaN
        : below + (rank % 1) * (ranked((long) Math.ceil(rank)) - below);
  }

  /** The 95% interval of the median, from the ranks that it may have. */
  double[] medianInterval() {
    double reach = 0.98 / Math.sqrt((double) count());
    return new double[] {quantile(0.5 - reach), quantile(0.5 + reach)};
  }

  private double ranked(long rank) {
    long before = 0;
    for (int bin = 0; bin < counts.length; before += counts[bin++]) {
      if (rank < before + counts[bin]) {
        return low(bin)
            + (high(bin) - low(bin)) * (double) (rank - before + 1) / (double) (counts[bin] + 1);
      }
    }
    return Double.NaN;
  }

  /** The share of the values that are at most this. */
  double shareUpTo(double value) {
    double sum = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0 && value >= low(bin)) {
        sum +=
            (double) counts[bin]
                * (value >= high(bin) ? 1 : (value - low(bin)) / (high(bin) - low(bin)));
      }
    }
    return sum / (double) count();
  }

  private double low(int bin) {
    return bin == 0 ? least : edges[(bin - 1) / 2];
  }

  private double high(int bin) {
    return bin == counts.length - 1 ? greatest : edges[bin / 2];
  }
}
