package dev.strobe.engine.solver.method;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import dev.strobe.engine.solver.system.RegimeEquations;
import dev.strobe.engine.solver.system.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures a proposed step: its error, and whether anything in it needs a closer look. */
final class StepError {
  /** An indicator is only resolved; its crossings are located on the state itself. */
  private static final double INDICATOR_TOLERANCE = 1e-6;

  private static final Expr TOO_LARGE = number(1e300);

  /** The square of the error, in units of the tolerance. */
  Expr squared;

  /** Positive if the step, once accepted, needs attention. */
  Expr alarm = ZERO;

  private final PreparedModel system;
  private final Layout layout;
  private final Symbols symbols;
  private final double tolerance;
  private final List<Expr> changes;

  private final ErrorEstimate estimate;

  StepError(RegimeEquations equations, ErrorEstimate estimate) {
    system = equations.system;
    boolean[] proportional = system.proportional;
    this.estimate = estimate;
    layout = equations.layout;
    symbols = equations.symbols;
    tolerance = system.accuracy.tolerance();
    changes = equations.slopes.changes;
    Expr[] units = new Expr[layout.species];
    Expr size = ZERO;
    Expr flipped = ZERO;
    for (int i = 0; i < layout.species; i++) {
      Expr old = layout.read(Layout.CURRENT, i);
      Expr next = layout.read(Layout.PROPOSED, i);
      Expr allowed =
          proportional[i]
              ? next.abs().fma(number(tolerance), number(1e-300))
              : greater(old.abs(), next.abs()).fma(number(tolerance), noise(equations, i));
      units[i] = ONE.over(allowed);
      flipped = system.keepsSign[i] ? old.times(next).ifLess(ZERO, TOO_LARGE, flipped) : flipped;
      Expr ceiling =
          symbols.exponent(i).ifLess(ZERO, number(1 / ScaledNumbers.CEILING), number(1e-300));
      size = next.abs().fma(ceiling, size);
      alarm = alarm.plus(next.abs().ifLess(number(ScaledNumbers.SMALL), next.abs(), ZERO));
    }
    alarm = number(ScaledNumbers.LARGE / ScaledNumbers.CEILING).ifLess(size, ONE, alarm);
    Expr error =
        estimate.errorSquared(
            plane -> squares(units.length, i -> layout.read(plane, i).times(units[i])));
    squared = size.ifLess(ONE, error.plus(flipped), TOO_LARGE);
    if (layout.columns > 0) {
      squared = squared.max(read(layout.tangentError));
    }
    for (ExtendedModel.Probe difference : system.extended.differences) {
      squared = squared.max(ofDifference(equations.unbound(difference).get(0)));
    }
  }

  /**
   * The squared error of a linear formula of size 1 or less, against its own value and its
   * rounding.
   */
  private Expr ofDifference(Expr difference) {
    List<Expr> weights =
        system.model.species().stream()
            .map(name -> symbols.bind(Derivative.of(difference, name), Layout.CURRENT, ZERO))
            .toList();
    Expr moved = ZERO;
    for (int i = 0; i < weights.size(); i++) {
      moved =
          moved.plus(
              weights
                  .get(i)
                  .times(layout.read(Layout.PROPOSED, i).minus(layout.read(Layout.CURRENT, i)))
                  .abs());
    }
    Expr rounding = moved.fma(number(0x1p-36), number(0x1p-48));
    Expr unit =
        ONE.over(
            symbols.bind(difference, Layout.PROPOSED, ZERO).abs().fma(number(tolerance), rounding));
    return estimate.errorSquared(
        plane ->
            squares(
                1,
                any ->
                    IntStream.range(0, weights.size())
                        .mapToObj(i -> weights.get(i).times(layout.read(plane, i)))
                        .reduce(ZERO, Expr::plus)
                        .times(unit)));
  }

