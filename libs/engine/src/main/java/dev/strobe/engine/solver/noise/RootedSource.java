package dev.strobe.engine.solver.noise;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.scale.Radicals;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import dev.strobe.engine.solver.system.SlidingVelocity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A source whose strengths have roots of the species, as demographic noise does. Near a root's 0 a
 * straight path is wrong: Stratonovich's drift is negative there, and swallows a small inflow. So
 * in a cell that starts near it the source is silent, and at the cell's end it makes one jump, up
 * or down. The jump has the mean 0 and the variance of the cell, and goes no further than the 0.
 */
final class RootedSource {
  /** The source as it is away from the zeros. */
  final Chance.Source smooth;

  private final RandomRuns runs;
  private final long name;
  private final int[] targets;
  private final int factorCount;

  /** 1 while the source acts through the equations, and 0 while it is to jump. */
  private final Slot gate;

  /** What stands under the roots, and how fast the drift changes that. */
  private final Probe squares;

  private final Probe growths;

  /** For each factor under a root, its variance over its square. */
  private final Probe nearness;

  /** For each factor the change of W that would take it to 0, negated; then the strengths. */
  private final Probe jump;

  RootedSource(ExtendedModel extended, Model drift, Chance.Source written, RandomRuns runs) {
    this.runs = runs;
    name = RandomNumbers.of("jumps of " + written.name());
    Chance chance = clamped(RandomRuns.chanceOf(extended), drift);
    List<Expr> under =
        roots(written, drift).stream().map(root -> bare(root.arg(0))).distinct().toList();
    List<Expr> factors = factors(written, drift);
    // No gate foresees the 0 of a factor that has no noise, so that one needs a corner.
    Map<Expr, Expr> corners = new HashMap<>();
    factors.stream()
        .filter(factor -> chance.variance(factor).is(0))
        .forEach(factor -> corners.put(factor, factor.max(ZERO)));
    smooth = rewritten(written, drift, square -> bare(square).substitute(corners));
    Chance.Source safe = rewritten(written, drift, square -> bare(square).max(ZERO));
    targets = safe.strengths().keySet().stream().mapToInt(drift.species()::indexOf).toArray();
    factorCount = factors.size();
    gate = extended.carried(extended.slot());
    squares = extended.probe(under);
    growths = extended.probe(under.stream().map(drift::rateOf).toList());
    nearness =
        extended.probe(
            factors.stream()
                .map(factor -> chance.variance(factor).over(factor.times(factor)))
                .toList());
    jump =
        extended.probe(
            Stream.concat(
                    factors.stream().map(factor -> room(factor, safe)),
                    safe.strengths().values().stream())
                .toList());
  }

  private static Expr room(Expr factor, Chance.Source source) {
    Expr slope = source.along(factor);
    return slope.is(0) ? number(Double.MAX_VALUE) : factor.over(slope);
  }

  static boolean hasRoots(Chance.Source source, Model model) {
    return !roots(source, model).isEmpty();
  }

  private static List<Expr> roots(Chance.Source source, Model model) {
    return Expr.nodes(source.strengths().values()).stream()
        .filter(node -> isRoot(node, model))
        .toList();
  }

  private static boolean isRoot(Expr node, Model model) {
    return Radicals.isRoot(node) && node.arg(0).readsAny(model.species());
  }

  /** The chance whose roots are 0 where they would have no value. */
  static Chance clamped(Chance chance, Model model) {
    return chance.rewritten(formula -> rewritten(formula, model, square -> bare(square).max(ZERO)));
  }

  private static Chance.Source rewritten(
      Chance.Source source, Model model, UnaryOperator<Expr> rule) {
    Map<String, Expr> strengths = new LinkedHashMap<>(source.strengths());
    strengths.replaceAll((species, strength) -> rewritten(strength, model, rule));
    return new Chance.Source(source.name(), strengths);
  }

  /** With a rule applied to what stands under each root. */
  private static Expr rewritten(Expr formula, Model model, UnaryOperator<Expr> rule) {
    return formula.fold(
        (node, operands) -> {
          List<Expr> changed = new ArrayList<>(operands);
          if (isRoot(node, model)) {
            changed.set(0, rule.apply(operands.get(0)));
          }
          return node.with(changed);
        });
  }

