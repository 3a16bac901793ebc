package dev.strobe.engine.analysis.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Runs;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs whose parameters are drawn. */
class UncertaintyTest {
  @Test
  void allPointsOfASweepSeeTheSameDraws() {
    List<JsonNode> points =
        Runs.results(
            """
            model: {parameters: {a: 0, b: 0}, equations: {x: a + b}}
            initial: {x: 0}
            run: {until: 1}
            sweep: {b: [0, 1]}
            analyses: {risk: {runs: 20, vary: {a: "normal(0, 5)"}}}
            """);

    assertThat(
            points.get(1).at("/risk/final/x/mean").asDouble()
                - points.get(0).at("/risk/final/x/mean").asDouble())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void aSortedTableOfDrawsGivesItsOwnQuantiles() {
    List<Double> squares = IntStream.rangeClosed(1, 3000).mapToObj(k -> k * k / 9e6).toList();
    JsonNode end =
        Runs.result(
                "model: {parameters: {a: 0}, equations: {x: a}}\ninitial: {x: 0}\nrun: {until: 1}\nanalyses: {risk: {draws: {a: %s}}}"
                    .formatted(squares))
            .at("/risk/final/x");

    assertThat(end.get("median").asDouble()).isCloseTo(0.25, within(0.002));
    assertThat(end.get("q95").asDouble()).isCloseTo(0.9025, within(0.002));
  }
}
