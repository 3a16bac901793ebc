package dev.strobe.engine.properties.solved;

import java.util.Arrays;

/** A measured series with values from 0.3 to 1.5, and rows at uneven times. */
final class Series {
  private final double[] times;
  private final double[] values;
  private final boolean steps;

  private Series(double[] times, double[] values, boolean steps) {
    this.times = times;
    this.values = values;
    this.steps = steps;
  }

  /** Adds a series to a model. Its rows reach beyond both of the times. */
  static Series declare(Sketch sketch, String name, double from, double to) {
    Dice dice = sketch.dice;
    int gaps = dice.whole(2, 12);
    double[] times = new double[gaps + 3];
    double[] values = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      times[k] = Sketch.rounded(from + (to - from) * (k - 1 + dice.between(-0.4, 0.4)) / gaps);
      values[k] = Sketch.rounded(dice.between(0.3, 1.5));
    }
    boolean steps = dice.gets("series of steps", 0.3);
    sketch.declare(
        "series",
        "table: {t: %s, %s: %s}, between: %s"
            .formatted(
                Arrays.toString(times), name, Arrays.toString(values), steps ? "step" : "linear"));
    return new Series(times, values, steps);
  }

  double at(double time) {
    int row = 0;
    while (times[row + 1] <= time) {
      row++;
    }
    return along(row, time);
  }

  /** The integral of the series times exp(rate*t), for a rate that is not near 0. */
  double integral(double rate, double from, double to) {
    double sum = 0;
    for (int row = 0; row + 1 < times.length; row++) {
      double start = Math.max(from, times[row]);
      double end = Math.min(to, times[row + 1]);
      if (start < end) {
        sum += primitive(row, rate, end) - primitive(row, rate, start);
      }
    }
    return sum;
  }

  private double primitive(int row, double rate, double time) {
    return Math.exp(rate * time) * (along(row, time) - slope(row) / rate) / rate;
  }

  private double along(int row, double time) {
    return values[row] + slope(row) * (time - times[row]);
  }

  private double slope(int row) {
    return steps ? 0 : (values[row + 1] - values[row]) / (times[row + 1] - times[row]);
  }
}