  /** Adds an indicator to the error and the alarm, and returns how suspect it is. */
  Expr indicator(int index, EventIndicator indicator, Expr function) {
    int variable = layout.firstIndicator + index;
    Expr end = read(layout.origin).plus(read(layout.nextOffset));
    Expr before = symbols.bind(function, Layout.CURRENT, read(layout.time));
    Expr after = symbols.bind(function, Layout.PROPOSED, end);
    List<Expr> stages = new ArrayList<>();
    estimate.slopePlanes().forEach(plane -> stages.add(layout.read(plane, variable)));
    Expr high = stages.stream().reduce(StepError::greater).orElseThrow();
    Expr low = stages.stream().reduce((a, b) -> a.ifLess(b, a, b)).orElseThrow();
    Expr reach = greater(high, low.negated());
    if (indicator.steers()) {
      Expr allowed = after.abs().plus(reach).times(Math.max(INDICATOR_TOLERANCE, tolerance));
      Expr unit = ONE.over(allowed.plus(rounding(layout.species + index)));
      Expr error =
          estimate.errorSquared(plane -> squares(1, i -> layout.read(plane, variable).times(unit)));
      // A comparison is right although a side, such as a ratio, is infinite.
      boolean lenient = indicator.kind() == EventIndicator.Kind.SWITCH;
      squared = squared.max(lenient ? ZERO.ifLess(error, error, ZERO) : error);
    }
    // The slope may vanish if it comes nearer to 0 than a quarter of its spread over the stages.
    Expr nearest = greater(low, high.negated());
    Expr turns = nearest.ifLess(high.minus(low).times(0.25), number(2), ZERO);
    Expr suspicion = indicator.turnsAbruptly() ? number(3) : turns;
    if (indicator.kind() != EventIndicator.Kind.EXTREME) {
      Expr crossed = ZERO.ifLess(read(layout.sides + index).times(after), ZERO, ONE);
      Expr away = before.abs().ifLess(after.abs(), before.abs(), after.abs());
      suspicion = greater(crossed, away.ifLess(reach.times(1.25), turns, ZERO));
    }
    if (indicator.jumps()) {
      // A jump shows as a change that the slopes do not account for.
      Expr smooth =
          layout.read(Layout.PROPOSED, variable).minus(layout.read(Layout.CURRENT, variable));
      Expr size = before.abs().plus(after.abs()).plus(reach);
      suspicion =
          size.times(1e-5).ifLess(after.minus(before).minus(smooth).abs(), number(3), suspicion);
    }
    alarm = alarm.plus(suspicion);
    return suspicion;
  }

  /** Adds one column's error, measured against its length, to that of the columns before it. */
  Program column() {
    Expr length = squares(layout.columns, i -> weighted(Layout.PROPOSED, i));
    Expr unit = ONE.over(length.fma(number(tolerance * tolerance), number(1e-300)));
    Expr error =
        estimate.errorSquared(
            plane -> squares(layout.columns, i -> weighted(plane, i)).times(unit));
    return new Program().set(new Row(layout.tangentError), read(layout.tangentError).max(error));
  }

  private Expr weighted(int plane, int i) {
    return new Row(layout.row(plane, layout.tangent(i, 0)), true)
        .value()
        .times(read(layout.weights + i));
  }

  /**
   * Beside a pole in time the noise would excuse a short step across the pole, so it is limited.
   */
  private Expr noise(RegimeEquations equations, int species) {
    Expr noise = rounding(species).times(estimate.lasting(species));
    if (!equations.model.equations().get(species).has(StepError::mayBePoleInTime)) {
      return noise;
    }
    Expr most = layout.read(Layout.PROPOSED, species).abs().fma(number(1e-6), number(1e-300));
    return read(layout.step).ifLess(read(layout.time).times(0x1p-40), noise.min(most), noise);
  }

  private static boolean mayBePoleInTime(Expr node) {
    return (node.op() == Op.DIV && node.arg(1).readsTime())
        || (node.op() == Op.POW && node.arg(0).readsTime());
  }

  /**
   * The noise in a change. No step can beat it, so a variable that cancellation holds near 0 is
   * asked for no more than this.
   */
  private Expr rounding(int change) {
    Expr bound = symbols.rounding(changes.get(change));
    // What an input supplies is a function of the time, and as rough as that is rounded.
    for (ExtendedModel.Supplied supplied : system.extended.supplied) {
      int i = supplied.variable();
      Expr moved = layout.read(Layout.PROPOSED, i).minus(layout.read(Layout.CURRENT, i));
      Expr effect = Derivative.of(changes.get(change), system.model.species().get(i));
      Expr jitter = effect.times(moved).times(read(layout.time).over(read(layout.step))).abs();
      bound = bound.plus(jitter.ifLess(TOO_LARGE, jitter, ZERO));
    }
    return symbols
        .bind(bound, Layout.CURRENT, read(layout.time))
        .fma(number(0x1p-50), number(1e-300));
  }

  private static Expr squares(int count, IntFunction<Expr> values) {
    Expr sum = ZERO;
    for (int i = 0; i < count; i++) {
      Expr value = values.apply(i);
      sum = value.fma(value, sum);
    }
    return sum;
  }

  private static Expr greater(Expr a, Expr b) {
    return a.ifLess(b, b, a);
  }
}
