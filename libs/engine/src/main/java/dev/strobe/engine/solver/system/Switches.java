package dev.strobe.engine.solver.system;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.scale.Radicals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model's jumps, each replaced by a mode: a further parameter that stands still during a step
 * (discontinuity locking; Park and Barton, 1996). A step then sees smooth equations, so it has its
 * full order, and is cut where a mode must change.
 *
 * <p>A model whose only jumps are those of its rates in time has no switches: its steps simply end
 * at them.
 */
public final class Switches {
  /**
   * One jump. The mode of a comparison is 1 where the function is positive and else 0. That of a
   * floor is its value, and the function is its argument.
   */
  record Switch(Expr function, Expr mode, boolean floor) {
    /** Not negative while the mode is right. One that has no value waits for other switches. */
    Expr inside() {
      Expr inside =
          floor
              ? function.minus(mode).times(mode.plus(1).minus(function))
              : mode.times(2).plus(-1).times(function);
      Expr defined = mode.abs().ifLess(number(Double.POSITIVE_INFINITY), ONE, ZERO);
      return ZERO.ifLess(defined, inside, ONE);
    }
  }

  /** A switch comes after those that its function reads. */
  final List<Switch> all;

  /** With the modes in place of the jumps; they follow the parameters. */
  public final Model locked;

  /** The locked equations and the switches' functions, with no corner but the user's. */
  final List<Expr> formulas = new ArrayList<>();

  private final Model model;
  private final Map<Expr, Switch> found = new LinkedHashMap<>();

  Switches(Model model) {
    this.model = model;
    if (!areNeeded()) {
      all = List.of();
      locked = model;
      formulas.addAll(model.equations());
      return;
    }
    formulas.addAll(lock(model.equations(), false));
    List<Pulse> pulses = model.pulses().stream().map(this::lock).toList();
    List<Expr> equations = lock(model.equations(), true);
    all = List.copyOf(found.values());
    List<String> parameters = new ArrayList<>(model.parameters());
    for (Switch each : all) {
      parameters.add(each.mode.name());
      formulas.add(each.function);
    }
    locked =
        new Model(model.species(), equations, parameters, model.period(), pulses, model.pests());
  }

  /** The symbol of a switch's mode. */
  static Expr mode(int index) {
    return Expr.symbol("#mode" + index);
  }

  private boolean areNeeded() {
    List<Expr> conditions = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when) {
        conditions.add(when.excess());
      }
    }
    return Expr.nodes(conditions).stream().anyMatch(node -> isJump(node) && moves(cause(node)))
        || Expr.nodes(model.equations()).stream()
            .anyMatch(node -> isJump(node) && !speciesOf(cause(node)).isEmpty());
  }

  /** The change from a function to its series near 0, which compares a square, is no jump. */
  private static boolean isJump(Expr node) {
    if (node.op() != Op.IF_LESS) {
      return node.op() == Op.FLOOR;
    }
    Expr left = node.arg(0);
    return !(node.arg(1).is(1e-5) && left.op() == Op.MUL && left.arg(0).equals(left.arg(1)));
  }

  private static Expr cause(Expr jump) {
    return jump.op() == Op.FLOOR ? jump.arg(0) : jump.arg(1).minus(jump.arg(0));
  }

  private Set<String> speciesOf(Expr function) {
    Set<String> names = function.symbols();
    names.retainAll(model.species());
    return names;
  }

  private boolean moves(Expr function) {
    return function.readsTime() || !speciesOf(function).isEmpty();
  }

  private Pulse lock(Pulse pulse) {
    if (pulse.timing() instanceof Pulse.When when) {
      Expr excess = lock(List.of(when.excess()), false).get(0);
      return new Pulse(
          pulse.name(), new Pulse.When(excess, when.strict()), pulse.set(), pulse.inspection());
    }
    return pulse;
  }

  private List<Expr> lock(List<Expr> expressions, boolean extended) {
    return Expr.fold(
        expressions,
        (written, operands) -> {
          Expr node = written.with(operands);
          if (node.op() != written.op() || !isJump(node) || !moves(cause(node))) {
            return node;
          }
          // Both versions of the equations must name the same switches.
          Expr cause = extended ? lock(List.of(cause(written)), false).get(0) : cause(node);
          if (node.op() == Op.FLOOR) {
            return found.computeIfAbsent(Expr.of(Op.FLOOR, cause), key -> add(cause, true)).mode;
          }
          Expr mode = positive(cause);
          Expr whenOn = extended ? extended(node.arg(2), cause) : node.arg(2);
          Expr whenOff = extended ? extended(node.arg(3), cause.negated()) : node.arg(3);
          Expr choice = mode.ifLess(number(0.5), whenOff, whenOn);
          // A comparison with a NaN has the mode NaN, which a choice of constants would hide.
          return moves(choice) ? choice : choice.plus(mode.minus(mode));
        });
  }

  /** 1 where a function is positive. Conditions joined by min or max each get their own surface. */
  private Expr positive(Expr function) {
    boolean negated = function.op() == Op.NEG;
    Expr inner = negated ? function.arg(0) : function;
    if (inner.op() == Op.MIN || inner.op() == Op.MAX) {
      Expr a = positive(negated ? inner.arg(0).negated() : inner.arg(0));
      Expr b = positive(negated ? inner.arg(1).negated() : inner.arg(1));
      return (inner.op() == Op.MIN) == negated ? a.max(b) : a.min(b);
    }
    return moves(function)
        ? found.computeIfAbsent(ZERO.ifLess(function, ONE, ZERO), key -> add(function, false)).mode
        : ZERO.ifLess(function, ONE, ZERO);
  }

  private Switch add(Expr cause, boolean floor) {
    return new Switch(cause, mode(found.size()), floor);
  }

  /**
   * A branch that has a value a little beyond its surface too, where a step may take it, although
   * the condition is there to guard a root or a logarithm.
   */
  private Expr extended(Expr branch, Expr inside) {
    Set<String> guarded = speciesOf(inside);
    return branch.fold(
        (node, operands) -> {
          boolean partial = node.op() == Op.LN || Radicals.isRoot(node);
          if (!partial || !node.arg(0).readsAny(guarded)) {
            return node.with(operands);
          }
          List<Expr> mirrored = new ArrayList<>(operands);
          mirrored.set(0, inside.ifLess(ZERO, operands.get(0).abs(), operands.get(0)));
          return node.with(mirrored);
        });
  }
}
