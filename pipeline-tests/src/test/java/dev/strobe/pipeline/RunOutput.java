package dev.strobe.pipeline;

import com.fasterxml.jackson.core.JsonParser;
import dev.strobe.engine.Result;
import dev.strobe.engine.Scenario;
import dev.strobe.web.ResultsTable;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The contents of results.jsonl and trajectory.csv. */
record RunOutput(String results, String trajectory) {
  /** Several tests run the same samples, and some of those take long. */
  private static final Map<String, RunOutput> KNOWN = new ConcurrentHashMap<>();

  /** What the engine gives in process, which every run through a pipeline must equal. */
  static RunOutput of(String text) throws Exception {
    if (!KNOWN.containsKey(text)) {
      KNOWN.put(text, compute(text));
    }
    return KNOWN.get(text);
  }

  private static RunOutput compute(String text) throws Exception {
    Scenario scenario = Scenario.parse(text);
    var results = new StringBuilder();
    var trajectory = new StringBuilder(header(scenario));
    run(scenario, results::append, trajectory::append);
    return new RunOutput(results.toString(), trajectory.toString());
  }

  static String header(Scenario scenario) {
    return "point,t,event," + String.join(",", scenario.columns()) + "\n";
  }

  static void run(Scenario scenario, Consumer<String> results, Consumer<String> trajectory)
      throws Exception {
    scenario.run(
        Runtime.getRuntime().availableProcessors(),
        new Scenario.Listener() {
          @Override
          public void trajectory(String rows) {
            trajectory.accept(rows);
          }

          @Override
          public void result(Result result) {
            results.accept(result.json() + "\n");
          }

          @Override
          public void progress(double fraction) {}
        });
  }

  /** The contents of results.csv, as the command derives them. */
  String table() throws IOException {
    var table = new ResultsTable();
    var csv = new StringWriter();
    try (JsonParser first = RestClient.JSON.createParser(results);
        JsonParser second = RestClient.JSON.createParser(results)) {
      table.scan(first);
      table.writeHeader(csv);
      table.writeRows(second, csv);
    }
    return csv.toString();
  }

  /** Short, since the files may have millions of characters. */
  @Override
  public String toString() {
    return "%d results (hash %x) and %d rows (hash %x)"
        .formatted(
            results.lines().count(),
            results.hashCode(),
            trajectory.lines().count(),
            trajectory.hashCode());
  }
}
