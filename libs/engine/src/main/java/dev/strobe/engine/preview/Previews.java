package dev.strobe.engine.preview;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.preview.ZeroLines.Vertex;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.read.Run;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.steps.Advanced;
import dev.strobe.engine.steps.Chunk;
import dev.strobe.engine.steps.Steps;
import dev.strobe.engine.verdict.Verdict;
import java.io.UncheckedIOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Computes previews of single points, for Strobe's own pictures. Each takes one slice of the
 * ordinary steps, so its work is bounded and its numbers are those of a run. The last few models
 * stay compiled, which is what makes a slider quick. Threads may share an instance.
 */
public final class Previews {
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build());

  private static final long OPERATIONS = 400_000_000;
  private static final int MODELS_KEPT = 8;

  /** The start of a run lasts at most so many periods, unless more are asked for. */
  private static final int PERIODS = 200;

  /** How long a scenario without a run is followed, in periods or else in units of time. */
  private static final int WITHOUT_RUN = 50;

  private static final int SAMPLES = 4000;
  private static final int LEAST_SAMPLES_PER_PERIOD = 8;
  private static final int MOST_NUMBERS = 240_000;

  private record Key(Model model, double tolerance, long stepBudget) {}

  private record Compiled(Dynamics dynamics, Optional<PhasePlane> plane) {}

  /** The rows that a slice gave, and the result if the slice was enough for it. */
  private record Slice(List<Chunk> chunks, boolean ended, Optional<String> result) {}

  private final Map<Key, Compiled> compiled = new LinkedHashMap<>(16, 0.75f, true);
  private final long operations;

  /** Previews that give up after some tenths of a second. */
  public Previews() {
    this(OPERATIONS);
  }

  /** Previews that give up after about so many operations of integration, or of analysis. */
  Previews(long operations) {
    this.operations = operations;
  }

  /**
   * One line of JSON: {@code {point, rows: [{t, event, state}], cut, error, plane}}. The rows run
   * from t = 0, whatever the scenario discards. {@code cut} says that the bound ended them early,
   * and {@code error} that the run failed. Only a model with a phase plane has {@code plane}.
   *
   * @param until the time to reach, if the run is that long; 0 for the usual length
   */
  public String start(Scenario scenario, long point, double until) {
    try {
      return computeStart(scenario, point, until);
    } catch (InvalidScenarioException refusal) {
      // A scenario without a run need not have all that a run takes.
      ObjectNode preview = JSON.createObjectNode().put("point", point);
      preview.putArray("rows");
      return write(preview.put("cut", false).put("error", refusal.faults().get(0).message()));
    }
  }

  private String computeStart(Scenario scenario, long point, double until) {
    Study whole = StudyReader.resolved(scenario.pointScenario(point));
    Compiled model = compile(whole);
    double[] parameters = whole.parameters(0);
    Run run = opening(new Setting(whole, model.dynamics()), until);
    // Where pulses keep changing a parameter, no one plane describes the run.
    Optional<PhasePlane> shown =
        whole.species().equals(whole.model().species()) ? model.plane() : Optional.empty();
    List<String> analyses = shown.isPresent() ? List.of("equilibria") : List.of();
    Slice slice =
        slice(
            StudyReader.resolved(
                whole.pointScenario("", parameters, whole.initial(0), run, analyses)));

    ObjectNode preview = JSON.createObjectNode().put("point", point);
    ArrayNode rows = preview.putArray("rows");
    List<String> columns = scenario.columns();
    int most = MOST_NUMBERS / (columns.size() + 1);
    slice.chunks().stream()
        .flatMap(chunk -> chunk.csv().lines())
        .limit(most)
        .forEach(line -> addRow(line, rows));
    preview.put("cut", !slice.ended() || rows.size() == most);
    JsonNode result = ResultJson.parse(slice.result().orElse("{}"));
    if (result.has("error")) {
      preview.set("error", result.get("error"));
    }
    if (shown.isPresent()) {
      PhasePlane plane = shown.get();
      JsonNode equilibria = result.path("equilibria");
      List<DoubleSummaryStatistics> window =
          Batches.map(
              plane.species(), name -> window(rows, columns.indexOf(name), equilibria, name));
      ObjectNode drawn =
          plane.at(
              parameters,
              new Vertex(window.get(0).getMin(), window.get(1).getMin()),
              new Vertex(window.get(0).getMax(), window.get(1).getMax()));
      drawn.set("equilibria", equilibria.isArray() ? equilibria : null);
      preview.set("plane", drawn);
    }
    return write(preview);
  }

  /**
   * One line of JSON: {@code {result, verdict}}, as a run of this point alone would give them, or
   * both null if that takes more work than the bound.
   */
  public String verdict(Scenario scenario, long point) {
    Study study = StudyReader.resolved(scenario.pointScenario(point));
    ObjectNode preview = JSON.createObjectNode().putNull("result").putNull("verdict");
    slice(study)
        .result()
        .ifPresent(
            result -> {
              preview.set("result", ResultJson.parse(result));
              Verdict.of(study.describe(), result).forEach(preview.putArray("verdict")::add);
            });
    return write(preview);
  }

  /** Without a period, the start lasts as long as the kept time, or a fifth of the run. */
  private static Run opening(Setting setting, double until) {
    Run run = setting.study().run();
    double[] parameters = setting.study().parameters(0);
    boolean periodic = setting.study().model().period() != null;
    double unit = periodic ? setting.dynamics().flow().period(parameters) : 1;
    double end = run == null ? Double.POSITIVE_INFINITY : setting.end(parameters);
    double usual =
        run == null
            ? WITHOUT_RUN * unit
            : periodic ? PERIODS * unit : Math.max(end - run.discard(), end / 5);
    double length = Math.min(Math.min(end, until > 0 ? until : usual), MOST_NUMBERS * 1e3 * unit);
    int perPeriod = (int) Math.min(400, Math.ceil(SAMPLES * unit / length));
    return new Run(
        null, length, 0, periodic ? Math.max(LEAST_SAMPLES_PER_PERIOD, perPeriod) : SAMPLES);
  }

  private Slice slice(Study study) {
    Steps steps = new Steps(new Setting(study, compile(study).dynamics()), operations);
    Advanced advanced = steps.advance(steps.batch(0, 1));
    Optional<String> result =
        advanced.ends().stream()
            .flatMap(ends -> steps.analyse(ends).results().stream())
            .map(each -> each.json())
            .findFirst();
    return new Slice(advanced.chunks(), advanced.continuation().isEmpty(), result);
  }

  /** Adds a row of trajectory.csv. */
  private static void addRow(String line, ArrayNode rows) {
    List<String> fields = List.of(line.split(",", -1));
    ObjectNode row = rows.addObject().put("t", Double.parseDouble(fields.get(1)));
    ArrayNode state = row.put("event", fields.get(2)).putArray("state");
    for (String field : fields.subList(3, fields.size())) {
      double value = field.isEmpty() ? Double.NaN : Double.parseDouble(field);
      state.add(Double.isFinite(value) ? Double.valueOf(value) : null);
    }
  }

  /** A range that holds 0, the run, and the equilibria that are not far from it. */
  private static DoubleSummaryStatistics window(
      ArrayNode rows, int index, JsonNode equilibria, String name) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    range.accept(0);
    rows.forEach(row -> range.accept(row.path("state").path(index).asDouble()));
    double reach = range.getMax() > 0 ? 2 * range.getMax() : Double.POSITIVE_INFINITY;
    for (JsonNode equilibrium : equilibria) {
      double value = equilibrium.path("state").path(name).asDouble();
      range.accept(value <= reach ? value : 0);
    }
    range.accept(range.getMax() > range.getMin() ? 1.1 * range.getMax() : 1);
    range.accept(1.1 * range.getMin());
    return range;
  }

  private synchronized Compiled compile(Study study) {
    Compiled model =
        compiled.computeIfAbsent(
            new Key(study.model(), study.tolerance(), study.stepBudget()),
            key -> new Compiled(new Setting(study).dynamics(), PhasePlane.of(key.model())));
    if (compiled.size() > MODELS_KEPT) {
      compiled.remove(compiled.keySet().iterator().next());
    }
    return model;
  }

  private static String write(JsonNode json) {
    try {
      return JSON.writeValueAsString(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
