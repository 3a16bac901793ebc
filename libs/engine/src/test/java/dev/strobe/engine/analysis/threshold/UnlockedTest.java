package dev.strobe.engine.analysis.threshold;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.numerics.Estimate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnlockedTest {
  /** Pulses of some period under a season of length 1. */
  private static ForcingPeriod forcing(double period) {
    return period == 1
        ? new ForcingPeriod(ForcingPeriod.Kind.PERIODIC, 1, 1, 1, 0, 1, new double[0], 2)
        : new ForcingPeriod(
            ForcingPeriod.Kind.QUASI_PERIODIC,
            period,
            0,
            1,
            1 / Math.abs(1 - 1 / period),
            0,
            new double[0],
            2);
  }

  private static List<Estimate> margins(double[] periods) {
    return Arrays.stream(periods).mapToObj(t -> Estimate.exact(t == 1 ? 5 : -1 / t)).toList();
  }

  private final Unlocked margin =
      new Unlocked(0.5, 1.5, UnlockedTest::forcing, UnlockedTest::margins);

  @Test
  void aPeriodThatLocksToTheSeasonTakesTheMarginOfItsNeighbours() {
    Estimate found = margin.at(1).get(0);

    assertThat(found.agreesWith(Estimate.exact(-1))).isTrue();
    assertThat(found.error()).isLessThan(1e-4);
  }

  @Test
  void anyOtherPeriodKeepsItsOwn() {
    assertThat(margin.at(0.8)).containsExactly(Estimate.exact(-1.25));
  }
}
