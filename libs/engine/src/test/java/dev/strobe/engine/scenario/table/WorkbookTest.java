package dev.strobe.engine.scenario.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  @TempDir Path folder;

  /** A sheet of notes, and then releases under a merged title. The cell B4 holds 777. */
  private static byte[] releases(String formatOfB4) throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(saved, "Strobe", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Made up");
      Worksheet sheet = book.newWorksheet("Releases");
      sheet.value(0, 0, "Spring, 2024");
      sheet.range(0, 0, 0, 1).merge();
      sheet.value(2, 0, "Date");
      sheet.value(2, 1, "Wasps\nsent");
      sheet.value(3, 0, LocalDate.of(2024, 4, 3));
      sheet.style(3, 0).format("dd/mm/yy").set();
      sheet.value(3, 1, 777);
      sheet.style(3, 1).format(formatOfB4).set();
      sheet.value(3, 2, "late");
    }
    return saved.toByteArray();
  }

  /** The workbook with a change to the XML of each of its parts. */
  private static byte[] edited(byte[] book, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    Path file = Files.write(Files.createTempFile("book", ".xlsx"), book);
    try (ZipFile in = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(saved)) {
      for (ZipEntry part : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(
            change
                .apply(new String(in.getInputStream(part).readAllBytes(), UTF_8))
                .getBytes(UTF_8));
      }
    } finally {
      Files.delete(file);
    }
    return saved.toByteArray();
  }

  private static byte[] withB4(String cell) throws IOException {
    return edited(releases("0"), xml -> xml.replaceFirst("<c r=\"B4\".*?</c>", cell));
  }

  private static String text(byte[] book) {
    return Scenario.tableText(book, "r.xlsx", "Releases").text();
  }

  private Scenario read(byte[] book, String sheet) throws IOException {
    Files.write(folder.resolve("r.xlsx"), book);
    String scenario =
        """
        start: 2024-04-01
        model:
          equations: {y: 0}
          pulses: [{table: r.xlsx, set: {y: y + Wasps_sent}, %s}]
        initial: {y: 0}
        run: {until: 9}
        """;
    return Scenario.read(Files.writeString(folder.resolve("s.yaml"), scenario.formatted(sheet)));
  }

  @Test
  void aSheetBecomesALineForEachRow() throws IOException {
    TableText table = Scenario.tableText(releases("0"), "r.xlsx", "releases");

    assertThat(table.sheets()).containsExactly("Notes", "Releases");
    assertThat(table.text())
        .isEqualTo("\"Spring, 2024\",,\n\nDate,\"Wasps sent\",\n2024-04-03,777,late\n");
  }

  @Test
  void theResolvedScenarioNeedsNeitherTheFileNorItsSheet() throws IOException {
    Scenario scenario = read(releases("0"), "sheet: Releases");

    assertThat(scenario.describe()).contains("\"rows\":1,\"from\":2,\"to\":2");
    assertThat(Scenario.parse(scenario.toJson()).describe()).isEqualTo(scenario.describe());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0%                 | 0.125          | 0.125
          0.0 "days";[Red]0  | 2.3456         | 2.3456
          0.00E+00           | 1.2E-7         | 1.2e-7
          d-mmm              | 45385          | 2024-04-03
          m/d/yy h:mm        | 45385.24999999 | 2024-04-03 06:00
          h:mm AM/PM         | 0.75           | 18:00:00
          """)
  void aNumberKeepsItsValueAndADateItsYear(String format, String stored, String read)
      throws IOException {
    byte[] book = edited(releases(format), xml -> xml.replace(">777<", ">" + stored + "<"));

    assertThat(text(book)).endsWith("," + read + ",late\n");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    byte[] book = edited(releases("0"), xml -> xml.replace("date1904=\"false\"", "date1904=\"1\""));

    assertThat(text(book)).contains("2028-04-04,777");
  }

  @Test
  void aFormulaGivesTheValueThatWasSavedWithIt() throws IOException {
    assertThat(text(withB4("<c r=\"B4\"><f>6*7</f><v>42</v></c>"))).contains(",42,");
    assertThat(text(withB4("<c r=\"B4\" t=\"str\"><f>A1</f><v></v></c>"))).contains(",,late");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <c r="B4"><f>6*7</f><v></v></c>              | [row 4]: =6*7 is a formula without its value
          <c r="B4"><f>6*7</f></c>                     | [row 4]: =6*7 is a formula without its value
          <c r="B4" t="e"><f>1/0</f><v>#DIV/0!</v></c> | [row 4]: #DIV/0! is not a number
          <c r="B4" t="s"><v>2000000000</v></c>        | cannot be read as a workbook
          <c r="ZZZZZZ4"><v>1</v></c>                  | cannot be read as a workbook
          """)
  void aCellWithoutANumberIsRefused(String cell, String message) {
    assertThatThrownBy(() -> read(withB4(cell), "sheet: Releases")).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sheet: Relaeses"})
  void theWrongSheetIsRefusedWithTheNamesOfAll(String sheet) {
    assertThatThrownBy(() -> read(releases("0"), sheet)).hasMessageContaining("Notes, Releases");
  }

  @Test
  void aFirstSheetWithoutATableStillGivesTheOthersToChooseFrom() throws IOException {
    assertThat(Scenario.tableText(releases("0"), "r.xlsx", null).sheets()).contains("Releases");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] book = withB4(" ".repeat(ScenarioLimits.WORKBOOK_BYTES));

    assertThatThrownBy(() -> text(book)).hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void aDamagedWorkbookOrAnotherKindIsRefusedWithTheCure() throws IOException {
    byte[] book = releases("0");

    assertThatThrownBy(() -> text(Arrays.copyOf(book, book.length / 2)))
        .isInstanceOf(InvalidScenarioException.class)
        .hasMessageContaining("save it again");
    assertThatThrownBy(() -> Scenario.tableText(book, "r.ods", null))
        .hasMessageContaining("Save it as .xlsx");
  }
}
