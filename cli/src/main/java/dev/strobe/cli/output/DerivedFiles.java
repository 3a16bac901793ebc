package dev.strobe.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.preview.Previews;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.verdict.SweepVerdict;
import dev.strobe.web.Report;
import dev.strobe.web.ResultsTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Derives the table, the verdict, further scenarios and the report from a run's results. */
public final class DerivedFiles {
  private static final int COUNTEREXAMPLES_PER_CRITERION = 10;

  private static final int MOST_FITTED = 100;

  private final OutputFolder folder;
  private final Map<String, Integer> contradictions = new HashMap<>();
  private final List<String> counterexamples = new ArrayList<>();
  private final List<String> fitted = new ArrayList<>();
  private final List<String> draws = new ArrayList<>();
  private List<String> verdict = List.of();
  private long failed;

  private DerivedFiles(OutputFolder folder) {
    this.folder = folder;
  }

  public static DerivedFiles write(Scenario scenario, OutputFolder folder) throws IOException {
    DerivedFiles derived = new DerivedFiles(folder);
    derived.write(scenario);
    return derived;
  }

  private void write(Scenario scenario) throws IOException {
    String description = scenario.describe();
    SweepVerdict summary = new SweepVerdict(description);
    ResultsTable table = new ResultsTable();
    try (JsonParser results = results()) {
      while (results.nextToken() != null) {
        JsonNode result = JsonFiles.MAPPER.readTree(results);
        summary.add(result);
        table.scan(result.traverse());
        writeCounterexamples(result);
        writeFitted(result);
        failed += result.path("status").asText().equals("failed") ? 1 : 0;
      }
    }
    verdict = summary.sentences();
    Files.write(folder.file(OutputFolder.VERDICT), verdict);
    try (JsonParser results = results();
        Writer csv = Files.newBufferedWriter(folder.file(OutputFolder.TABLE))) {
      table.writeHeader(csv);
      table.writeRows(results, csv);
    }
    if (table.isCut()) {
      Terminal.note(
          "%s has reached its limit of %s. %s has every field."
              .formatted(
                  OutputFolder.TABLE,
                  Terminal.count(ResultsTable.COLUMN_LIMIT, "column"),
                  OutputFolder.RESULTS));
    }
    Previews previews = new Previews();
    Report.write(
        folder.unfinished(),
        description,
        verdict,
        (point, until) -> previews.start(scenario, point, until));
  }

  private JsonParser results() throws IOException {
    return JsonFiles.MAPPER.createParser(folder.file(OutputFolder.RESULTS).toFile());
  }

  private void writeCounterexamples(JsonNode result) throws IOException {
    for (Map.Entry<String, JsonNode> each :
        result.path("stability").path("criteria").properties()) {
      JsonNode scenario = each.getValue().path("counterexample");
      if (scenario.isTextual()
          && contradictions.merge(each.getKey(), 1, Integer::sum)
              <= COUNTEREXAMPLES_PER_CRITERION) {
        String name = fileName(each.getKey(), result.path("point").asLong());
        Files.writeString(folder.file(name), scenario.asText());
        counterexamples.add(name);
      }
    }
  }

  private void writeFitted(JsonNode result) throws IOException {
    JsonNode scenario = result.path("fit").path("scenario");
    if (scenario.isTextual() && fitted.size() < MOST_FITTED) {
      String name = OutputFolder.FITTED + "-point-" + result.path("point").asLong() + ".yaml";
      Files.writeString(folder.file(name), scenario.asText());
      fitted.add(name);
      writeDraws(result.path("fit").path("draws"), result.path("point").asLong());
    }
  }

  /** A header begins with the name of an unknown, so no spreadsheet takes it for a formula. */
  private void writeDraws(JsonNode columns, long point) throws IOException {
    if (columns.isEmpty()) {
      return;
    }
    String name = OutputFolder.DRAWS + "-point-" + point + ".csv";
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVPrinter csv = format.print(folder.file(name), UTF_8)) {
      csv.printRecord(columns.propertyStream().map(Map.Entry::getKey));
      for (int row = 0; row < columns.elements().next().size(); row++) {
        int at = row;
        csv.printRecord(
            columns.valueStream().map(column -> Numbers.exact(column.get(at).asDouble())));
      }
    }
    draws.add(name);
  }

  /** Any system takes this name, whatever the criterion is called. */
  private String fileName(String criterion, long point) {
    String safe = criterion.replaceAll("[^\\w-]", "_");
    String stem =
        OutputFolder.COUNTEREXAMPLE_PREFIX + safe.substring(0, Math.min(safe.length(), 60));
    String ending = "-point-" + point + ".yaml";
    while (counterexamples.stream().anyMatch((stem + ending)::equalsIgnoreCase)) {
      stem += "_";
    }
    return stem + ending;
  }

  public List<String> verdict() {
    return verdict;
  }

  public List<String> fitted() {
    return fitted;
  }

  public List<String> draws() {
    return draws;
  }

  public List<String> counterexamples() {
    return counterexamples;
  }

  public long failed() {
    return failed;
  }
}
