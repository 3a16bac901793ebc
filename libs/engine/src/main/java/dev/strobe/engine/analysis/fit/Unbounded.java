package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;

/**
 * Coordinates in which the unknowns have no bounds. Each is its unknown's share of the range, which
 * near the two ends is stretched like the logarithm of the distance to them. A range of positive
 * values that spans a decade or more is shared out by ratios. So the commonest ridge, along which a
 * product stays the same, is straight.
 */
record Unbounded(List<Variation> ranges) {
  /** The share of a range at each end that is stretched, if the range is shared out by ratios. */
  private static final double NARROW_END = 0.02;

  /** A value on its bound counts as this share of the range away from it. */
  private static final double LEAST_SHARE = 1e-18;

  private static boolean byRatios(Variation range) {
    return range.low() > 0 && range.high() >= 10 * range.low();
  }

  private static double end(Variation range) {
    return byRatios(range) ? NARROW_END : 0.5;
  }

  /** From 0 at the low end of its range to 1 at the high. */
  static double share(Variation range, double value) {
    return byRatios(range)
        ? FastMath.log(value / range.low()) / FastMath.log(range.high() / range.low())
        : (value - range.low()) / range.width();
  }

  private static double coordinate(double share, double end) {
    double near = Math.max(LEAST_SHARE, Math.min(share, 1 - share));
    double stretched = near < end ? end * (1 + FastMath.log(near / end)) : near;
    return share <= 0.5 ? stretched : 1 - stretched;
  }

  /** The logarithm of the share's derivative by the coordinate. */
  private static double logSlope(double coordinate, double end) {
    return Math.min(0, Math.min(coordinate, 1 - coordinate) / end - 1);
  }

  /** The coordinates of some values. */
  double[] of(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(j -> coordinate(share(ranges.get(j), values[j]), end(ranges.get(j))))
        .toArray();
  }

  double[] values(double[] place) {
    double[] values = new double[place.length];
    for (int j = 0; j < place.length; j++) {
      Variation range = ranges.get(j);
      double end = end(range);
      double near = Math.min(place[j], 1 - place[j]);
      near = near < end ? end * FastMath.exp(logSlope(place[j], end)) : near;
      double share = place[j] <= 0.5 ? near : 1 - near;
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
    return IntStream.range(0, place.length)
        .mapToDouble(j -> logSlope(place[j], end(ranges.get(j))))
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
      double end = end(range);
      double value = fit.values()[j];
      double pace =
          byRatios(range) ? value * FastMath.log(range.high() / range.low()) : range.width();
      RealVector slopes = fit.column(j).mapMultiply(pace / Math.sqrt(unit));
      double margin = Math.min(0.25, 1 / slopes.getNorm());
      centre[j] = coordinate(Math.max(margin, Math.min(1 - margin, share(range, value))), end);
      for (int i = 0; i <= p; i++) {
        rows[i][j] = slopes.getEntry(i) * FastMath.exp(logSlope(centre[j], end));
      }
      // About the deviation of the coordinate where the counts say nothing.
      rows[p + 1 + j][j] = 1 / (0.3 + end);
    }
    return Gaussian.withPrecision(centre, rows);
  }
}
