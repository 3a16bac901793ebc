package dev.strobe.engine.dynamics.attractor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * How one species fared over a stretch. Trends are judged by peaks, never by size or by troughs: a
 * survivor may dip to 1e-100 in every period.
 *
 * @param peaks the greatest logarithm of its size in each eighth of the stretch
 * @param lowest the least logarithm seen
 * @param signed whether it was ever negative
 * @param swing from its least to its greatest value in the last eighth
 * @param change how far its mean and its deviation moved from the first half to the second
 * @param deviation its standard deviation in the second half
 */
public record Trend(
    double[] peaks, double lowest, boolean signed, double swing, double change, double deviation) {

  /** The greatest logarithm in a quarter. */
  double peak(int quarter) {
    return Math.max(peaks[2 * quarter], peaks[2 * quarter + 1]);
  }

  /** Whether it was exactly 0 throughout the last quarter. */
  boolean absent() {
    return peak(3) == Double.NEGATIVE_INFINITY;
  }

  /** By how many e-folds its peak fell into the last quarter. */
  public double fall() {
    return peak(2) - peak(3);
  }

  /** Whether its peaks fall from quarter to quarter, without levelling off fast. */
  boolean falls() {
    double earlier = peak(1) - peak(2);
    return !absent() && earlier > 0 && fall() > 1e-4 && (fall() > 0.4 * earlier || fall() > 5);
  }

  /** Whether its peaks keep moving one way by whole factors, up or down. */
  public boolean drifts() {
    double net = peak(3) - peak(1);
    boolean oneWay = (peak(2) - peak(1)) * net > 0 && -fall() * net > 0;
    return oneWay && Math.abs(net) > 0.5 && Math.abs(fall()) > 0.1 * Math.abs(net);
  }

  /** In chaos the peaks wander too, but the troughs lie far below them. */
  boolean driftsSteadily() {
    return drifts() && peak(0) - lowest < 2 * Math.abs(peak(3) - peak(0));
  }

  /** Whether its peaks never turn back, and move by more than a share from quarter to quarter. */
  boolean isMonotone(double least) {
    double way = Math.signum(peak(3) - peak(0));
    return IntStream.range(1, peaks.length).allMatch(k -> way * (peaks[k] - peaks[k - 1]) >= 0)
        && IntStream.range(0, 3).allMatch(q -> way * (peak(q + 1) - peak(q)) > least);
  }

  /** Its greatest size in the second half. */
  double size() {
    return FastMath.exp(Arrays.stream(peaks, 4, 8).max().orElseThrow());
  }
}
