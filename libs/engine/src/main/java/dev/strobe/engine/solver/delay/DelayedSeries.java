package dev.strobe.engine.solver.delay;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A measured series that is read at an earlier time. Within a step it is the straight line of one
 * piece, and the step is cut where that time leaves the piece.
 */
public final class DelayedSeries implements SolverInput {

  private final TimeSeries series;
  private final Probe when;
  private final Slot value;
  private final Slot slope;
  private final Slot since;
  private final Slot from;
  private final Slot to;
  private final int uncovered;

  private DelayedSeries(ExtendedModel extended, Expr node) {
    series = node.series();
    Expr then = node.arg(0);
    when = extended.probe(List.of(then));
    value = extended.slot();
    slope = extended.slot();
    since = extended.slot();
    from = extended.slot();
    to = extended.slot();
    extended.limit(then.minus(from.symbol()));
    extended.limit(to.symbol().minus(then));
    DelayedTerms.forbidFuture(extended, Expr.TIME.minus(then), node.name());
    extended.hearsPulses = true;
    uncovered =
        extended.complaint(
            "a delay reads the series "
                + node.name()
                + " at a time that its rows do not cover. Add rows from before the start, or give it a repeat");
    Expr line = value.symbol().plus(slope.symbol().times(then.minus(since.symbol())));
    Map<Expr, Expr> lines =
        Map.of(
            Expr.series(node.name(), series, 0, then),
            line,
            Expr.series(node.name(), series, 1, then),
            series.isStepwise() ? Expr.ZERO : slope.symbol());
    extended.rewrite(formula -> formula.substitute(lines));
  }

  /** One for each series and time at which a model reads it, other than the present. */
  public static List<SolverInput> in(ExtendedModel extended) {
    List<SolverInput> all = new ArrayList<>();
    for (Expr node = next(extended); node != null; node = next(extended)) {
      all.add(new DelayedSeries(extended, node));
    }
    return all;
  }

  private static @Nullable Expr next(ExtendedModel extended) {
    return Model.seriesIn(extended.formulas()).stream()
        .filter(node -> !node.arg(0).equals(Expr.TIME))
        .findFirst()
        .orElse(null);
  }

  @Override
  public void start(Lane lane, boolean carried) {
    to.set(lane, Double.NaN);
    arrive(lane);
  }

  @Override
  public boolean arrive(Lane lane) {
    when.evaluate(lane);
    double then = when.value(lane, 0);
    // The limits lie a little beyond the rows, so that rounding cannot tell on which side it is.
    double beyond = StepControl.SLACK * (lane.time() + Math.abs(then));
    boolean first = Double.isNaN(to.get(lane));
    boolean back = then < since.get(lane) - beyond / 4;
    double sought = then + (back && !first ? 0 : beyond / 4);
    if (sought < series.start() || then > series.end() + 4 * beyond + 1e-9 * Math.abs(then)) {
      lane.solution.fail(uncovered);
      return false;
    }
    long piece = series.pieceAt(sought);
    double start = series.startOf(piece);
    double end =
        start == series.end()
            ? start + 2e-9 * Math.abs(start) + 8 * beyond
            : series.startOf(piece + 1);
    boolean moved = first || start != since.get(lane);
    value.set(lane, series.valueOf(piece));
    slope.set(lane, start == series.end() ? 0 : series.slopeOf(piece));
    since.set(lane, start);
    from.set(lane, Math.max(-ExtendedModel.FAR, Math.min(start, then) - beyond));
    to.set(
        lane,
        Math.min(
            ExtendedModel.FAR,
            end + StepControl.SLACK * (lane.time() + Math.abs(end) + end - then)));
    return moved;
  }

  @Override
  public boolean afterPulse(Lane lane, int pulse) {
    return arrive(lane);
  }
}
