package dev.strobe.engine.expression;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;

import java.util.List;
import java.util.Map;

/**
 * Symbolic differentiation. At a corner of {@code abs}, {@code min} or {@code max} it gives the
 * derivative from the right, which is the one that a rare population feels.
 */
public final class Derivative {
  private Derivative() {}

  public static Expr of(Expr expression, String symbol) {
    return along(List.of(expression), Map.of(Expr.symbol(symbol), ONE)).get(0);
  }

  /** The rate of change of each expression while the given symbols change at the given rates. */
  public static List<Expr> along(List<Expr> expressions, Map<Expr, Expr> rates) {
    return Expr.fold(
        expressions,
        (node, inner) ->
            node.op() == Op.SYMBOL ? rates.getOrDefault(node, ZERO) : chained(node, inner));
  }

  /**
   * A bound, to first order and in units of the rounding error, on how far the computed value of an
   * expression lies from the true one when the given symbols are rounded.
   */
  public static Expr roundingBound(Expr expression, List<Expr> rounded) {
    return expression.fold(
        (node, inner) -> {
          if (inner.stream().allMatch(bound -> bound.is(0))) {
            return rounded.contains(node) ? node.abs() : ZERO;
          }
          if (node.op() == Op.IF_LESS) {
            return node.arg(0).ifLess(node.arg(1), inner.get(2), inner.get(3));
          }
          Expr bound = node.op() == Op.MUL ? ZERO : node.abs();
          for (int i = 0; i < inner.size(); i++) {
            bound = partial(node, i).abs().fma(inner.get(i), bound);
          }
          return bound;
        });
  }

  private static Expr chained(Expr node, List<Expr> inner) {
    if (inner.stream().allMatch(rate -> rate.is(0))) {
      return ZERO;
    }
    Expr a = node.arg(0);
    Expr da = inner.get(0);
    return switch (node.op()) {
      case SUB -> da.minus(inner.get(1));
      case NEG -> da.negated();
      case DIV -> da.minus(node.times(inner.get(1))).over(node.arg(1));
      case ABS -> bySide(a, ZERO, da.negated(), da.abs(), da);
      case MIN -> bySide(a, node.arg(1), da, da.min(inner.get(1)), inner.get(1));
      case MAX -> bySide(a, node.arg(1), inner.get(1), da.max(inner.get(1)), da);
      case IF_LESS -> a.ifLess(node.arg(1), inner.get(2), inner.get(3));
      default -> {
        Expr sum = ZERO;
        for (int i = 0; i < inner.size(); i++) {
          sum = inner.get(i).is(0) ? sum : sum.plus(partial(node, i).times(inner.get(i)));
        }
        yield sum;
      }
    };
  }

  private static Expr bySide(Expr a, Expr b, Expr below, Expr tied, Expr above) {
    return a.ifLess(b, below, b.ifLess(a, above, tied));
  }

  /** The derivative of a node by one operand; for a corner, its size. */
  private static Expr partial(Expr node, int operand) {
    Expr a = node.arg(0);
    return switch (node.op()) {
      case ADD, ABS, MIN, MAX -> ONE;
      case SUB -> operand == 0 ? ONE : ONE.negated();
      case NEG -> ONE.negated();
      case MUL -> node.arg(1 - operand);
      case FMA -> operand == 2 ? ONE : node.arg(1 - operand);
      case DIV -> (operand == 0 ? ONE : node.negated()).over(node.arg(1));
      case SQRT -> Expr.number(0.5).over(node);
      case POW ->
          operand == 0
              ? node.arg(1).times(a.pow(node.arg(1).minus(ONE)))
              : node.times(Functions.ln(a));
      case EXP -> node;
      case EXP2 -> node.times(StrictMath.log(2));
      case LN -> ONE.over(a);
      case SIN -> Functions.cos(a);
      case COS -> Functions.sin(a).negated();
      case TANH -> ONE.minus(node.times(node));
      case ATAN -> ONE.over(ONE.plus(a.times(a)));
      case EXPREL, LOGREL -> Expr.of(node.op(), (int) node.value() + 1, a);
      case SERIES -> Expr.series(node.name(), node.series(), (int) node.value() + 1, a);
      case FLOOR, BINOMIAL, POISSON -> ZERO;
      case NUMBER, SYMBOL, PAST, IF_LESS, SHIFT_LEFT, SHIFT_RIGHT, XOR, BITS_ADD, BITS_MUL ->
          throw new IllegalArgumentException(node.op() + " has no derivative");
    };
  }
}
