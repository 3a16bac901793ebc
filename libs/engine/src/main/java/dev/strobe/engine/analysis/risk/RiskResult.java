package dev.strobe.engine.analysis.risk;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.OmittedIfNull;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * What many random runs of one point have shown.
 *
 * @param failed how many of the runs failed. The figures are of the others
 * @param drawn the parameters and starts that differ from run to run
 * @param end each species and output at the end of the run
 * @param step how the noise was resolved; null if there is none
 */
public record RiskResult(
    long runs,
    long failed,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> drawn,
    @JsonProperty("final") Map<String, Spread> end,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Spread> measures,
    Map<String, Frequency> events,
    @OmittedIfNull @Nullable Step step,
    @Override List<SecondOpinion> checked,
    @OmittedIfNull @Nullable String doubt,
    Map<String, Histogram> histogram,
    @Nullable Fan fan)
    implements AnalysisResult {
  /**
   * A distribution, with the standard errors of its mean and deviation.
   *
   * @param medianInterval holds the true median with a confidence of 95%
   * @param interval holds the middle 95% of the runs; results of 0.1.0 lack it
   */
  public record Spread(
      double mean,
      double meanError,
      double sd,
      double sdError,
      double median,
      double[] medianInterval,
      double q05,
      double q95,
      double @Nullable [] interval) {
    static Spread of(Distribution all) {
      return new Spread(
          all.mean(),
          all.meanError(),
          all.sd(),
          all.sdError(),
          all.quantile(0.5),
          all.medianInterval(),
          all.quantile(0.05),
          all.quantile(0.95),
          new double[] {all.quantile(0.025), all.quantile(0.975)});
    }
  }

  /**
   * How likely an event is.
   *
   * @param interval Clopper and Pearson's, of 95%, and wide enough for any outcome of the runs that
   *     could not tell
   */
  public record Frequency(double probability, double error, double[] interval, long count) {
    static Frequency of(long count, long unknown, long runs) {
      double known = (double) (runs - unknown);
      double share = (double) count / known;
      double[] interval = {lowerBound(count, runs), 1 - lowerBound(runs - count - unknown, runs)};
      return new Frequency(share, Math.sqrt(share * (1 - share) / known), interval, count);
    }

    private static double lowerBound(long count, long runs) {
      return count == 0
          ? 0
          : new BetaDistribution((double) count, (double) (runs - count + 1), 1e-14)
              .inverseCumulativeProbability(0.025);
    }
  }

  /**
   * The time step of the noise, and its check.
   *
   * @param runs how many were repeated on the same paths with a step four times as long
   * @param bias the largest bias that this showed in any figure, in standard errors of that figure
   * @param biasError the standard error of that estimate, in the same unit
   */
  public record Step(double size, long runs, double bias, double biasError) {}

  /** The share of the runs that end between each two edges, which may be spaced in logarithms. */
  public record Histogram(double[] edges, double[] shares, boolean log) {
    private static final int BINS = 40;
    private static final double TAIL = 0.0025;

    static Histogram of(Distribution all) {
      double low = all.quantile(TAIL);
      double high = all.quantile(1 - TAIL);
      if (all.isWhole() && high > low) {
        // Each bar then stands on whole numbers, and on equally many.
        double width = Math.ceil((Math.ceil(high) - Math.floor(low) + 1) / BINS);
        double[] halves =
            DoubleStream.iterate(
                    Math.floor(low) - 0.5,
                    edge -> edge < Math.ceil(high) + width,
                    edge -> edge + width)
                .toArray();
        return between(halves, all, false);
      }
      boolean log = low > 0 && high > 100 * low;
      double[] edges = new double[high - low > 1e-9 * Math.abs(high) ? BINS + 1 : 0];
      Arrays.setAll(
          edges,
          k ->
              k == BINS
                  ? high
                  : log
                      ? low * FastMath.pow(high / low, (double) k / BINS)
                      : low + (high - low) * k / BINS);
      return between(edges, all, log);
    }

    private static Histogram between(double[] edges, Distribution all, boolean log) {
      double[] shares = new double[Math.max(0, edges.length - 1)];
      Arrays.setAll(
          shares,
          k ->
              all.shareUpTo(edges[k + 1])
                  - all.shareUpTo(k == 0 ? Math.nextDown(edges[0]) : edges[k]));
      return new Histogram(edges, shares, log);
    }
  }

  /**
   * Quantiles over time, of the first so many runs.
   *
   * @param quantiles by name, a row for each of the shares with a value for each time
   */
  public record Fan(
      long runs, double[] times, double[] shares, Map<String, double[][]> quantiles) {}
}
