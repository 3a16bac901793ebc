package dev.strobe.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.InvalidScenarioException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresReaderTest {
  private static final String SWEEP =
      """
      model: holling3
      sweep: {mu: [0.5, 2]}
      run: {periods: 20}
      figures:
      """;

  @Test
  void aStatedFigureReachesTheDescriptionOfTheResolvedScenario() {
    Scenario scenario =
        Scenario.parse(SWEEP + "  one: {draw: series, title: 2024, width: 8.4, x: {to: 2*5}}");
    assertThat(Scenario.parse(scenario.toJson()).describe())
        .contains(
            """
            "figures":[{"name":"one","title":"2024","width":8.4,\
            "panels":[{"draw":"series","points":[0,1],"x":{"to":10.0}}]}]""");
    assertThat(Scenario.parse(scenario.pointScenario(1)).describe()).doesNotContain("figures");
  }

  @Test
  void theLimitsOfAnAxisOfTimeMayBeDates() {
    Scenario scenario =
        Scenario.parse(
            "start: 2025-05-01\n"
                + SWEEP
                + "  a: {draw: series, x: {to: 2025-05-11, dates: false}}");
    assertThat(Scenario.parse(scenario.toJson()).describe())
        .contains("\"x\":{\"dates\":false,\"to\":10.0}");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a: {draw: seires}                            | Did you mean series
          a: {title: Mine}                             | say which picture
          a/b: {draw: series}                          | name a figure with
          a: {draw: bifurcation}                       | from the analysis attractor
          a: {draw: regimes}                           | a sweep of two parameters
          a: {draw: long-run}                          | Add samples
          a: {draw: portrait}                          | which of the sweep's points
          a: {draw: series, points: [2]}               | above the limit of 1
          a: {draw: series, show: [wolf]}              | wolf is not a species
          a: {draw: series, width: 84}                 | in centimetres
          a: {draw: series, y: {log: true, from: 0}}   | only positive numbers
          a: {draw: series, x: {from: 2, to: 1}}       | greater than from
          a: {draw: final, together: true}             | belongs to a time series
          a: {draw: series, y: {dates: false}}         | belongs to the horizontal axis
          a: {panels: [{draw: series, width: 8}]}      | width is not a key here
          """)
  void aFaultyFigureIsRefusedWithItsCure(String figure, String cure) {
    assertThatThrownBy(() -> Scenario.parse(SWEEP + "  " + figure))
        .isInstanceOf(InvalidScenarioException.class)
        .hasMessageContaining(cure);
  }
}
