package dev.strobe.engine.scenario.read;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.DerivedParameter;
import dev.strobe.engine.scenario.sweep.Axis;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.sweep.SweepReader;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.scenario.text.YamlWriter;
import dev.strobe.engine.syntax.Parser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a study, or one point of it, back as a scenario in JSON. */
record StudyWriter(ModelSource source, Declarations names, Model model, Study.Request request) {

  /** A swept parameter is listed too, with its first value, so that it keeps its position. */
  String whole(String name, Sweep sweep) {
    Map<String, Node> scenario = start(name, sweep.parameters(0), sweep.initial(0));
    copy(scenario, "sweep", "run", "analyses", "figures");
    Field swept = source.scenario().get("sweep");
    if (!swept.has("columns") && shortensHeaders(swept)) {
      scenario.put("sweep", swept.node().with("columns", new Node.Mapping(0, Map.of())));
    }
    List<Fault> unseen = source.scenario().faults().spellingWarnings();
    if (!unseen.isEmpty()) {
      scenario.put("warnings", warnings(unseen));
    }
    return json(scenario);
  }

  /**
   * If so, the resolved sweep has {@code columns}, by which {@code SweepTable} knows to do so
   * again.
   */
  private boolean shortensHeaders(Field sweep) {
    return !sweep.faults().isOfStored()
        && SweepReader.tableKeys(sweep, names).contains("columns")
        && sweep.faults().tables().stream()
            .filter(table -> table.path().equals("sweep.table"))
            .flatMap(table -> table.columns().stream())
            .anyMatch(column -> !Parser.isName(column.header().replace(Declarations.START, "")));
  }

  /** The same with only the first row of the sweep's table. */
  String outline(String name, Sweep sweep, Axis table) {
    Map<String, Node> row = new LinkedHashMap<>();
    for (Axis.Column column : table.columns()) {
      row.put(column.name(), new Node.Sequence(0, List.of(number(column.values().at(0)))));
    }
    List<String> labels = table.labels().rows().apply(0);
    for (int k = 0; k < labels.size(); k++) {
      row.put(table.labels().names().get(k), texts(labels.subList(k, k + 1)));
    }
    Map<String, Node> scenario = start(name, sweep.parameters(0), sweep.initial(0));
    Field written = source.scenario().get("sweep");
    Node rest = written.node().with("table", new Node.Mapping(0, row));
    for (String applied : SweepReader.tableKeys(written, names)) {
      rest = rest.without(applied);
    }
    scenario.put("sweep", rest);
    copy(scenario, "run", "analyses");
    return json(scenario);
  }

  /** Its labels go to {@code risk}, which chooses its draws by them. */
  String point(String name, double[] parameters, double[] initial, List<String> labels) {
    Map<String, Node> scenario = start(name, parameters, initial);
    copy(scenario, "run", "analyses");
    Field risk = request.analyses().get("risk");
    if (risk != null && risk.has("draws") && !labels.isEmpty()) {
      Stream<String> given = risk.get("group").items().stream().map(label -> label.text(""));
      Node group = texts(Stream.concat(given, labels.stream()).toList());
      scenario.put(
          "analyses", analyses(request.analyses()).with("risk", risk.node().with("group", group)));
    }
    return json(scenario);
  }

  /** As YAML: all that was asked but the fit, and a run to the last count if there was none. */
  String fitted(
      String name,
      double[] parameters,
      double[] initial,
      double lastCount,
      Map<String, List<String>> groups,
      Map<String, List<String>> draws) {
    Map<String, Node> scenario = start(name, parameters, initial);
    if (!groups.isEmpty()) {
      scenario.put("sweep", new Node.Mapping(0, Map.of("table", columns(groups))));
    }
    copy(scenario, "run");
    if (request.run() == null) {
      Node run = scenario.getOrDefault("run", new Node.Mapping(0, Map.of()));
      scenario.put("run", run.with("until", number(lastCount)));
    }
    Map<String, Field> others = new LinkedHashMap<>(request.analyses());
    Field fit = Objects.requireNonNull(others.remove("fit"));
    // The draws are long, so they come last.
    Field risk =
        Objects.requireNonNullElse(
            others.remove("risk"), fit.holding(new Node.Mapping(0, Map.of())));
    Node options = risk.node();
    if (!draws.isEmpty() && !risk.has("draws")) {
      options = options.with("draws", columns(draws));
    }
    // What the fit has found replaces what was guessed before it.
    Map<String, Node> vary = new LinkedHashMap<>();
    risk.get("vary").entries().forEach((input, law) -> vary.put(input, law.node()));
    vary.keySet()
        .removeIf(
            input -> groups.containsKey(input) || (draws.containsKey(input) && !risk.has("draws")));
    if (!vary.isEmpty()) {
      options = options.with("vary", new Node.Mapping(0, vary));
    } else if (risk.has("vary")) {
      // There is then one run for each row of the draws.
      options = options.without("vary").without("runs");
    }
    if (!draws.isEmpty() || !vary.isEmpty() || risk.has("draws")) {
      others.put("risk", risk.holding(options));
    }
    if (!others.isEmpty()) {
      scenario.put("analyses", analyses(others));
    }
    return YamlWriter.write(new Node.Mapping(0, scenario));
  }

