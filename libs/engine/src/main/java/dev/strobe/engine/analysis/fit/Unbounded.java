package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;

/**
 * Coordinates in which the unknowns have no bounds: the logit of each one's share of its range. A
 * range of positive values that spans a decade or more is shared out by ratios.
 */
record Unbounded(List<Variation> ranges) {
  /** The precision of a logit whose share is even: 3/pi^2. */
  private static final double PRIOR_PRECISION = 0.3;

  /** The logit of a value on its bound. */
  private static final double FAR = 40;

  private static boolean byRatios(Variation range) {
    return range.low() > 0 && range.high() >= 10 * range.low();
  }

  private static double share(Variation range, double value) {
    return byRatios(range)
        ? FastMath.log(value / range.low()) / FastMath.log(range.high() / range.low())
        : (value - range.low()) / range.width();
  }

  private static double logit(double share) {
    return share >= 1 ? FAR : Math.max(-FAR, FastMath.log(share / (1 - share)));
  }

  /** The coordinates of some values. */
  double[] of(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(j -> logit(share(ranges.get(j), values[j])))
        .toArray();
  }

  double[] values(double[] place) {
    double[] values = new double[place.length];
    for (int j = 0; j < place.length; j++) {
      Variation range = ranges.get(j);
      double share = 1 / (1 + FastMath.exp(-place[j]));
      values[j] =
          range.clamped(
              byRatios(range)
                  ? range.low() * FastMath.pow(range.high() / range.low(), share)
                  : range.low() + share * range.width());
    }
    return values;
  }

  /** The logarithm of the density of a place, if every share is as likely as any other. */
  double logPrior(double[] place) {
    return Arrays.stream(place)
        .map(z -> -Math.abs(z) - 2 * FastMath.log1p(FastMath.exp(-Math.abs(z))))
        .sum();
  }

  /**
   * Laplace's approximation of the likelihood times that density, near a minimum. A value that is
   * within its own error of a bound is centred that far inside.
   *
   * @param unit by how much the sum rises at one standard error
   */
  Gaussian laplace(LinearisedFit fit, double unit) {
    int p = ranges.size();
    double[] centre = new double[p];
    double[][] rows = new double[2 * p + 1][p];
    for (int j = 0; j < p; j++) {
      Variation range = ranges.get(j);
      double value = fit.values()[j];
      double pace =
          byRatios(range) ? value * FastMath.log(range.high() / range.low()) : range.width();
      RealVector slopes = fit.column(j).mapMultiply(pace / Math.sqrt(unit));
      double margin = Math.min(0.25, 1 / slopes.getNorm());
      double share = Math.max(margin, Math.min(1 - margin, share(range, value)));
      centre[j] = logit(share);
      for (int i = 0; i <= p; i++) {
        rows[i][j] = slopes.getEntry(i) * share * (1 - share);
      }
      rows[p + 1 + j][j] = Math.sqrt(PRIOR_PRECISION);
    }
    return Gaussian.withPrecision(centre, rows);
  }
}
