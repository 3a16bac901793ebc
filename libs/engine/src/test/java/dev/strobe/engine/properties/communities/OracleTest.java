package dev.strobe.engine.properties.communities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.engine.properties.communities.GeneratedModel.Population;
import dev.strobe.engine.properties.communities.GeneratedModel.RateSwitch;
import dev.strobe.engine.properties.communities.GeneratedModel.Regular;
import dev.strobe.engine.properties.communities.GeneratedModel.Treatment;
import dev.strobe.engine.properties.communities.GeneratedModel.Triggered;
import dev.strobe.engine.properties.inquiry.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The oracle is right where the answer is known, and refutes verdicts that are made up. */
class OracleTest {
  private static final Treatment RELEASE =
      new Treatment("release", new Regular(4, 1), Map.of("y", "y + 1"));

  /** A rare x has the rate 0.5*2 - 1/0.5 per period, and y returns each period. */
  private static final GeneratedModel ERADICATED = model("x*(0.5 - x - y)", null, RELEASE);

  private static GeneratedModel model(String pest, RateSwitch rateSwitch, Treatment treatment) {
    var species =
        List.of(new Population("x", pest, 1, true), new Population("y", "-0.5*y", 1, false));
    return new GeneratedModel(
        List.of(), species, List.of(treatment), 2, 1, rateSwitch, null, true, Map.of("x", "0.5*x"));
  }

  @Test
  void aSmallOutbreakFallsAtTheRateOfTheClosedForm() {
    assertThat(Outbreak.ofPests(ERADICATED).fastest()).isCloseTo(-1, within(1e-7));
  }

  @Test
  void aRunSlidesWhereBothSidesPointAtTheSwitch() {
    GeneratedModel model = model("x*(1 - x/10) - 0.9*ON*x", new RateSwitch(2, false), RELEASE);

    assertThat(new WatchedRun(model, model.initial()).atEnd()[0]).isEqualTo(2);
  }

  @Test
  void aThresholdSprayRepeatsAfterTheDoublingTime() {
    var spray = new Treatment("spray", new Triggered("x", "2"), Map.of("x", "0.5*x"));
    GeneratedModel model = model("0.5*x", null, spray);
    WatchedRun run = new WatchedRun(model, model.initial());

    assertThat(run.missAfter(Math.log(2))).isLessThan(1e-7);
    assertThat(run.missAfter(0.5)).isGreaterThan(0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pestFree.stable    | {"stability": {"pestFree": {"stable": false}}}
          pestFree.invasion  | {"stability": {"pestFree": {"stable": true, "invasion": {"x": -0.9999}}}}
          reproduction.R0    | {"reproduction": {"aboveOne": false, "R0": 0.501}}
          reproduction.R0    | {"reproduction": {"aboveOne": true}}
          attractor.extinct  | {"attractor": {"kind": "periodic", "extinct": []}}
          attractor.extinct  | {"attractor": {"kind": "periodic", "extinct": ["x", "y"]}}
          attractor.kind     | {"attractor": {"kind": "periodic", "duration": 3}}
          attractor.kind     | {"attractor": {"kind": "equilibrium"}}
          attractor.kind     | {"attractor": {"kind": "quasi-periodic"}}
          attractor.kind     | {"attractor": {"kind": "chaotic"}}
          invasion.permanent | {"invasion": {"permanent": true}}
          threshold          | {"threshold": {"pest-free": [0.5]}}
          """)
  void aFalseVerdictIsRefuted(String verdict, String json) throws JsonProcessingException {
    Answers said =
        new Answers(
            ERADICATED, Rewrite.none(ERADICATED), new Reply(new ObjectMapper().readTree(json)));

    assertThat(new Oracle(ERADICATED).tests(said).get(verdict).refutation()).isPresent();
  }
}
