package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.injury.InjuryAnalysis;
import dev.strobe.engine.analysis.quantity.Quantities;
import dev.strobe.engine.analysis.quantity.ResultFormula;
import dev.strobe.engine.analysis.range.RangeAnalysis;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.syntax.Inequality;
import dev.strobe.engine.syntax.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The random runs of a point, and the numbers that {@code risk} reads from each. */
final class Ensemble {
  private static final String FINAL = "final.";

  private final Setting setting;
  private final Quantities quantities;
  private final List<String> ends;
  private final Map<String, Inequality> events = new LinkedHashMap<>();
  private final ResultFormula excesses;

  Ensemble(Setting setting, Field options) {
    this.setting = setting;
    quantities =
        Quantities.ofSingleRuns(setting, options, List.of(RangeAnalysis.TYPE, InjuryAnalysis.TYPE));
    ends = setting.study().columns();
    ends.forEach(name -> quantities.provideFor(Expr.symbol(FINAL + name)));
    options
        .get("events")
        .entries()
        .forEach(
            (name, field) -> {
              Inequality event = setting.study().inequality(field, quantities.offered());
              if (!Parser.isName(name)) {
                field.fault(
                    "'"
                        + name
                        + "' is not a name. Write a letter, then letters, digits or underscores.");
              } else if (event != null) {
                events.put(name, event);
              }
            });
    excesses =
        new ResultFormula(
            setting,
            quantities,
            events.values().stream().map(Inequality::excess).toArray(Expr[]::new));
  }

  /** The species and the outputs. */
  List<String> ends() {
    return ends;
  }

  List<String> events() {
    return List.copyOf(events.keySet());
  }

  /** One of a point's runs. */
  private Point run(Point point, long number, int halvings) {
    return Point.starting(
        RandomRuns.ofRun(setting.study().model(), point.parameters(), number, halvings),
        point.initial());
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
   * For each of the ends and then each event, its value in each of some runs. An event is 1 or 0. A
   * run that fails has NaN throughout.
   */
  double[][] sample(Point point, long first, int count, int halvings, ReplayLog replay) {
    List<double[]> read = quantities.of(runs(point, first, count, halvings), replay);
    List<Inequality> all = List.copyOf(events.values());
    double[][] columns = new double[ends.size() + all.size()][count];
    double[] inputs = new double[quantities.used().size()];
    for (int k = 0; k < count; k++) {
      double[] values = read.get(k);
      for (int q = 0; q < values.length; q++) {
        // A time that never comes is later than any.
        boolean never =
            Double.isNaN(values[q])
                && !Double.isNaN(values[0])
                && quantities.used().get(q).startsWith("injury.");
        inputs[q] = never ? Double.MAX_VALUE / 4 : values[q];
      }
      double[] excess = all.isEmpty() ? new double[0] : excesses.evaluate(point, inputs);
      for (int c = 0; c < columns.length; c++) {
        int e = c - ends.size();
        columns[c][k] =
            e < 0
                ? values[c]
                : Double.isNaN(excess[e] + values[0])
                    ? Double.NaN
                    : all.get(e).holdsAt(excess[e]) ? 1 : 0;
      }
    }
    return columns;
  }

  /** One run from start to end, integrated. */
  Solution solve(Point point, long number, int halvings, ReplayLog replay) {
    List<Orbit> whole = setting.whole(List.of(run(point, number, halvings)));
    return Setting.finish(setting.dynamics().flow(), whole, List.of(), replay).get(0);
  }
}
