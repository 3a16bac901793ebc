package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Arrays;

/**
 * Chooses the time step of the noise. Some runs are repeated on the same Brownian paths with a step
 * four times as long. At order 1 a third of the difference is the bias of the shorter step, which
 * is halved until no figure shows a bias of a quarter of its standard error.
 *
 * @param runs how many are compared
 * @param bias the clearest that any figure shows, in standard errors of that figure
 * @param error how well that is known, in the same unit
 */
record StepCheck(int halvings, long runs, double bias, double error) {
  private static final double TOLERATED = 0.25;
  private static final int MOST_HALVINGS = 6;
  private static final int FEWEST_RUNS = 256;

  /** One run in so many is compared. */
  private static final int ONE_IN = 8;

  /**
   * Sums over the runs so far, for each figure: of 1, and of the value, the difference and their
   * squares.
   */
  private record Sums(long done, double[] centres, double[][] sums) {}

  /** For a point that is to get so many runs. */
  static StepCheck of(Ensemble ensemble, Point point, long total, ReplayLog replay) {
    long runs = Math.max(FEWEST_RUNS, total / ONE_IN);
    double[] biases = new double[MOST_HALVINGS + 1];
    for (int halvings = 0; ; halvings++) {
      int tried = halvings;
      Sums sums =
          replay.repeat(
              Sums.class,
              new Sums(0, new double[0], new double[0][]),
              sofar -> sofar.done == runs,
              sofar -> more(ensemble, point, sofar, runs, tried, replay));
      StepCheck check = judge(sums, total, halvings);
      biases[halvings] = check.bias - 2 * check.error;
      // Two halvings should leave a quarter. If they gain nothing, no step in reach will do.
      boolean futile = halvings >= 2 && biases[halvings] > 0.9 * biases[halvings - 2];
      if (check.passes() || futile || halvings == MOST_HALVINGS) {
        return check;
      }
    }
  }

  /** A bias counts only as far as it is clear of the noise in its own estimate. */
  boolean passes() {
    return bias - 2 * error <= TOLERATED;
  }

  /**
   * The figures are the means of all columns, and of the squared deviations of all but the events.
   */
  private static Sums more(
      Ensemble ensemble, Point point, Sums before, long runs, int halvings, ReplayLog replay) {
    int count = (int) Math.min(ensemble.groupSize(), runs - before.done);
    double[][] fine = ensemble.sample(point, before.done, count, halvings, replay);
    double[][] coarse = ensemble.sample(point, before.done, count, halvings - 2, replay);
    double[] centres =
        before.done > 0
            ? before.centres
            : Arrays.stream(fine)
                .mapToDouble(
                    column -> Arrays.stream(column).filter(Double::isFinite).average().orElse(0))
                .toArray();
    double[][] sums = new double[fine.length + ensemble.spread().size()][];
    for (int figure = 0; figure < sums.length; figure++) {
      double[] sum = before.done > 0 ? before.sums[figure].clone() : new double[5];
      sums[figure] = sum;
      int column = figure % fine.length;
      for (int k = 0; k < count; k++) {
        double a = fine[column][k] - centres[column];
        double b = coarse[column][k] - centres[column];
        double value = figure < fine.length ? a : a * a;
        // What lies within the solver's own error is no bias of the noise.
        boolean same = Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(fine[column][k]), 1e-5);
        double difference = same ? 0 : value - (figure < fine.length ? b : b * b);
        if (Double.isFinite(difference)) {
          sum[0]++;
          sum[1] += value;
          sum[2] += value * value;
          sum[3] += difference;
          sum[4] += difference * difference;
        }
      }
    }
    return new Sums(before.done + count, centres, sums);
  }

  private static StepCheck judge(Sums all, long total, int halvings) {
    StepCheck worst = null;
    for (double[] sum : all.sums) {
      double n = sum[0];
      double standardError = Math.sqrt((sum[2] - sum[1] * sum[1] / n) / (n - 1) / (double) total);
      double bias = Math.abs(sum[3] / n) / 3 / standardError;
      double error =
          Math.sqrt(Math.max(0, sum[4] - sum[3] * sum[3] / n) / (n - 1) / n) / 3 / standardError;
      if (bias > 0
          && Double.isFinite(bias + error)
          && (worst == null || bias - 2 * error > worst.bias - 2 * worst.error)) {
        worst = new StepCheck(halvings, all.done, bias, error);
      }
    }
    return worst == null ? new StepCheck(halvings, all.done, 0, 0) : worst;
  }
}
