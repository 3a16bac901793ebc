package dev.strobe.engine.scenario.read;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.criteria.Criterion;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.TableSummary;
import dev.strobe.engine.scenario.TableSummary.Heading;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.sweep.Axis;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.syntax.Definition;
import dev.strobe.engine.syntax.Tex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes what pages and pictures need to know of a study. */
record Description(Study study, ModelSource source, Declarations names) {

  String toJson(Sweep sweep) {
    Model model = study.model();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("name", study.name());
    json.put("model", source.isCatalogue() ? source.name() : "written");
    json.put("source", source.model().get("source").text(""));
    texts(json, "species", study.species());
    texts(json, "outputs", study.outputs().stream().map(Output::name).toList());
    texts(json, "pests", model.pests());
    texts(json, "labels", study.labelNames());
    json.put("start", study.dates().start().orElse(null));
    put(json, "warnings", StudyWriter.warnings(study.warnings()));
    tables(json.putArray("tables"));
    json.put("hasPeriod", model.period() != null);
    if (model.chance() != null) {
      json.put("random", true);
    }
    json.put("points", study.points());
    put(json, "parameters", StudyWriter.values(model.parameters(), study.parameters(0)));
    put(json, "initial", StudyWriter.values(study.species(), study.initial(0)));
    axes(json, sweep.axes());
    Run run = study.run();
    put(json, "run", run == null ? new Node.Empty(0) : StudyWriter.run(run, study.tolerance()));
    put(json, "analyses", evaluated(StudyWriter.analyses(study.analyses())));
    criteria(json.putArray("criteria"));
    if (Delays.areIn(model)) {
      delays(json.putArray("delays"), model);
    }
    if (study.field("figures").isPresent()) {
      json.set("figures", new FiguresReader(study).read());
    }
    ObjectNode tex = json.putObject("tex");
    texts(tex, "equations", equations());
    texts(tex, "pulses", pulses());
    return json.toString();
  }

  /** Options with their constant expressions, such as {@code 2*pi}, as numbers. */
  private Node evaluated(Node options) {
    if (!(options instanceof Node.Scalar)) {
      return options.withParts(this::evaluated);
    }
    Double number = names.dates.inDays(new Field(options, "", new Faults())).number();
    return number == null ? options : StudyWriter.number(number);
  }

  private void tables(ArrayNode all) {
    for (TableSummary table : source.scenario().faults().tables()) {
      ObjectNode one = all.addObject().put("path", table.path());
      texts(one, "columns", table.columns().stream().map(Heading::name).distinct().toList());
      one.put("rows", table.rows());
      TableSummary.Span span = table.span();
      put(one, "from", span == null ? new Node.Empty(0) : StudyWriter.number(span.from()));
      put(one, "to", span == null ? new Node.Empty(0) : StudyWriter.number(span.to()));
    }
  }

  private void axes(ObjectNode json, List<Axis> axes) {
    ArrayNode all = json.putArray("axes");
    for (Axis axis : axes) {
      for (Axis.Column column : axis.columns()) {
        ObjectNode one = all.addObject().put("name", column.name());
        one.put("log", column.log()).put("count", axis.count());
        put(one, "from", StudyWriter.number(column.from()));
        put(one, "to", StudyWriter.number(column.to()));
      }
    }
    boolean sampled = source.scenario().get("sweep").get("sobol").has("ranges");
    json.put("grid", !sampled && axes.stream().allMatch(axis -> axis.columns().size() == 1));
  }

  /** A delay that follows a swept parameter is given by name if it is that parameter, else not. */
  private void delays(ArrayNode all, Model model) {
    for (Delays.Lag lag : Delays.of(model)) {
      ObjectNode one = all.addObject().put("species", lag.species());
      one.put(
          "parameter",
          lag.delay().op() == Op.SYMBOL && model.isConstant(lag.delay())
              ? lag.delay().name()
              : null);
      if (model.isConstant(lag.delay()) && !lag.delay().readsAny(study.sweptNames())) {
        Formulas delay = Formulas.of(model.parameters(), List.of(lag.delay()));
        one.put("value", delay.evaluate(study.parameters(0))[0]);
      }
    }
  }

