package dev.strobe.engine.numerics;

import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * Quantiles of counts, which turn one uniform number into one draw.
 *
 * <p>A small mean is searched from 0. Otherwise the Cornish-Fisher expansion decides, unless it
 * lies within its error of the next count (Giles 2016, ACM TOMS 42, article 7). The methods below
 * take a Poisson count as a binomial one with infinite n and p = 0.
 */
public final class Quantiles {
  private static final double MOST_SEARCHED_MEAN = 30;
  private static final double MOST_CHECKED_VARIANCE = 1e7;
  private static final double WHOLE = 1e-9;
  private static final double ROUNDING = 1e-12;

  /** The spacing of the doubles below 1, to which both tails are resolved. */
  private static final double GRAIN = 0x1p-53;

  private Quantiles() {}

  /**
   * How many of n are kept, each with probability p, or NaN if there is no such distribution. A
   * fraction of n is one more, partial individual, so that the mean is always n p. For whole n it
   * rises with u, which lies in (0, 1).
   */
  public static double binomial(double n, double p, double u) {
    if (!(n >= 0 && Double.isFinite(n + u) && p >= -ROUNDING && p <= 1 + ROUNDING)) {
      return Double.NaN;
    }
    double kept = Math.max(0, Math.min(1, p));
    if (Math.abs(n - Math.rint(n)) <= WHOLE * n) {
      return ofWhole(Math.rint(n), kept, u);
    }
    double whole = Math.floor(n);
    double lost = 1 - kept;
    // Given the fate of the partial individual, the place of u within its part is uniform again.
    return u < lost || kept == 0
        ? ofWhole(whole, kept, u / lost)
        : ofWhole(whole, kept, (u - lost) / kept) + (n - whole);
  }

  /** A Poisson count, or NaN if there is none with this mean. It rises with u, in (0, 1). */
  public static double poisson(double mean, double u) {
    return mean >= 0 && Double.isFinite(mean + u)
        ? quantile(Double.POSITIVE_INFINITY, 0, mean, resolved(u))
        : Double.NaN;
  }

  private static double ofWhole(double n, double p, double u) {
    return p > 0.5
        ? n - quantile(n, 1 - p, n * (1 - p), 1 - resolved(u))
        : quantile(n, p, n * p, resolved(u));
  }

  private static double resolved(double u) {
    return 1 - Math.max(GRAIN, Math.min(1 - GRAIN, 1 - u));
  }

  private static double quantile(double n, double p, double mean, double u) {
    if (mean <= MOST_SEARCHED_MEAN) {
      return searched(n, p, mean, u);
    }
    double variance = mean * (1 - p);
    double sd = Math.sqrt(variance);
    double z = Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    double square = z * z;
    double skew = 1 - 2 * p;
    double second = -z * (square + 2 + p * (1 - p) * (2 * square - 14)) / (72 * sd);
    double guess = mean + (sd * z + skew * (square - 1) / 6 + second + 0.5);
    double error = (4 + square * square) / (40 * variance);
    double k = Math.max(0, Math.min(n, Math.floor(guess)));
    if (variance > MOST_CHECKED_VARIANCE || Math.abs(guess - Math.rint(guess)) > error) {
      return k;
    }
    while (!reaches(k, p, mean, u)) {
      k++;
    }
    while (k > 0 && reaches(k - 1, p, mean, u)) {
      k--;
    }
    return k;
  }

  private static double searched(double n, double p, double mean, double u) {
    double mass = FastMath.exp(p == 0 ? -mean : n * FastMath.log1p(-p));
    double sum = mass;
    int k = 0;
    while (sum < u && k < n && mass > GRAIN / 4 * sum) {
      mass *= ratio(k++, p, mean);
      sum += mass;
    }
    return k;
  }

  /**
   * Whether the counts up to k have a probability of u or more. It sums both tails, because the
   * incomplete beta function forms 1 - p, which loses a p of 1e-13.
   */
  private static boolean reaches(double k, double p, double mean, double u) {
    double below = 1;
    double mass = 1;
    for (double j = k - 1; j >= 0 && mass > GRAIN * below; j--) {
      mass /= ratio(j, p, mean);
      below += mass;
    }
    double above = 0;
    mass = 1;
    for (double j = k; mass > GRAIN * above; j++) {
      mass *= ratio(j, p, mean);
      above += mass;
    }
    return below * (1 - u) >= above * u;
  }

  /** The probability of k + 1 over that of k. */
  private static double ratio(double k, double p, double mean) {
    return (mean - k * p) / ((1 - p) * (k + 1));
  }
}
