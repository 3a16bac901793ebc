package dev.strobe.engine.scenario.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.InvalidScenarioException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LooseRowsTest {
  private static Fault fault(String table) {
    String text = "model: holling3\nsweep:\n  table:" + table;
    return catchThrowableOfType(InvalidScenarioException.class, () -> Scenario.parse(text))
        .faults()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " |\nmu,T\n1,2\nrun: {periods: 1}\n",
        " |\nmu,T\n1,2",
        " |\n  mu;T\n  1;2\n",
        " |\n    mu,T\n1,2\n3,4\n",
        " | # sites.csv\nmu\tT\n1\t2\n",
        " |\n\"mu\",\"T\"\n1,2\n",
        " |\n\tmu,T\n\t1,2\n",
        " |mu,T\n1,2\n",
        " | mu,T\n1,2\n",
        "\nmu,T\n1,2\n"
      })
  void rowsThatAreNotIndentedGetThatCure(String table) {
    Fault fault = fault(table);
    assertThat(fault.message()).contains("under 'table: |' (line 3)", "each row with 4 spaces");
    assertThat(fault.line()).isBetween(3, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run\n", "run:\n  until: 1\n  a, b\n"})
  void aMistakeAfterASoundTableKeepsItsOwn(String rest) {
    assertThat(fault(" |\n    mu,T\n    1,2\n" + rest).message()).contains("needs a colon");
  }
}
