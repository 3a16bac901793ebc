package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.injury.InjuryAnalysis;
import dev.strobe.engine.analysis.quantity.Quantities;
import dev.strobe.engine.analysis.quantity.ResultFormula;
import dev.strobe.engine.analysis.range.RangeAnalysis;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.syntax.Inequality;
import dev.strobe.engine.syntax.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The random runs of a point, and the numbers that {@code risk} reads from each. */
final class Ensemble {
  private static final String FINAL = "final.";

  private final Setting setting;
  private final Quantities quantities;
  private final List<String> ends;
  private final Map<String, Inequality> events = new LinkedHashMap<>();
  private final Map<String, Expr> measures = new LinkedHashMap<>();
  private final Uncertainty uncertainty;

  /** The measures, and then the excess of each event. */
  private final ResultFormula formulas;

  Ensemble(Setting setting, Field options, Uncertainty uncertainty) {
    this.setting = setting;
    this.uncertainty = uncertainty;
    quantities =
        Quantities.ofSingleRuns(setting, options, List.of(RangeAnalysis.TYPE, InjuryAnalysis.TYPE));
    ends = setting.study().columns();
    ends.forEach(name -> quantities.provideFor(Expr.symbol(FINAL + name)));
    Study study = setting.study();
    read(
        options.get("measures"),
        field -> study.formulas().expression(field, quantities.offered()),
        measures);
    read(
        options.get("events"),
        field -> study.formulas().inequality(field, quantities.offered()),
        events);
    measures.keySet().stream()
        .filter(ends::contains)
        .forEach(
            name ->
                options
                    .get("measures")
                    .get(name)
                    .fault(name + " is a species or an output. Choose another name."));
    formulas =
        new ResultFormula(
            setting,
            quantities,
            Stream.concat(
                    measures.values().stream(), events.values().stream().map(Inequality::excess))
                .toArray(Expr[]::new));
  }

  private static <T> void read(
      Field section, Function<Field, @Nullable T> reader, Map<String, T> into) {
    section
        .entries()
        .forEach(
            (name, field) -> {
              T read = reader.apply(field);
              if (!Parser.isName(name)) {
                field.fault(
                    "'"
                        + name
                        + "' is not a name. Write a letter, then letters, digits or underscores.");
              } else if (read != null) {
                into.put(name, read);
              }
            });
  }

  /** The species and the outputs. */
  List<String> ends() {
    return ends;
  }

  List<String> measures() {
    return List.copyOf(measures.keySet());
  }

  /** All that has a distribution: the ends, and then the measures. */
  List<String> spread() {
    return Stream.concat(ends.stream(), measures.keySet().stream()).toList();
  }

  List<String> events() {
    return List.copyOf(events.keySet());
  }

  /** One of a point's runs. */
  private Point run(Point point, long number, int halvings) {
    Point drawn = uncertainty.at(point, number);
    Model model = setting.study().model();
    return model.chance() == null
        ? drawn
        : drawn.moved(
            RandomRuns.ofRun(model, drawn.parameters(), number, halvings), drawn.initial());
  }

  /** Some of them in a row. */
  List<Point> runs(Point point, long first, int count, int halvings) {
    return LongStream.range(first, first + count).mapToObj(k -> run(point, k, halvings)).toList();
  }

  /** How many runs go together: enough to fill the lanes, few enough for a checkpoint. */
  int groupSize() {
    return quantities.groupSize();
  }

  /**
   * For each of the ends, the measures and the events, its value in each of some runs. An event is
   * 1 or 0. A run that fails has NaN throughout.
   */
  double[][] sample(Point point, long first, int count, int halvings, ReplayLog replay) {
    List<Point> runs = runs(point, first, count, halvings);
    List<double[]> read = quantities.of(runs, replay);
    List<Inequality> all = List.copyOf(events.values());
    int firstEvent = ends.size() + measures.size();
    double[][] columns = new double[firstEvent + all.size()][count];
    for (int k = 0; k < count; k++) {
      double[] values = read.get(k);
      double[] measured = measures.isEmpty() ? values : formulas.evaluate(runs.get(k), values);
      double[] excess = all.isEmpty() ? values : formulas.evaluate(runs.get(k), withNever(values));
      for (int c = 0; c < columns.length; c++) {
        int f = c - ends.size();
        double value = f < 0 ? values[c] : c < firstEvent ? measured[f] : excess[f];
        columns[c][k] =
            Double.isNaN(value + values[0])
                ? Double.NaN
                : c < firstEvent ? value : all.get(c - firstEvent).holdsAt(value) ? 1 : 0;
      }
    }
    return columns;
  }

  /** For an event, a time that never comes is later than any. */
  private double[] withNever(double[] values) {
    double[] inputs = values.clone();
    for (int q = 0; q < inputs.length; q++) {
      if (Double.isNaN(inputs[q]) && quantities.used().get(q).startsWith("injury.")) {
        inputs[q] = Double.MAX_VALUE / 4;
      }
    }
    return inputs;
  }

  /** One run from start to end, integrated. */
  Solution solve(Point point, long number, int halvings, ReplayLog replay) {
    List<Orbit> whole = setting.whole(List.of(run(point, number, halvings)));
    return Setting.finish(setting.dynamics().flow(), whole, List.of(), replay).get(0);
  }
}
