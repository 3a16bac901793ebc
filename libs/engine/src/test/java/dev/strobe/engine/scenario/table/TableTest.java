package dev.strobe.engine.scenario.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.scenario.sweep.PartialTable;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.YamlWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
  /** Its table begins on line 8. */
  private static String withSeries(String table) {
    return """
        start: 2024-04-01
        initial: {x: 0}
        run: {until: 2}
        model:
          equations: {x: temp}
          series:
            table: |
        """
        + table.replaceAll("(?m)^", "      ");
  }

  @ParameterizedTest
  @CsvSource({"'1,warm'", "'1,-999'", "'1,3-5'", "'1,2,3,4'", "'0,2'", "'30.02.2024,2'"})
  void aFaultInARowHasThatRowsLine(String row) {
    String table = "Station 4\n\nt,temp,note\n0,1,\"two\nlines\"\n" + row + "\n2,3\n";

    assertThat(Studies.faults(withSeries(table))).extracting(Fault::line).containsExactly(13);
  }

  @Test
  void aFilesTextHasALineForEachRowAndCanBePasted() {
    String file = "  Station 4\r\n\r\nt;temp;note\r\n0;1,5;\"two\r\nlines\"\r\n2;warm\7\r\n";
    TableText table = Scenario.tableText(file.getBytes(UTF_8), "w.csv", null);

    assertThat(table.sheets()).isEmpty();
    assertThat(Studies.faults(withSeries(table.text())))
        .singleElement()
        .returns("model.series.table.temp[row 5]", Fault::path)
        .returns(12, Fault::line);
  }

  @Test
  void aFileThatIsNoTableOrFarTooLongIsRefused() {
    byte[] prose = "Dear Ann,\nno counts today.\n".getBytes(UTF_8);
    byte[] endless = ("t\n" + "1\n".repeat(3 * ScenarioLimits.TABLE_ROWS)).getBytes(UTF_8);

    assertThatThrownBy(() -> Scenario.tableText(prose, "w.csv", null))
        .hasMessageContaining("a row of names");
    assertThatThrownBy(() -> Scenario.tableText(endless, "w.csv", null))
        .hasMessageContaining("limit of 200,000 rows");
  }

  @Test
  void theDescriptionSaysWhatWasUnderstoodAndTheResolvedFormSaysTheSame() {
    Scenario scenario =
        Scenario.parse(withSeries("year,doy,Temp (°C)\n2024,92,1\n2024,93,\n2024,95,2\n"));

    assertThat(scenario.describe())
        .contains(
            "[{\"path\":\"model.series.table\",\"columns\":[\"t\",\"Temp\"],\"rows\":3,\"from\":0,\"to\":3}]");
    assertThat(scenario.warnings()).hasSize(1);
    assertThat(Scenario.parse(scenario.toJson()).describe()).isEqualTo(scenario.describe());
  }

  @Test
  void eachHeaderIsANameEvenIfTwoShareAShortOne() {
    Faults faults = new Faults();
    String draws = "draws: \"r,initial.x (a),initial.x (b),initial.y\\n1,2,3,4\\n\"";
    Table table = Table.read(new Field(Document.parse(draws, faults), "", faults), "draws");

    assertThat(table.headers().stream().map(header -> table.measurements(header)[0]))
        .containsExactly(1.0, 2.0, 3.0, 4.0);
    assertThat(table.written(table.match("initial.y"))).isEqualTo("initial.y");
    assertThat(faults.list()).isEmpty();
  }

  @Test
  void thePipelineSweepsTheChosenRowsAndColumns() {
    SplitScenario split =
        Studies.of(
                """
                model: holling3
                run: {periods: 1}
                sweep:
                  table: "Site name,Release,T (d)\\nA,1,2\\nB,3,4\\nB,5,6\\n"
                  columns: {mu: Release}
                  rows: {Site name: B}
                """)
            .split()
            .orElseThrow();
    PartialTable rows = new PartialTable(split.table());
    rows.supply(split.table());
    Study study = StudyReader.resolved(split.outline()).withTable(rows);

    assertThat(study.sweptNames()).containsExactly("mu", "T");
    assertThat(study.labelNames()).containsExactly("Site name");
    assertThat(study.swept(1)).containsExactly(5, 6);
  }

  @Test
  void aTableIsWrittenBackAsLinesThatCanBeEdited() {
    Node scenario = Document.parse(withSeries("t,temp\n\n0,1\n2,3\n"), new Faults());
    String written = YamlWriter.write((Node.Mapping) scenario);

    assertThat(written).endsWith("table: |\n      t,temp\n\n      0,1\n      2,3\n");
  }
}
