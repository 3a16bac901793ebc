package dev.strobe.engine.solver;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A function of the state whose changes of sign the solver finds, also between steps.
 *
 * @param index of the pulse, or among the observer's own functions
 */
record Watch(Kind kind, int index, Expr function, boolean strict) {
  enum Kind {
    /** The condition of a pulse. */
    PULSE,
    /** A state at which the equations are not smooth: steps end there. */
    CORNER,
    /** The same for a time, or one at which a forcing wakes up. */
    SWITCH,
    /** An observer wants the crossings. */
    LEVEL,
    /** An observer wants the turning points. */
    EXTREME
  }

  /** Whether steps must resolve it. What an observer watches leaves the steps as they are. */
  boolean steers() {
    return kind != Kind.LEVEL && kind != Kind.EXTREME;
  }

  /** Whether the function itself can jump, as the sawtooth of a remainder does. */
  boolean jumps() {
    return Expr.nodes(List.of(function)).stream().anyMatch(Watch::isJump);
  }

  private static boolean isJump(Expr node) {
    return node.op() == Op.FLOOR || node.op() == Op.IF_LESS;
  }

  boolean holds(double value) {
    return strict ? value > 0 : value >= 0;
  }

  static List<Watch> all(Model model, Flow.Extras extras) {
    List<Watch> watches = new ArrayList<>();
    for (int p = 0; p < model.pulses().size(); p++) {
      if (model.pulses().get(p).timing() instanceof Pulse.When when) {
        watches.add(new Watch(Kind.PULSE, p, when.excess(), when.strict()));
      }
    }
    corners(model, watches)
        .forEach(
            corner ->
                watches.add(
                    new Watch(
                        isForcing(corner, model) ? Kind.SWITCH : Kind.CORNER, 0, corner, true)));
    for (int i = 0; i < extras.levels().size(); i++) {
      watches.add(new Watch(Kind.LEVEL, i, extras.levels().get(i), true));
    }
    for (int i = 0; i < extras.extremes().size(); i++) {
      watches.add(new Watch(Kind.EXTREME, i, extras.extremes().get(i), true));
    }
    return watches;
  }

  private static Set<Expr> corners(Model model, List<Watch> conditions) {
    Set<Expr> corners = new LinkedHashSet<>();
    List<Expr> nodes = new ArrayList<>(Expr.nodes(model.equations()));
    Expr.nodes(conditions.stream().map(Watch::function).toList()).stream()
        .filter(Watch::isJump)
        .forEach(nodes::add);
    for (Expr node : nodes) {
      switch (node.op()) {
        case ABS -> corners.add(node.arg(0));
        case MIN, MAX, IF_LESS -> corners.add(node.arg(0).minus(node.arg(1)));
        case FLOOR -> corners.add(Functions.sin(node.arg(0).times(Math.PI)));
        // A narrow bump in time could otherwise fall between the stages of a long step.
        case EXP -> corners.add(isForcing(node, model) ? node.arg(0).plus(30) : Expr.ZERO);
        case POW ->
            corners.add(isForcing(node, model) && !isLowPower(node) ? node.arg(0) : Expr.ZERO);
        case TANH -> corners.add(isForcing(node, model) ? node.arg(0) : Expr.ZERO);
        default -> {}
      }
    }
    corners.removeIf(corner -> model.parameters().containsAll(corner.symbols()));
    return corners;
  }

  private static boolean isLowPower(Expr power) {
    return power.arg(1).isNumber() && power.arg(1).value() < 8;
  }

  private static boolean isForcing(Expr node, Model model) {
    return node.symbols().stream().noneMatch(model.species()::contains);
  }
}
