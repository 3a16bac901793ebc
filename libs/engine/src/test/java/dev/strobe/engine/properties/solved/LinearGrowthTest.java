package dev.strobe.engine.properties.solved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strobe.engine.properties.solved.LinearGrowth.Flow;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The exact rate of linked pests agrees with closed forms, and with a plain method of steps. */
class LinearGrowthTest {
  @Test
  void twoPatchesThatMixFastGrowAtTheirLargerEigenvalue() {
    double f = 1e4;
    List<Flow> flows =
        List.of(
            new Flow(0, 0, 0.5 - f, 0),
            new Flow(1, 1, 0.1 - f, 0),
            new Flow(0, 1, f, 0),
            new Flow(1, 0, f, 0));

    assertThat(new LinearGrowth(flows, new double[] {0.7, 0.7}, 2, 1).rate())
        .isCloseTo(0.3 + 0.04 / (f + Math.hypot(f, 0.2)) + Math.log(0.7) / 2, within(1e-10));
  }

  @Test
  void withoutPulsesTheRateSolvesEulerAndLotkasEquation() {
    List<Flow> flows = List.of(new Flow(0, 0, 0.55, 365), new Flow(0, 0, -0.5, 0));

    double rate = new LinearGrowth(flows, new double[] {1}, 1.7, 1).rate();

    assertThat(0.55 * Math.exp(-365 * rate) - 0.5).isCloseTo(rate, within(1e-13));
  }

  @Test
  void delaysOutOfStepWithTheSprayGiveTheRateOfARun() {
    List<Flow> flows =
        List.of(
            new Flow(1, 0, 2, 4 / 3.0),
            new Flow(0, 1, 0.9, 1 / 3.0),
            new Flow(0, 0, -0.6, 0),
            new Flow(1, 1, -1.1, 0));
    double[] survival = {0.3, 0.8};

    double extrapolated =
        2 * byEulerSteps(flows, survival, 6000) - byEulerSteps(flows, survival, 3000);

    assertThat(new LinearGrowth(flows, survival, 1, 3).rate())
        .isCloseTo(extrapolated, within(1e-7));
  }

  /** The growth in the sixtieth period, which has the length 1. */
  private static double byEulerSteps(List<Flow> flows, double[] survival, int perPeriod) {
    int last = 60 * perPeriod;
    double[][] x = new double[survival.length][last + 1];
    Arrays.stream(x).forEach(one -> one[0] = 1);
    for (int k = 0; k < last; k++) {
      for (int i = 0; i < x.length; i++) {
        double slope = 0;
        for (Flow flow : flows) {
          int then = Math.max(0, k - (int) Math.round(flow.delay() * perPeriod));
          slope += flow.to() == i ? flow.rate() * x[flow.from()][then] : 0;
        }
        x[i][k + 1] = (x[i][k] + slope / perPeriod) * ((k + 1) % perPeriod == 0 ? survival[i] : 1);
      }
    }
    return Math.log(x[0][last] / x[0][last - perPeriod]);
  }
}
