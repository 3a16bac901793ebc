package dev.strobe.engine.numerics;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * The mean rates at which some series grow over a stretch of time. They are weighted by a window
 * that vanishes smoothly at both ends (a weighted Birkhoff average; Das and others, 2017). So what
 * is left of a transient hardly counts, whole periods average out exactly, and on other regular
 * motion the error falls like the fifth power of the length. Each error comes from the same average
 * over eight parts of the time.
 */
public final class Averages {
  private static final int PARTS = 8;

  /** So many notes at even times are enough to give every part an average. */
  public static final int NOTES = 4 * PARTS;

  /** In standard errors. With eight parts, the mean lies further off once in two hundred times. */
  private static final double REACH = 4;

  /** For each part and then for the whole: the weighted time, and each series' weighted growth. */
  private final double[] sums;

  private final int first;
  private final int series;

  /** Averages that keep all they know in {@link #size} numbers of an array, from a place on. */
  public Averages(double[] sums, int first, int series) {
    this.sums = sums;
    this.first = first;
    this.series = series;
  }

  public static int size(int series) {
    return (PARTS + 1) * (series + 1);
  }

  /** The weight at a share of the way through a stretch: the fourth power of a sine. */
  public static double window(double share) {
    double sine = FastMath.sin(Math.PI * share);
    return share > 0 && share < 1 ? sine * sine * (sine * sine) : 0;
  }

  /** Notes how much each series grew in a time whose middle lies a share of the way through. */
  public void add(double share, double time, IntToDoubleFunction growth) {
    int part = Math.max(0, Math.min(PARTS - 1, (int) (share * PARTS)));
    double whole = window(share);
    double partial = window(share * PARTS - part);
    sums[at(PARTS)] += whole * time;
    sums[at(part)] += partial * time;
    for (int k = 0; k < series; k++) {
      double amount = growth.applyAsDouble(k);
      sums[at(PARTS) + 1 + k] += whole == 0 ? 0 : whole * amount;
      sums[at(part) + 1 + k] += partial == 0 ? 0 : partial * amount;
    }
  }

  /** Its error is NaN if there are so few notes that some part has none. */
  public Estimate of(int index) {
    double value = mean(PARTS, index);
    double squares = 0;
    for (int part = 0; part < PARTS; part++) {
      squares += (mean(part, index) - value) * (mean(part, index) - value);
    }
    return new Estimate(value, REACH * Math.sqrt(squares / (PARTS * (PARTS - 1))));
  }

  /** The mean over the last quarter. */
  public double late(int index) {
    return (mean(PARTS - 1, index) + mean(PARTS - 2, index)) / 2;
  }

  private double mean(int part, int index) {
    return sums[at(part) + 1 + index] / sums[at(part)];
  }

  private int at(int part) {
    return first + part * (series + 1);
  }
}