  private void criteria(ArrayNode all) {
    for (Criterion criterion : study.criteria().list()) {
      ObjectNode one = all.addObject().put("name", criterion.name());
      one.put("claims", criterion.claim().kind().word());
      texts(one, "extinct", criterion.claim().extinct());
      texts(one, "persistent", criterion.claim().persistent());
      one.put("says", criterion.says())
          .put("source", criterion.source())
          .put("own", criterion.own());
    }
  }

  private List<String> equations() {
    List<String> lines = new ArrayList<>();
    for (String species : study.species()) {
      String name = Tex.name(species);
      String rate = tex(source.model().get("equations").get(species));
      Field noise = source.model().get("noise").get(species);
      lines.add(
          noise.isPresent()
              ? "d%s = \\left(%s\\right) dt%s".formatted(name, rate, noise(species, noise))
              : "\\frac{d%s}{dt} = %s".formatted(name, rate));
    }
    for (Definition function : names.shown()) {
      StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
      function.arguments().forEach(argument -> arguments.add(Tex.name(argument)));
      lines.add(Tex.name(function.name()) + arguments + " = " + Tex.of(function.body()));
    }
    names.series.forEach(
        (name, column) -> lines.add(Tex.name(name) + "(t)" + Tex.text(words(column.values()))));
    source
        .section("history")
        .entries()
        .forEach(
            (species, value) ->
                lines.add(Tex.name(species) + "(t) = " + tex(value) + Tex.text(" for ") + "t < 0"));
    return lines;
  }

  private String noise(String species, Field terms) {
    StringBuilder tex = new StringBuilder();
    (terms.isMap() ? terms.entries() : Map.of(species, terms))
        .forEach(
            (name, strength) ->
                tex.append(" + \\left(" + tex(strength) + "\\right) dW_{" + Tex.text(name) + "}"));
    return tex.toString();
  }

  private static String words(TimeSeries series) {
    return ": measured and joined by "
        + (series.isStepwise() ? "steps" : "straight lines")
        + (series.repeats() ? " with period " + Numbers.exact(series.repeat()) : "");
  }

  private List<String> pulses() {
    List<String> lines = new ArrayList<>();
    List<Field> fields = source.model().get("pulses").items();
    for (Pulse pulse : study.model().pulses()) {
      Field field = fields.get(lines.size());
      StringJoiner jumps = new StringJoiner(",\\; ");
      field
          .get("set")
          .entries()
          .forEach((species, value) -> jumps.add(Tex.name(species) + " \\mapsto " + tex(value)));
      lines.add(Tex.text(pulse.name()) + timing(pulse.timing(), field) + ":\\quad " + jumps);
    }
    return lines;
  }

  private String timing(Pulse.Timing timing, Field pulse) {
    StringBuilder tex = new StringBuilder(clause(" at phase ", pulse.get("phase")));
    if (timing instanceof Pulse.Times times) {
      List<Field> listed = names.dates.inDays(pulse.get("times").items());
      tex.append(
          listed.isEmpty() || listed.size() > 6
              ? Tex.text(" at " + times.times().size() + " listed times")
              : Tex.text(" at ")
                  + "t = "
                  + String.join(", ", listed.stream().map(this::tex).toList()));
    }
    tex.append(clause(" at random, at the rate ", pulse.get("rate")));
    tex.append(clause(" of a period ", pulse.get("period")));
    if (timing instanceof Pulse.Phase phase && !phase.every().is(1)) {
      tex.append(clause(" every ", pulse.get("every"))).append(Tex.text(" periods"));
    }
    boolean watched = timing instanceof Pulse.When && !pulse.has("rate");
    return tex.append(clause(" from ", pulse.get("from")))
        .append(clause(" until ", pulse.get("until")))
        .append(clause(watched ? " when " : " if ", pulse.get("when")))
        .toString();
  }

  private String clause(String words, Field formula) {
    return formula.isPresent() ? Tex.text(words) + tex(formula) : "";
  }

  private String tex(Field formula) {
    return names.vocabulary.tex(formula);
  }

  private static void put(ObjectNode json, String key, Node value) {
    json.putRawValue(key, new RawValue(Document.toJson(value::write)));
  }

  private static void texts(ObjectNode json, String key, List<String> texts) {
    texts.forEach(json.putArray(key)::add);
  }
}
