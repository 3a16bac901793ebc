package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.dynamics.forcing.ForcingPeriod.Kind.APERIODIC;
import static dev.strobe.engine.dynamics.forcing.ForcingPeriod.Kind.AUTONOMOUS;
import static dev.strobe.engine.dynamics.forcing.ForcingPeriod.Kind.PERIODIC;
import static dev.strobe.engine.dynamics.forcing.ForcingPeriod.Kind.QUASI_PERIODIC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.dynamics.attractor.Rules.Evidence;
import dev.strobe.engine.dynamics.attractor.Rules.Fate;
import dev.strobe.engine.dynamics.attractor.Rules.Motion;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.numerics.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final double TIME = 1000;

  private static final Trend SWINGING = new Trend(new double[8], -2, false, 1, 1e-5, 0.3);
  private static final Trend STILL = new Trend(new double[8], 0, false, 0, 0, 0);
  private static final Trend RISING =
      new Trend(new double[] {0, 1, 2, 3, 4, 5, 6, 7}, -1, false, 500, 100, 300);

  private static final Estimate GROWS = new Estimate(0.1, 0.01);
  private static final Estimate DECLINES = new Estimate(-0.1, 0.01);
  private static final Estimate NEUTRAL = new Estimate(1e-5, 1e-4);

  private static Evidence seen(ForcingPeriod.Kind forcing, Trend trend, Estimate... exponents) {
    return seen(forcing, trend, 0, new Exponents(List.of(exponents), exponents[0].value(), null));
  }

  private static Evidence seen(
      ForcingPeriod.Kind forcing, Trend trend, int totals, Exponents exponents) {
    int dimensions = exponents.values().size() - totals;
    return new Evidence(
        forcing, TIME, List.of(trend), new double[] {1e-6}, false, dimensions, totals, exponents);
  }

  @Test
  void differencesThatKeepGrowingAreChaos() {
    assertThat(Rules.motion(seen(PERIODIC, SWINGING, GROWS, DECLINES))).isEqualTo(Motion.CHAOS);
  }

  @Test
  void anExponentWithinItsErrorIsNotYetChaos() {
    assertThat(Rules.motion(seen(PERIODIC, SWINGING, new Estimate(0.1, 0.2))))
        .isEqualTo(Motion.MAYBE_CHAOS);
  }

  @Test
  void aStretchingThatHasEndedIsNotChaos() {
    Exponents faded = new Exponents(List.of(GROWS), -0.05, null);

    assertThat(Rules.motion(seen(PERIODIC, SWINGING, 0, faded))).isEqualTo(Motion.MAYBE_CHAOS);
  }

  @Test
  void theGrowthOfAnInvaderIsNotChaos() {
    assertThat(Rules.motion(seen(PERIODIC, RISING, GROWS))).isEqualTo(Motion.DRIFT);
  }

  @Test
  void aModelThatKeepsChangingHasNoAttractor() {
    assertThat(Rules.motion(seen(APERIODIC, SWINGING, GROWS))).isEqualTo(Motion.APERIODIC);
  }

  @Test
  void aTorusHasTwoNeutralDirectionsOfWhichTheForcingBringsItsOwn() {
    assertThat(Rules.motion(seen(AUTONOMOUS, SWINGING, NEUTRAL, NEUTRAL, DECLINES)))
        .isEqualTo(Motion.TORUS);
    assertThat(Rules.motion(seen(AUTONOMOUS, SWINGING, NEUTRAL, DECLINES, DECLINES)))
        .isEqualTo(Motion.UNSETTLED);
    assertThat(Rules.motion(seen(PERIODIC, SWINGING, NEUTRAL, DECLINES))).isEqualTo(Motion.TORUS);
    assertThat(Rules.motion(seen(PERIODIC, SWINGING, DECLINES))).isEqualTo(Motion.UNSETTLED);
    assertThat(Rules.motion(seen(QUASI_PERIODIC, SWINGING, DECLINES))).isEqualTo(Motion.TORUS);
  }

  @Test
  void aPlaneHasNoRoomForATorus() {
    assertThat(Rules.motion(seen(AUTONOMOUS, SWINGING, NEUTRAL, NEUTRAL)))
        .isEqualTo(Motion.UNSETTLED);
  }

  @Test
  void aConservedTotalIsNoDirectionOfATorus() {
    Exponents exponents = new Exponents(List.of(NEUTRAL, DECLINES, DECLINES), 0, null);

    assertThat(Rules.motion(seen(PERIODIC, SWINGING, 1, exponents))).isEqualTo(Motion.UNSETTLED);
  }

  @Test
  void aDecayTooSlowToHaveRunItsCourseIsNoTorus() {
    assertThat(Rules.motion(seen(PERIODIC, SWINGING, new Estimate(-1e-4, 1e-8), DECLINES)))
        .isEqualTo(Motion.UNSETTLED);
  }

  @Test
  void meansThatStillMoveAreNoTorus() {
    Trend shifting = new Trend(new double[8], -2, false, 1, 0.03, 0.3);

    assertThat(Rules.motion(seen(PERIODIC, shifting, NEUTRAL))).isEqualTo(Motion.UNSETTLED);
  }

  @Test
  void aStateThatIrregularForcingDoesNotMoveIsAtRest() {
    assertThat(Rules.motion(seen(QUASI_PERIODIC, STILL, DECLINES))).isEqualTo(Motion.REST);
  }

  @Test
  void onlyRunsThatDrawTogetherUnderPeriodicForcingMayRepeatSlowly() {
    assertThat(Rules.mayRepeatSlowly(seen(PERIODIC, SWINGING, DECLINES))).isTrue();
    assertThat(Rules.mayRepeatSlowly(seen(PERIODIC, SWINGING, NEUTRAL))).isFalse();
    assertThat(Rules.mayRepeatSlowly(seen(AUTONOMOUS, SWINGING, DECLINES))).isFalse();
  }

  @Test
  void plainRunsOverruleChaosOnlyIfTheyRuleItsExponentOut() {
    assertThat(Rules.isBorneOut(Motion.CHAOS, GROWS, DECLINES)).isFalse();
    assertThat(Rules.isBorneOut(Motion.CHAOS, GROWS, NEUTRAL)).isFalse();
    assertThat(Rules.isBorneOut(Motion.CHAOS, GROWS, new Estimate(0.05, 0.1))).isTrue();
  }

  @Test
  void plainRunsOverruleATorusOnlyIfTheyDriftApart() {
    assertThat(Rules.isBorneOut(Motion.TORUS, NEUTRAL, GROWS)).isFalse();
    assertThat(Rules.isBorneOut(Motion.TORUS, NEUTRAL, DECLINES)).isTrue();
  }

  @Test
  void aFallingSpeciesDiesOutOnlyIfItCannotGrowWhereTheOthersEndUp() {
    assertThat(Rules.fate(GROWS, true, false)).isEqualTo(Fate.RETURNS);
    assertThat(Rules.fate(DECLINES, true, true)).isEqualTo(Fate.DIES_OUT);
    assertThat(Rules.fate(DECLINES, false, false)).isEqualTo(Fate.DIES_OUT);
    assertThat(Rules.fate(DECLINES, false, true)).isEqualTo(Fate.MAY_RECOVER);
  }

  @Test
  void oneClearWayOutMakesAnOrbitUnstableAndOneOpenWayLeavesItOpen() {
    assertThat(Rules.stable(true, DECLINES)).isTrue();
    assertThat(Rules.stable(true, Estimate.BOTTOMLESS)).isTrue();
    assertThat(Rules.stable(null, GROWS)).isFalse();
    assertThat(Rules.stable(false, NEUTRAL)).isFalse();
    assertThat(Rules.stable(true, NEUTRAL)).isNull();
    assertThat(Rules.stable(true, Estimate.UNKNOWN)).isNull();
    assertThat(Rules.stable(null, DECLINES)).isNull();
  }
}
