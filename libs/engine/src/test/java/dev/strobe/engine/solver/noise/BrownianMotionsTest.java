package dev.strobe.engine.solver.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class BrownianMotionsTest {
  /** The first species at the end of each of some runs. */
  private static double[] ends(String scenario, int runs, int halvings) {
    Study study = StudyReader.read(scenario, new Faults());
    Setting setting = new Setting(study);
    Flow flow = setting.dynamics().flow();
    List<Solution> solutions =
        IntStream.range(0, runs)
            .mapToObj(run -> RandomRuns.ofRun(study.model(), study.parameters(0), run, halvings))
            .map(
                parameters ->
                    flow.start(
                        parameters, State.initial(study.initial(0)), setting.end(parameters)))
            .toList();
    flow.advance(solutions, Long.MAX_VALUE / 2);
    return solutions.stream().mapToDouble(solution -> solution.state().value(0)).toArray();
  }

  @Test
  void longerAndShorterCellsSeeOnePath() {
    String walk =
        "{model: {equations: {x: 0, y: 0, z: 0}, noise: {x: 1, y: 1, z: 1}, period: 1}, initial: {x: 0, y: 0, z: 0}, run: {periods: 3}}";
    double[] usual = ends(walk, 4000, 0);

    assertThat(StatUtils.variance(usual)).isCloseTo(3, within(0.3));
    assertThat(ends(walk, 40, -2)).containsExactly(Arrays.copyOf(usual, 40), within(1e-12));
    assertThat(ends(walk, 40, 3)).containsExactly(Arrays.copyOf(usual, 40), within(1e-12));
  }

  @Test
  void aPathHasItsVarianceWithinTheLongestCell() {
    // The pulse stops the walk a third of the way through the first cell.
    double[] ends =
        ends(
            "{model: {equations: {at: 0, x: 0}, noise: {x: 1}, period: 48, pulses: [{times: [1], set: {at: x}}]}, initial: {at: 0, x: 0}, run: {periods: 1}}",
            8000,
            0);

    assertThat(StatUtils.variance(ends)).isCloseTo(1, within(0.09));
  }

  @Test
  void noiseIsReadInItosSenseAndNotInStratonovichs() {
    double[] ends =
        ends(
            "{model: {equations: {x: 0}, noise: {x: 0.5*x}, period: 1}, initial: {x: 1}, run: {periods: 1}}",
            4000,
            0);
    double error = Math.sqrt(Math.expm1(0.25) / ends.length);

    // Stratonovich's mean, exp(1/8), lies sixteen standard errors away.
    assertThat(Arrays.stream(ends).average().orElseThrow()).isCloseTo(1, within(4 * error));
  }

  @Test
  void sourcesThatDoNotCommuteGiveTheRightMoments() {
    // E[x^2] = E[y^2] = exp(t), from the equations of the second moments.
    double[] ends =
        ends(
            "{model: {equations: {x: 0, y: 0}, noise: {x: y, y: x}, period: 1}, initial: {x: 1, y: 1}, run: {periods: 1}}",
            8000,
            1);

    assertThat(Arrays.stream(ends).map(x -> x * x).average().orElseThrow())
        .isCloseTo(Math.E, within(0.25));
  }

  @Test
  void aPopulationStaysPositiveFarBelowTheSmallestDouble() {
    JsonNode result =
        Runs.result(
            "{model: {equations: {x: 0}, noise: {x: 5*x}, period: 1}, initial: {x: 1}, run: {periods: 100}}");

    assertThat(result.at("/finalLog10/x").asDouble() * Math.log(10))
        .isCloseTo(-1250, within(200.0));
  }

  @Test
  void theStepIsShortenedWhereTheStartHidesHowFastTheModelIs() {
    // The rate is 0 at the start and 40 at the end, where the variance is 1/80.
    JsonNode risk =
        Runs.result(
                "{model: {equations: {x: '-if(t > 0.5, 40, 0)*x'}, noise: {x: 1}, period: 1}, initial: {x: 0}, run: {periods: 1}, analyses: {risk: {runs: 4000}}}")
            .get("risk");

    assertThat(risk.at("/step/size").asDouble()).isLessThan(1.0 / 64);
    assertThat(risk.at("/final/x/sd").asDouble())
        .isCloseTo(Math.sqrt(1.0 / 80), within(4 * risk.at("/final/x/sdError").asDouble()));
  }
}
