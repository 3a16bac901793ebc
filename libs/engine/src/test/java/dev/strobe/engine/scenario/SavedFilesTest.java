package dev.strobe.engine.scenario;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.read.Studies;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give what the clean file gives, or a message that says why not. */
class SavedFilesTest {
  private static final String CLEAN =
      "name: Marienkäfer\nmodel: holling3\nparameters:\n  mu: 0.002\nrun: {periods: 5}\n";

  @TempDir Path folder;

  private Study read(byte[] scenario) throws IOException {
    Faults faults = new Faults();
    Study study =
        StudyReader.read(
            new ByteArrayInputStream(scenario), folder.resolve("s.yaml"), List.of(), faults);
    faults.throwIfAny();
    return study;
  }

  private Study sweptOver(byte[] table) throws IOException {
    Files.write(folder.resolve("sets.csv"), table);
    return read((CLEAN + "sweep: {table: sets.csv}").getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-8,false",
    "windows-1252,false",
    "ISO-8859-1,false"
  })
  void anyEncodingWithAnyLineEnd(String encoding, boolean mark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = (mark ? "\uFEFF" : "") + CLEAN.replace("\n", end);

      assertThat(read(text.getBytes(Charset.forName(encoding))).toJson())
          .isEqualTo(Studies.of(CLEAN).toJson());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"°C", "ä", "Größe", "año", "m²", "€"})
  void aSingleSignAtTheVeryEndShowsTheEncoding(String name) throws IOException {
    for (String encoding : List.of("UTF-8", "windows-1252")) {
      byte[] saved = ("model: holling3\nrun: {periods: 1}\nname: " + name).getBytes(encoding);

      assertThat(read(saved).name()).isEqualTo(name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-32"})
  void anUnusualEncodingIsRefusedWithTheCure(String encoding) {
    assertThatThrownBy(() -> read(CLEAN.getBytes(encoding)))
        .hasMessageContaining("Save it as text in UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'0.002'", "\"2e-3\"", "2E-3", "2e−3", "2 × 10^−3", "2·10⁻³", "\u00a00.002\u200b"})
  void numbersAsTheyAreTypedAndPasted(String number) {
    assertThat(Studies.of(CLEAN.replace("0.002", number)).parameters(0))
        .isEqualTo(Studies.of(CLEAN).parameters(0));
  }

  @Test
  void noBreakSpacesAndJsonWithTabs() {
    String json =
        "{\n\t\"name\": \"Marienk\\u00e4fer\",\n\t\"model\":\"holling3\",\n"
            + "\t\"parameters\":{\"mu\":2e-3},\n\t\"run\":{\"periods\":5}\n}";

    assertThat(Studies.of(json).toJson()).isEqualTo(Studies.of(CLEAN).toJson());
    assertThat(Studies.of(CLEAN.replace(' ', '\u00a0')).toJson())
        .isEqualTo(Studies.of(CLEAN).toJson());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mu,T\n0.5,2\n1.25,3",
        "\uFEFFmu;T\r\n0,5;2\r\n1,25;3\r\n",
        "mu;T\n0.5;2\n1.25;3\n",
        "sep=;\nmu;T\n0,5;2\n1,250;3\n",
        "mu\tT\n0,5\t2\n1,25\t3\n",
        " mu , T \n 0.5 ,\u00a02\n1.25, 3 \n",
        "\n\nmu,T,,\n,,,\n0.5,2,,\n\n1.25,3,,\n,,,\n",
        "Trial 3, spring; east field\n2024-05-01\n\nmu,T\n0.5,2\n1.25,3\n",
        "MU,t\n0.5,2\n1.25,3\n",
        "Site,mu,T,Remarks\nnorth,0.5,2,\nsouth,1.25,3,checked twice\n",
        "```csv\nmu,T\n0.5,2\n1.25,3\n```\n",
        "# mu,T\n0.5,2\n# the wet year\n1.25,3\n",
        "\"mu\",\"T\"\n\"0,5\",\"2\"\n\"1,25\",\"3\"\n",
        "\"\",\"mu\",\"T\"\n\"1\",5E-1,2\n\"2\",1.25,3\n"
      })
  void tablesAsSpreadsheetsSaveThem(String table) throws IOException {
    for (Charset encoding : List.of(UTF_8, UTF_16)) {
      Study study = Studies.of(sweptOver(table.getBytes(encoding)).toJson());

      assertThat(study.sweptNames()).containsExactly("mu", "T");
      assertThat(study.points()).isEqualTo(2);
      assertThat(study.swept(0)).containsExactly(0.5, 2);
      assertThat(study.swept(1)).containsExactly(1.25, 3);
    }
  }

  @Test
  void oneColumnWithDecimalCommasStaysOneColumn() throws IOException {
    assertThat(sweptOver("Releases\nmu\n0,5\n1,25\n".getBytes(UTF_8)).swept(1))
        .containsExactly(1.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mu;T/1.500;2       | mu[row 2]: 1.500 has a mark that could be
          mu;T/1.500;2,5     | 1.500 has a mark
          mu,T/"1,500",2     | 1,500 has a mark
          mu,T/0,5,2         | row 2 has more cells than the header
          mu,T/1,2/3         | sweep.table.T[row 3]: it is missing
          mu,T/1,2/3,NA      | sweep.table.T[row 3]: it is missing
          mu,T/1,2/#REF!,3   | #REF! is not a number
          mu,T/kg,d/1,2      | so could the row above
          site,mu,T/,kg,d/a,1,2 | so could the row above
          site,mu/a,1/Total,1 | row 3 seems to sum up the others
          mu/2024-05-01      | could be a date
          mu,mu/1,2          | mu could be the column
          mu,MU/1,2          | mu is swept twice
          muu,TT/1,2         | Did you mean
          p1,T/30,2          | For 30% write 0.3
          1,2/3,4            | needs a row of names
          mu,T/a,b           | needs a row of names
          """)
  void aTableThatIsAmbiguousOrWrongSaysWhy(String table, String message) {
    assertThatThrownBy(() -> sweptOver(table.replace('/', '\n').getBytes(UTF_8)))
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void aTableOfPulsesGivesTimesAndAmounts() throws IOException {
    Files.writeString(folder.resolve("r.csv"), "Time;Amount;note\n1,5;10;rain, wind\n3;20;\n");
    String scenario =
        """
        model:
          equations: {y: -y}
          pulses: [{table: r.csv, set: {y: y + amount}}]
        initial: {y: 0}
        run: {until: 4}
        """;
    Study study = Studies.of(read(scenario.getBytes(UTF_8)).toJson());

    assertThat(study.model().pulses().get(0).timing())
        .isEqualTo(
            new Pulse.Times(
                List.of(Expr.number(1.5), Expr.number(3)), Map.of("amount", List.of(10.0, 20.0))));
  }

  @Test
  void aTableCanStandInTheScenarioButTextNeverOpensAFile() throws IOException {
    Path table = Files.writeString(folder.resolve("sets.csv"), "mu\n1\n");

    assertThat(Studies.of(CLEAN + "sweep:\n  table: |\n    mu;T\n    0,5;2\n").swept(0))
        .containsExactly(0.5, 2);
    assertThat(Studies.faults(CLEAN + "sweep: {table: '" + table + "'}"))
        .singleElement()
        .asString()
        .contains("it names a file");
  }

  @Test
  void aMissingFileOrAWorkbookIsNamed() {
    assertThatThrownBy(() -> read((CLEAN + "sweep: {table: none.csv}").getBytes(UTF_8)))
        .hasMessageContaining("there is no file");
    assertThatThrownBy(() -> sweptOver("PK\3\4".getBytes(UTF_8))).hasMessageContaining("workbook");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyses: {risk: {draws: absent.csv}}",
        "analyses: {fit: {table: absent.csv, vary: {mu: [0, 1]}}}",
        "sweep: {table: absent.csv}"
      })
  void aFileThatIsNotThereIsTheOnlyFault(String use) {
    byte[] scenario = ("model: holling3\nrun: {periods: 5}\n" + use).getBytes(UTF_8);

    assertThatThrownBy(() -> read(scenario)).message().contains("there is no file").hasLineCount(1);
  }
}
