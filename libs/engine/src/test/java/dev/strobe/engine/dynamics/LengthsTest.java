package dev.strobe.engine.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.system.Accuracy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LengthsTest {
  private static final String DAILY = "period: 1, pulses: [{phase: 1, set: {x: 0.5*x}}]";

  private static Lengths of(String model) {
    Study study = Studies.of("model: {%s}\ninitial: {x: 1}\nrun: {until: 1}".formatted(model));
    Dynamics dynamics = new Dynamics(study.model(), new Accuracy(1e-9, 1000));
    return Lengths.of(dynamics, study.parameters(0), study.initial(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equations: {x: x*(1 + sin(2*pi*t/8760) - x)}, " + DAILY,
        "equations: {x: x*(1 - x(t - 8760))}, " + DAILY,
        "equations: {x: x*(1 - x)}, period: 1, pulses: [{rate: 1/8760, set: {x: 0.5*x}}]"
      })
  void aSeasonADelayOrAWaitOutlastsThePeriod(String model) {
    Lengths lengths = of(model);

    assertThat(lengths.turn()).isEqualTo(1);
    assertThat(lengths.slowest()).isCloseTo(8760, withinPercentage(1e-9));
    assertThat(lengths.firstRound(false, 0, 1)).isGreaterThanOrEqualTo(4 * 8760);
  }

  @Test
  void runsLastWholeCyclesOfTheForcing() {
    Lengths lengths = of("equations: {x: x*(1 + sin(2*pi*t/365) - x)}, " + DAILY);

    assertThat(new double[] {lengths.glance() % 365, lengths.brief() % 365, lengths.ample() % 365})
        .containsOnly(0);
  }

  @Test
  void withoutAPeriodLengthsFollowTheUnitOfTime() {
    assertThat(of("equations: {x: 0.75*x*(1 - x/2)/1024 + 0.1*x/1024}").ample())
        .isEqualTo(1024 * of("equations: {x: 0.75*x*(1 - x/2) + 0.1*x}").ample());
  }

  @Test
  void aLogisticSpeciesIsNoSlowerAtHalfItsCapacity() {
    assertThat(of("equations: {x: x*(1 - x/2)}").turn()).isBetween(1.0, 8.0);
  }

  @Test
  void aRunOfTheUsersIsContinuedTwiceOrUntilItCoversTheSlowestTime() {
    Lengths plain = new Lengths(1, 1, 1, 0, 0, 0);
    Lengths delayed = new Lengths(1, 1, 1, 0, 500, 0);

    assertThat(plain.onward(Patience.USUAL, 1, 3000, 1000, 0)).isEqualTo(9000);
    assertThat(plain.onward(Patience.USUAL, 2, 9000, 3000, 0)).isZero();
    assertThat(delayed.onward(Patience.USUAL, 2, 9000, 3000, 0)).isEqualTo(27_000);
  }

  @Test
  void strobesOwnRunGoesAsFarAsItsOrbitIsButNotBeyondTheBudget() {
    Lengths lengths = new Lengths(1, 1, 1, 0, 0, 0);

    assertThat(lengths.onward(Patience.THOROUGH, 5, 1000, 1000, 1e6)).isEqualTo(1e6);
    assertThat(lengths.onward(Patience.THOROUGH, 5, 1000, 1000, 1e9)).isZero();
  }

  @Test
  void anAverageGoesOnUntilItHasConvergedAndHasASign() {
    Estimate clear = new Estimate(1, 0.1);
    Estimate open = new Estimate(0.05, 0.1);

    assertThat(Lengths.wantsRound(Effort.SIGN, clear, true, false, 1000)).isFalse();
    assertThat(Lengths.wantsRound(Effort.VALUE, clear, true, false, 1000)).isTrue();
    assertThat(Lengths.wantsRound(Effort.SIGN, open, true, false, 1e6)).isTrue();
    assertThat(Lengths.wantsRound(Effort.SIGN, clear, false, false, 4e6)).isTrue();
    assertThat(Lengths.wantsRound(Effort.SIGN, clear, false, false, 1e8)).isFalse();
  }
}