  private static Node columns(Map<String, List<String>> table) {
    Map<String, Node> columns = new LinkedHashMap<>();
    table.forEach((header, cells) -> columns.put(header, texts(cells)));
    return new Node.Mapping(0, columns);
  }

  String other(
      String title,
      double[] parameters,
      double[] initial,
      @Nullable Run run,
      List<String> analyses) {
    String name = title.substring(0, Math.min(title.length(), ScenarioLimits.TITLE_LENGTH));
    Map<String, Node> scenario = start(name, parameters, initial);
    Node written = run(run, request.tolerance()).with("steps", number((double) request.steps()));
    Field seed = source.scenario().get("run").get("seed");
    scenario.put("run", seed.isPresent() ? written.with("seed", seed.node()) : written);
    scenario.put("analyses", texts(analyses));
    return json(scenario);
  }

  /** Each with its options, or with an empty map. */
  static Node analyses(Map<String, Field> analyses) {
    Map<String, Node> all = new LinkedHashMap<>();
    Node none = new Node.Mapping(0, Map.of());
    analyses.forEach((name, options) -> all.put(name, options.isPresent() ? options.node() : none));
    return new Node.Mapping(0, all);
  }

  static Node run(@Nullable Run run, double tolerance) {
    Map<String, Node> entries = new LinkedHashMap<>();
    if (run != null) {
      if (run.periods() != null) {
        entries.put("periods", number((double) run.periods()));
      } else if (run.until() != null) {
        entries.put("until", number(run.until()));
      }
      entries.put("discard", number(run.discard()));
      entries.put("samples", number(run.samples()));
    }
    entries.put("tolerance", number(tolerance));
    return new Node.Mapping(0, entries);
  }

  private Map<String, Node> start(String name, double[] parameters, double[] initial) {
    Map<String, Node> scenario = new LinkedHashMap<>();
    scenario.put("name", new Node.Scalar(0, name));
    copy(scenario, "start");
    scenario.put("model", source.resolved());
    scenario.put("parameters", withFormulas(values(model.parameters(), parameters), names.derived));
    Node starts = values(List.copyOf(names.starts.keySet()), initial);
    scenario.put("initial", withFormulas(starts, names.derivedStarts));
    copy(scenario, "history", "functions", "definitions", "outputs", "hypotheses", "criteria");
    return scenario;
  }

  private static Node withFormulas(Node values, Map<String, DerivedParameter> formulas) {
    Node all = values;
    for (Map.Entry<String, DerivedParameter> each : formulas.entrySet()) {
      all = all.with(each.getKey(), each.getValue().field().node());
    }
    return all;
  }

  static Node values(List<String> names, double[] values) {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      entries.put(names.get(i), number(values[i]));
    }
    return new Node.Mapping(0, entries);
  }

  private void copy(Map<String, Node> scenario, String... keys) {
    for (String key : keys) {
      if (source.scenario().has(key)) {
        scenario.put(key, source.scenario().get(key).node());
      }
    }
  }

  /** Without their lines, which differ between the written and the resolved scenario. */
  static Node warnings(List<Fault> warnings) {
    List<Node> items = new ArrayList<>();
    for (Fault warning : warnings) {
      Node path = new Node.Mapping(0, Map.of("path", new Node.Scalar(0, warning.path())));
      items.add(path.with("message", new Node.Scalar(0, warning.message())));
    }
    return new Node.Sequence(0, items);
  }

  static Node texts(List<String> texts) {
    return new Node.Sequence(
        0, texts.stream().<Node>map(text -> new Node.Scalar(0, text)).toList());
  }

  static Node number(double value) {
    return new Node.Scalar(0, Numbers.exact(value));
  }

  private static String json(Map<String, Node> scenario) {
    return Document.toJson(new Node.Mapping(0, scenario)::write);
  }
}