  /** Without the guard that users write, {@code max(x, 0)}. */
  private static Expr bare(Expr square) {
    return square.fold(
        (node, operands) ->
            node.op() == Op.MAX
                    && operands.contains(ZERO)
                    && (node.equals(square) || square.op() == Op.MUL)
                ? operands.get(1 - operands.indexOf(ZERO))
                : node.with(operands));
  }

  /** The factors under a source's roots that read species, and can be 0. */
  static List<Expr> factors(Chance.Source source, Model model) {
    return roots(source, model).stream()
        .flatMap(root -> factors(bare(root.arg(0)), model))
        .distinct()
        .toList();
  }

  private static Stream<Expr> factors(Expr product, Model model) {
    return switch (product.op()) {
      case MUL -> product.args().stream().flatMap(each -> factors(each, model));
      case DIV, NEG, ABS, POW -> factors(product.arg(0), model);
      default -> product.readsAny(model.species()) ? Stream.of(product) : Stream.empty();
    };
  }

  /** A term of the equations that counts only while the gate is open. */
  Expr gated(Expr term) {
    return ZERO.ifLess(gate.symbol(), term, ZERO);
  }

  /** 1 while all that stands under its roots is above 0. */
  private Expr isAlive(RegimeEquations equations) {
    return equations.signs(squares).stream()
        .reduce(ONE, (all, sign) -> ZERO.ifLess(sign, all, ZERO));
  }

  /** 1 if it is, or if the drift is about to make it so. */
  private Expr mayAct(RegimeEquations equations) {
    List<Expr> signs = equations.signs(squares);
    List<Expr> rising = equations.signs(growths);
    Expr all = ONE;
    for (int k = 0; k < signs.size(); k++) {
      all = ZERO.ifLess(signs.get(k), all, ZERO.ifLess(rising.get(k), all, ZERO));
    }
    return all;
  }

  /** As {@link Cells#choose} wants it. A source that has fallen silent for good is near nothing. */
  Expr nearness(RegimeEquations equations) {
    return ZERO.ifLess(
        isAlive(equations),
        Cells.greatest(equations.now(nearness)),
        mayAct(equations).times(Double.MAX_VALUE));
  }

  /**
   * Opens the gate for a fresh cell that is not near, and closes it within one deviation of a 0.
   */
  void setGate(Program program, RegimeEquations equations, Expr fresh, Expr width, Expr end) {
    Layout layout = equations.layout;
    Expr variances = nearness(equations).times(width);
    Expr open =
        ZERO.ifLess(
                fresh,
                variances.ifLess(number(1.01 / Cells.NEAR), ONE, ZERO),
                variances.ifLess(ONE, gate.read(layout), ZERO))
            .times(isAlive(equations));
    Row call = new Row(layout.call);
    Expr called = program.get(call);
    program
        .set(gate.row(layout), open)
        .set(call, open.ifLess(mayAct(equations), end.ifLess(called, end, called), called));
  }

  /** At the end of a cell, makes the jump if the gate was closed. Returns whether it has. */
  boolean jump(Lane lane, double width) {
    if (gate.get(lane) != 0) {
      return false;
    }
    gate.set(lane, -1);
    jump.evaluate(lane);
    double deviation = Math.sqrt(width);
    double down = Double.POSITIVE_INFINITY;
    double up = Double.POSITIVE_INFINITY;
    for (int k = 0; k < factorCount; k++) {
      double room = jump.value(lane, k) / deviation;
      down = room >= 0 ? Math.min(down, room) : down;
      up = room < 0 ? Math.min(up, -room) : up;
    }
    // Two values with the mean 0 have the variance 1 if their product is -1.
    double fall = Math.min(down, Math.max(1, 1 / up));
    double rise = Math.min(up, 1 / fall);
    double chance = runs.uniform(lane, runs.key(lane, name), Double.doubleToLongBits(lane.time()));
    double change = deviation * (chance * (fall + rise) < fall ? rise : -fall);
    boolean moved = false;
    boolean rescaled = false;
    for (int k = 0; k < targets.length; k++) {
      double move = jump.value(lane, factorCount + k) * change;
      if (move != 0 && Double.isFinite(move)) {
        lane.set(targets[k], SlidingVelocity.sum(lane.view.value(targets[k]), move));
        rescaled |= lane.exponent(targets[k]) != 0;
        lane.set(lane.layout.exponents + targets[k], 0);
        moved = true;
      }
    }
    if (rescaled) {
      lane.prepare();
    }
    return moved;
  }
}
