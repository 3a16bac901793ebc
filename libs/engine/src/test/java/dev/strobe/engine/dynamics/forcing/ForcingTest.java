package dev.strobe.engine.dynamics.forcing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strobe.engine.dynamics.forcing.ForcingPeriod.Kind;
import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.scenario.read.Study;
import org.junit.jupiter.api.Test;

class ForcingTest {
  private static ForcingPeriod of(String growth, double period) {
    Study study =
        Studies.of(
            """
            model:
              parameters: {off: 0}
              equations: {x: "x*(%s + off - x)"}
              period: %s
              pulses: [{phase: 1, set: {x: 0.5*x}}]
            initial: {x: 1}
            run: {until: 1}
            """
                .formatted(growth, period));
    return new Forcing(study.model()).at(study.parameters(0));
  }

  @Test
  void weeklyPulsesUnderAYearlySeasonRepeatAfterSevenYears() {
    assertThat(of("sin(2*pi*t/365)", 7).span()).isEqualTo(365);
  }

  @Test
  void hourlyPulsesUnderAYearlySeasonRepeatAfterAYear() {
    assertThat(of("sin(2*pi*t/365)", 1.0 / 24).span()).isEqualTo(8760);
  }

  @Test
  void rhythmsThatNearlyKeepStepHaveASlowBeat() {
    ForcingPeriod forcing = of("sin(2*pi*t)", 1 + Math.sqrt(2) * 1e-4);

    assertThat(forcing.kind()).isEqualTo(Kind.QUASI_PERIODIC);
    assertThat(forcing.locks()).isZero();
    assertThat(forcing.beat()).isCloseTo(1e4 / Math.sqrt(2), withinPercentage(0.1));
  }

  @Test
  void onlyARatioOfSmallNumbersIsALock() {
    assertThat(of("sin(2*pi*t)", 1.5).locks()).isEqualTo(1);
    assertThat(of("sin(2*pi*t)", 1.37).locks()).isZero();
  }

  @Test
  void pulsesThatKeepMeetingTheSamePhasesOfASeasonWithCornersLeaveAShareUnseen() {
    double nearly = 2.0 / 23 + 1e-6 * Math.sqrt(2);

    assertThat(of("abs(sin(pi*t))", nearly).unseen(100)).isCloseTo(1.0 / 529, withinPercentage(1));
    assertThat(of("abs(sin(pi*t))", nearly).unseen(1e5)).isLessThan(1e-8);
    assertThat(of("abs(sin(pi*t))", 2.0 / 23).unseen(100)).isZero();
    assertThat(of("sin(2*pi*t)", nearly).unseen(100)).isZero();
  }

  @Test
  void aTermWithoutAmplitudeDoesNotCount() {
    assertThat(of("1 + off*sin(t) + off*t", 1).span()).isEqualTo(1);
    assertThat(of("1 + 0.01*t", 1).kind()).isEqualTo(Kind.APERIODIC);
  }
}
