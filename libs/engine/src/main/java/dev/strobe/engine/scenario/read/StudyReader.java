package dev.strobe.engine.scenario.read;

import dev.strobe.engine.criteria.Criteria;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.ExpressionReader;
import dev.strobe.engine.scenario.sweep.Axis;
import dev.strobe.engine.scenario.sweep.RangeConstraint;
import dev.strobe.engine.scenario.sweep.Sweep;
import dev.strobe.engine.scenario.sweep.SweepReader;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.table.TableFiles;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a scenario and records all its faults. A study comes back whenever the model is sound, so
 * that the analyses can add their own faults; it may be run only if there are none.
 */
public final class StudyReader {
  private static final List<String> KEYS =
      List.of(
          ("name model parameters initial history functions definitions sweep run analyses criteria"
                  + " hypotheses outputs figures start warnings $schema")
              .split(" "));

  private StudyReader() {}

  /** Never opens a path. */
  public static @Nullable Study read(String text, Faults faults) {
    return study(Document.parse(text, faults), faults);
  }

  /** Reads what Strobe wrote itself, and throws its faults if it has any. */
  public static Study resolved(String json) {
    Faults faults = Faults.ofStored();
    Study study = read(json, faults);
    faults.throwIfAny();
    return Objects.requireNonNull(study);
  }

  /** Reads a file's bytes, in whatever encoding it was saved. Never opens a path. */
  public static @Nullable Study read(byte[] saved, Faults faults) {
    return study(parse(saved, faults), faults);
  }

  /**
   * Reads a file's bytes, with overrides of the form {@code PATH=VALUE}, and inlines the tables
   * that it names, relative to its own folder.
   */
  public static @Nullable Study read(
      InputStream saved, Path file, List<String> overrides, Faults faults) throws IOException {
    Node written = parse(SavedText.bytes(saved), faults);
    Node root = written == null ? null : Overrides.apply(written, overrides, KEYS, faults);
    return study(
        root == null ? null : TableFiles.inline(new Field(root, "", faults), file), faults);
  }

  private static @Nullable Node parse(byte[] saved, Faults faults) {
    String text = SavedText.decode(saved, "The scenario", problem -> faults.add("", 0, problem));
    return text == null ? null : Document.parse(text, faults);
  }

  private static @Nullable Study study(@Nullable Node document, Faults faults) {
    if (document == null) {
      return null;
    }
    Field root = new Field(document, "", faults);
    if (!root.isMap()) {
      root.fault(
          (root.isPresent() ? "This is not a scenario." : "The scenario is empty.")
              + " The shortest one has two lines, 'model: holling3' and 'run: {periods: 100}'.");
      return null;
    }
    root.allow(KEYS);
    try {
      ModelSource source = ModelSource.of(root);
      return source == null ? null : study(source);
    } catch (InvalidScenarioException pastLimit) {
      // Its faults are among those recorded.
      return null;
    }
  }

  private static @Nullable Study study(ModelSource source) {
    Field root = source.scenario();
    Faults faults = root.faults();
    Declarations names = new Declarations(source);
    SweepReader sweepReader = new SweepReader(names);
    List<Axis> axes = sweepReader.read(root.get("sweep"));
    names.deriveParameters(sweepReader.swept());
    Sweep sweep = new Sweep(axes, names);
    int before = faults.count();
    names.checkDefinitions();
    ModelReader modelReader = new ModelReader(source, names);
    Model model = modelReader.read();
    boolean sound = faults.count() == before && !model.species().isEmpty();
    Criteria criteria = new CriteriaReader(names, model).read(source);
    Map<String, Field> analyses = analyses(root.get("analyses"), names.vocabulary);
    names.checkUse();

    checkValues(root, names, sweepReader.swept());
    Overrides.checkEffect(root, sweepReader.swept());

    DoubleSummaryStatistics period = new DoubleSummaryStatistics();
    for (RangeConstraint demand : modelReader.demands()) {
      DoubleSummaryStatistics values = demand.check(sweep, model.parameters());
      period = demand.value().equals(model.period()) ? values : period;
    }
    RunReader runReader = new RunReader(root.get("run"), model, period, names.dates);
    Run run = runReader.read();
    if (run != null) {
      runReader.checkWork(run, sweep.points());
      if (faults.isEmpty()) {
        runReader.checkSeries(run, names, sweep);
      }
    } else if (analyses.isEmpty() && faults.isEmpty()) {
      root.get("run")
          .fault("nothing is asked for. Add run: {periods: 100}, or analyses: [stability].");
    }
    double tolerance = runReader.tolerance();
    long steps = runReader.steps();
    long bytes = runReader.outputBytes(run, sweep, analyses.keySet(), modelReader.outputs().size());
    Study.Request request = new Study.Request(run, tolerance, steps, analyses, bytes);
    Study study =
        new Study(name(source), source, names, model, modelReader, sweep, request, criteria);
    if (sound && root.has("figures")) {
      new FiguresReader(study).read();
    }
    if (faults.isEmpty()) {
      SizeCheck.check(study, sweep, root);
      new Warnings(source, names, Delays.areIn(model) ? Delays.removed(model) : model, sweep, run)
          .find();
    }
    return sound ? study : null;
  }

  private static String name(ModelSource source) {
    Field field = source.scenario().get("name");
    String name = field.text("").replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip();
    if (name.length() > ScenarioLimits.TITLE_LENGTH) {
      field.fault("it is longer than the limit of " + ScenarioLimits.TITLE_LENGTH + " characters.");
    }
    return name.isEmpty() ? source.isCatalogue() ? source.name() : "A written model" : name;
  }

  private static void checkValues(Field root, Declarations names, Set<String> swept) {
    names.parameters.forEach(
        (name, parameter) -> {
          if (parameter.value() == null && !swept.contains(name)) {
            root.get("parameters").get(name).fault("it has no value. Give it one, or sweep it.");
          }
        });
    names.starts.forEach(
        (species, start) -> {
          if (start.value() == null && !swept.contains(Declarations.START + species)) {
            String message = "%s has no start. Give one, as in initial: {%s: 1}.";
            root.get("initial").get(species).fault(message.formatted(species, species));
          }
        });
  }

  /** From a list of names, a map from name to options, or a list that mixes the two. */
  private static Map<String, Field> analyses(Field section, ExpressionReader vocabulary) {
    Map<String, Field> analyses = new LinkedHashMap<>();
    for (Field item : section.items()) {
      Map<String, Field> named = item.isMap() ? item.entries() : new LinkedHashMap<>();
      String text = item.isMap() ? null : item.text();
      for (String name : text == null ? new String[0] : text.split("\\s*,\\s*")) {
        named.put(name, item.holding(new Node.Empty(item.line())));
      }
      for (Map.Entry<String, Field> each : named.entrySet()) {
        Field options = section.get(each.getKey()).holding(each.getValue().node());
        if (analyses.putIfAbsent(each.getKey(), options) != null && options.isPresent()) {
          options.fault("it is asked for twice. Keep one of the two.");
        }
        // A parameter that is only varied, and read by nothing, is still a slip.
        Map<String, Field> read = options.isMap() ? options.entries() : new LinkedHashMap<>();
        read.keySet().removeAll(Set.of("vary", "table", "draws"));
        read.keySet()
            .removeAll(options.has("table") || options.has("draws") ? Table.KEYS : List.of());
        read.values().forEach(vocabulary::mention);
        // A draw, unlike a range, may read parameters.
        if (each.getKey().equals("risk")) {
          vocabulary.mention(options.get("vary"));
        }
      }
    }
    return Collections.unmodifiableMap(analyses);
  }
}
