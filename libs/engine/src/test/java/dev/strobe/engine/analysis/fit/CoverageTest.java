package dev.strobe.engine.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;

/** Intervals of 95% hold the truth that often. The property {@code trials} says of how many. */
class CoverageTest {
  private static final int TRIALS = Integer.getInteger("trials", 3);

  @Test
  void intervalsOfParametersAndOfAPredictedPeakHoldTheTruth() {
    Map<String, Integer> holding = new TreeMap<>();
    int alarms = 0;
    for (int seed = 1; seed <= TRIALS; seed++) {
      JsonNode fit = Runs.result(MadeUpTrial.scenario(seed, 4)).get("fit");
      MadeUpTrial.TRUTH.forEach(
          (name, truth) ->
              holding.merge(name, holds(fit.get("intervals").get(name), truth), Integer::sum));
      String predicting =
          fit.get("scenario")
              .asText()
              .replace("  risk:\n", "  risk:\n    measures: {peak: range.x.max}\n");
      JsonNode underSpray = Runs.results(predicting).get(1);
      holding.merge(
          "peak",
          holds(underSpray.at("/risk/measures/peak/interval"), MadeUpTrial.peakUnderSpray()),
          Integer::sum);
      alarms += fit.get("overdispersed").size() + fit.get("uneven").size();
    }
    System.out.println(
        "Of "
            + TRIALS
            + " intervals, so many hold the truth: "
            + holding
            + "; false alarms: "
            + alarms);

    // A fair count leaves these bounds once in a thousand times, for any number of trials.
    BinomialDistribution fair = new BinomialDistribution(TRIALS, 0.95);
    assertThat(holding.values())
        .hasSize(7)
        .allSatisfy(
            count ->
                assertThat(count)
                    .isBetween(
                        fair.inverseCumulativeProbability(5e-4),
                        fair.inverseCumulativeProbability(1 - 5e-4)));
    assertThat(holding.values().stream().mapToInt(count -> count).sum())
        .isGreaterThan(7 * TRIALS * 3 / 4);
    assertThat(alarms).isLessThanOrEqualTo(1 + TRIALS / 50);
  }

  /** An open end holds all beyond it. */
  private static int holds(JsonNode ends, double truth) {
    assertThat(ends).hasSize(2);
    return (ends.get(0).isNull() || ends.get(0).asDouble() <= truth)
            && (ends.get(1).isNull() || truth <= ends.get(1).asDouble())
        ? 1
        : 0;
  }
}
