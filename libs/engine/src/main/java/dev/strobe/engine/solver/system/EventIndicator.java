package dev.strobe.engine.solver.system;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A function of the state whose changes of sign the solver finds, also between steps.
 *
 * @param index of the pulse or the switch, or among the observer's own functions
 * @param surface the function as the model gives it, where sliding or a mode puts another in its
 *     place
 */
public record EventIndicator(Kind kind, int index, Expr function, boolean strict, Expr surface) {
  public enum Kind {
    /** The condition of a pulse. */
    PULSE,
    /** It is true while a switch's mode is right, or the sliding along it lasts. */
    SWITCH,
    /** A state at which the equations are not smooth: steps end there. */
    CORNER,
    /** The same for a time, or one at which a forcing wakes up. */
    TIME_CORNER,
    /** It is true while what an input has supplied holds. */
    LIMIT,
    /** The solution fails where it turns false. Its index is that of the complaint. */
    GUARD,
    /** A species that must not turn negative. */
    SIGN,
    /** An observer wants the crossings. */
    LEVEL,
    /** An observer wants the turning points. */
    EXTREME
  }

  /** By so much of their height, waves in time are raised or lowered to decide a mere touch. */
  private static final double TOUCH = 0x1p-49;

  EventIndicator(Kind kind, int index, Expr function, boolean strict) {
    this(kind, index, function, strict, function);
  }

  /** The same indicator with another function. */
  EventIndicator of(Expr other) {
    return new EventIndicator(kind, index, other, strict, surface);
  }

  /** Whether steps must resolve it. What an observer looks for leaves the steps as they are. */
  public boolean steers() {
    return kind != Kind.SIGN && kind != Kind.LEVEL && kind != Kind.EXTREME;
  }

  /**
   * Whether it is true for as long as the solution goes on, since steps are cut where it is not.
   */
  public boolean staysTrue() {
    return kind == Kind.SWITCH || kind == Kind.LIMIT || kind == Kind.GUARD;
  }

  /** Whether the function itself can jump, as the sawtooth of a remainder does. */
  public boolean jumps() {
    return kind != Kind.SWITCH && function.has(EventIndicator::isJump);
  }

  /** Whether it is an extreme that may lie at a jump or a corner, and so at the end of a step. */
  public boolean turnsAbruptly() {
    return kind == Kind.EXTREME
        && function.has(node -> isJump(node) || Set.of(Op.ABS, Op.MIN, Op.MAX).contains(node.op()));
  }

  private static boolean isJump(Expr node) {
    return node.op() == Op.FLOOR || node.op() == Op.IF_LESS;
  }

  public boolean holds(double value) {
    return strict ? value > 0 : value >= 0;
  }

  /**
   * The conditions, then the switches, the corners, the limits, the signs, the levels and the
   * extremes.
   */
  static List<EventIndicator> all(
      Switches switches,
      List<ExtendedModel.Limit> limits,
      int[] signs,
      List<Expr> levels,
      List<Expr> extremes) {
    Model model = switches.locked;
    List<EventIndicator> indicators = new ArrayList<>();
    for (int p = 0; p < model.pulses().size(); p++) {
      if (model.pulses().get(p).timing() instanceof Pulse.When when) {
        indicators.add(new EventIndicator(Kind.PULSE, p, touching(when, model), when.strict()));
      }
    }
    for (int s = 0; s < switches.all.size(); s++) {
      Switches.Switch each = switches.all.get(s);
      indicators.add(new EventIndicator(Kind.SWITCH, s, each.inside(), false, each.function()));
    }
    for (Expr corner : corners(switches.formulas, model)) {
      Kind kind = isForcing(corner, model) ? Kind.TIME_CORNER : Kind.CORNER;
      indicators.add(new EventIndicator(kind, 0, corner, true));
    }
    for (ExtendedModel.Limit limit : limits) {
      Kind kind = limit.complaint() < 0 ? Kind.LIMIT : Kind.GUARD;
      indicators.add(new EventIndicator(kind, limit.complaint(), limit.margin(), false));
    }
    for (int i : signs) {
      indicators.add(new EventIndicator(Kind.SIGN, i, model.speciesSymbols().get(i), false));
    }
    for (int i = 0; i < levels.size(); i++) {
      indicators.add(new EventIndicator(Kind.LEVEL, i, levels.get(i), true));
    }
    for (int i = 0; i < extremes.size(); i++) {
      indicators.add(new EventIndicator(Kind.EXTREME, i, extremes.get(i), true));
    }
    return indicators;
  }

  /** So that {@code sin(t) >= 1} holds at each crest, and {@code sin(t) > 1} at none. */
  private static Expr touching(Pulse.When when, Model model) {
    Expr excess = when.excess();
    Expr height = Expr.ZERO;
    Expr mark = Expr.symbol("#wave");
    for (Expr node : Expr.nodes(List.of(excess))) {
      boolean wave = node.op() == Op.SIN || node.op() == Op.COS;
      if (wave && node.readsTime() && isForcing(excess, model)) {
        Expr byWave = Derivative.of(excess.substitute(Map.of(node, mark)), mark.name());
        height = height.plus(byWave.substitute(Map.of(mark, node)).times(node).abs());
      }
    }
    return excess.plus(height.times(when.strict() ? -TOUCH : TOUCH));
  }

  private static Set<Expr> corners(List<Expr> formulas, Model model) {
    Set<Expr> corners = new LinkedHashSet<>();
    for (Expr node : Expr.nodes(formulas)) {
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
    return !node.readsAny(model.species());
  }
}
