package dev.strobe.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-7, 1e-9, 1e-11, 1e-13})
  void theErrorFollowsTheTolerance(double tolerance) {
    JsonNode result =
        Runs.result(
            """
            model: {equations: {x: x*(1 - x), y: y*cos(t)}}
            initial: {x: 0.001, y: 1}
            run: {until: 9, tolerance: %s}
            """
                .formatted(tolerance));
    assertThat(result.at("/final/x").asDouble())
        .isCloseTo(1 / (1 + 999 * Math.exp(-9)), withinPercentage(1000 * tolerance));
    assertThat(result.at("/final/y").asDouble())
        .isCloseTo(Math.exp(Math.sin(9)), withinPercentage(1000 * tolerance));
  }

  @Test
  void aPopulationComesBackFromFarBelowTheSmallestDouble() {
    String scenario =
        "{model: {equations: {x: x*(t - 100)}}, initial: {x: 3}, run: {until: %d, tolerance: 1e-11}}";
    assertThat(Runs.result(scenario.formatted(100)).at("/finalLog10/x").asDouble())
        .isCloseTo(Math.log10(3) - 5000 / Math.log(10), within(1e-7));
    assertThat(Runs.result(scenario.formatted(200)).at("/final/x").asDouble())
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void aMillionthPeriodIsAsExactAsTheFirst() {
    JsonNode result =
        Runs.result(
            """
            model:
              equations: {z: -z}
              period: 0.1
              pulses: [{name: release, phase: 1, set: {z: z + 1}}]
            initial: {z: 0}
            run: {periods: 1000000}
            """);
    assertThat(result.at("/pulses/release").asLong()).isEqualTo(1_000_000);
    assertThat(result.at("/final/z").asDouble()).isCloseTo(-1 / Math.expm1(-0.1), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.5, 0.75, 1})
  void pulsesFireByTheirPhasesAndAtOnePhaseInTheListedOrder(double phase) {
    JsonNode result =
        Runs.result(
            """
            model:
              equations: {z: 1}
              period: 1
              pulses:
                - {name: release, phase: 1, every: 2, set: {z: z + 5}}
                - {name: spray, phase: %s, set: {z: z/2}}
                - {name: boost, phase: 0.5, set: {z: z + 3}}
            initial: {z: 1}
            run: {periods: 4}
            """
                .formatted(phase));
    double z = 1;
    for (int period = 1; period <= 4; period++) {
      int release = period % 2 == 0 ? 5 : 0;
      double before = phase + (phase > 0.5 ? 3 : 0) + (phase == 1 ? release : 0);
      z = (z + before) / 2 + (1 + 3 + release - before);
    }
    assertThat(result.at("/final/z").asDouble()).isCloseTo(z, within(1e-12));
  }

  @Test
  void theExponentsOfALinearSystemAreItsRates() {
    JsonNode result =
        Runs.result(
            """
            model:
              equations: {x: -0.3*x + y, y: -2*y}
              period: 1
              pulses: [{name: spray, phase: 0.5, set: {x: x/2 + 1}}]
            initial: {x: 1, y: 1}
            run: {periods: 2000}
            analyses: [lyapunov]
            """);
    assertThat(Runs.numbers(result.at("/lyapunov/exponents")))
        .containsExactly(new double[] {-0.3 - Math.log(2), -2}, within(1e-6));
  }
}
