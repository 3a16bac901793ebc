package dev.strobe.engine.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.steps.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of dated measurements, as people save them. The model adds up what they hold. */
class SavedSeriesTest {
  @TempDir Path folder;

  private Scenario summing(String rate, String until, String table) throws IOException {
    Files.writeString(folder.resolve("weather.csv"), table);
    String scenario =
        """
        start: 2024-04-03
        model: {series: {table: weather.csv}, equations: {x: %s}}
        initial: {x: 0}
        run: {until: %s}
        """;
    return Scenario.read(
        Files.writeString(folder.resolve("s.yaml"), scenario.formatted(rate, until)));
  }

  /** From the resolved form, which is what the pipeline's workers get. */
  private static double sum(Scenario scenario) throws IOException {
    List<String> results = new ArrayList<>();
    Runs.each(
        new Steps(scenario.toJson()), 1, 1, result -> results.add(result.json()), chunk -> {});
    return new ObjectMapper().readTree(results.get(0)).at("/final/x").asDouble();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,temp\n2024-04-03,1.5\n2024-04-13,2.5\n",
        "date,temp\n2024-04-13,2.5\n2024-04-03,1.5\n",
        "Date;Temp (°C)\r\n03.04.2024;1,5\r\n13.04.2024;2,5\r\n;\r\n",
        "date,temp\n4/3/2024,1.5\n4/13/2024,2.5\n",
        "date,temp\n03/04/24,1.5\n13/04/24,2.5\n",
        "date\ttemp\n3-Apr-24\t1.5\n13-Apr-24\t2.5\n",
        "date,temp\n\"April 3, 2024\",1.5\n\"April 13, 2024\",2.5\n",
        "date,temp\n2024-04-03 00:00:00,1.5\n2024-04-13 00:00:00,2.5\n",
        "date,temp\n20240403,1.5\n20240413,2.5\n"
      })
  void datesAreReadAsSpreadsheetsSpellThem(String table) throws IOException {
    assertThat(sum(summing("temp", "10", table))).isCloseTo(20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2024, 03/05/2024, which number is the month",
    "45385, 45395, spreadsheet's number",
    "3-Apr, 13-Apr, lacks its year",
    "2024-04-03, 2024-04-03, stands twice"
  })
  void datesThatLeaveADoubtAreRefused(String first, String second, String message) {
    String table = "date,temp\n%s,1.5\n%s,2.5\n".formatted(first, second);
    assertThatThrownBy(() -> summing("temp", "10", table)).hasMessageContaining(message);
  }

  @Test
  void twentyYearsOfDailyValuesInThreeColumnsGiveTheTrapezoidSum() throws IOException {
    int days = 7305;
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("date,temp,rain,wind\n");
    double exact = 0;
    for (int day = 0; day <= days; day++) {
      table.append(LocalDate.of(2024, 4, 3).plusDays(day));
      for (int column = 0; column < 3; column++) {
        double value = random.nextInt(4000) / 100.0;
        table.append(',').append(value);
        exact += day == 0 || day == days ? value / 2 : value;
      }
      table.append('\n');
    }

    assertThat(sum(summing("temp + rain + wind", "2044-04-03", table.toString())))
        .isCloseTo(exact, within(1e-11 * exact));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1.25)", "5-10"})
  void aMeasurementThatOnlyLooksLikeArithmeticIsRefused(String cell) {
    String table = "date,temp\n2024-04-03,%s\n2024-04-13,2.5\n".formatted(cell);
    assertThatThrownBy(() -> summing("temp", "10", table))
        .hasMessageContaining(cell + " could mean several things");
  }
}
