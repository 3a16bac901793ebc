package dev.strobe.engine.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.preview.Previews;
import dev.strobe.engine.scenario.read.StudyReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an earlier release accepted and stored keeps its meaning, although new input is refused. */
class StoredScenariosTest {
  private static final String SWEEP =
      "{model: holling3, run: {periods: 1}, sweep: {table: {mu: [1], T (°C): [20]}}}";

  private static String scenario(String model) {
    return "{start: 2024-04-01, model: {%s}, initial: {x: 0}, run: {until: 2}}".formatted(model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          series: {table: {t: [0, 1, 2], v: [1, -999, 1]}}, equations: {x: v}                       | -998
          series: {table: {t: [0, 1, 2, 3, 40], v: [1, 1, 1, 1, 1]}}, equations: {x: v}             | 2
          series: {table: {t: [0, 2], v (min): [1, 1], v (max): [5, 5]}}, equations: {x: v}         | 2
          series: {table: {T: [0, 2], day: [5, 9], v: [1, 1]}}, equations: {x: v}                   | 2
          series: {table: {t: [0, 2], a.b: [1, 1]}}, parameters: {a_b: 3}, equations: {x: a_b}      | 6
          pulses: [{table: {t: [8/5], v: [200-50]}, set: {x: v}}], equations: {x: 0}                | 150
          pulses: [{table: "date\\tv\\n01.04.24 12:00\\t2.500\\n13.04.24\\t5", set: {x: v}}], equations: {x: 0} | 2.5
          """)
  void aStoredScenarioGivesWhatItGaveThen(String model, double end)
      throws IOException, InterruptedException {
    Scenario stored = Scenario.stored(scenario(model));
    List<String> results = new ArrayList<>();
    stored.run(1, result -> results.add(result.json()));

    assertThat(new ObjectMapper().readTree(results.get(0)).at("/final/x").asDouble())
        .isCloseTo(end, within(1e-9));
    assertThat(new Previews().verdict(stored, 0)).contains("\"final\"");
    assertThatThrownBy(() -> Scenario.parse(scenario(model)))
        .isInstanceOf(InvalidScenarioException.class);
  }

  @Test
  void aLabelOfAStoredSweepDoesNotBecomeAParameter() {
    assertThat(StudyReader.resolved(Scenario.stored(SWEEP).toJson()).sweptNames())
        .containsExactly("mu");
    assertThat(StudyReader.resolved(Scenario.parse(SWEEP).toJson()).sweptNames())
        .containsExactly("mu", "T");
  }

  @Test
  void aTableThatWasStoredAsListsIsTheSameAsItsFilesText() {
    String model = "series: {table: %s}, equations: {x: v}";
    String lists =
        Scenario.stored(scenario(model.formatted("{t: [0, 2], v: [1.5, 3]}"))).computed();

    assertThat(Scenario.parse(scenario(model.formatted("\"t;v\\n0;1,5\\n2;3\""))).computed())
        .isEqualTo(lists);
    assertThat(Scenario.parse(scenario(model.formatted("\"t;v\\n0;1,5\\n2;4\""))).computed())
        .isNotEqualTo(lists);
  }
}
