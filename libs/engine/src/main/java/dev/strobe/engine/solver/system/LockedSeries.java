package dev.strobe.engine.solver.system;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model's measured series, each replaced by the straight line of its present piece: a value, a
 * slope and a time, which follow the parameters and are set anew at each corner. A step then sees
 * smooth equations, and looks nothing up.
 */
public final class LockedSeries {
  /** How many parameters each series takes: its value, its slope, and the time of that value. */
  public static final int ROWS = 3;

  private final List<String> names = new ArrayList<>();
  private final List<TimeSeries> series = new ArrayList<>();
  private final Map<Expr, Expr> lines = new HashMap<>();

  LockedSeries(List<Expr> formulas) {
    for (Expr node : Model.seriesIn(formulas)) {
      if (!names.contains(node.name())) {
        names.add(node.name());
        series.add(node.series());
      }
      int first = ROWS * names.indexOf(node.name());
      Expr slope = node.series().isStepwise() ? Expr.ZERO : row(first + 1);
      Expr line = row(first).plus(slope.times(node.arg(0).minus(row(first + 2))));
      lines.put(node, node.value() == 0 ? line : slope);
    }
  }

  private static Expr row(int index) {
    return Expr.symbol("#series" + index);
  }

  public List<TimeSeries> all() {
    return series;
  }

  public String name(int index) {
    return names.get(index);
  }

  List<Expr> lock(List<Expr> formulas) {
    return lines.isEmpty() ? formulas : Expr.substitute(formulas, lines);
  }

  Model lock(Model model) {
    if (lines.isEmpty()) {
      return model;
    }
    Model locked = model.rewritten(formula -> formula.substitute(lines));
    List<String> parameters = new ArrayList<>(model.parameters());
    IntStream.range(0, ROWS * series.size()).forEach(k -> parameters.add(row(k).name()));
    return new Model(
        model.species(),
        locked.equations(),
        parameters,
        model.period(),
        locked.pulses(),
        model.pests());
  }
}
