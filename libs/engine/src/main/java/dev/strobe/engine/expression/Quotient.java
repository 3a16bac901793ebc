package dev.strobe.engine.expression;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Divides expressions by a symbol without dividing, so that the result holds at 0 as well. It uses
 * slope arithmetic (Krawczyk and Neumaier): the slope of f is {@code (f(u) - f(0)) / u}.
 */
public final class Quotient {
  private final Expr symbol;
  private final Map<Expr, Expr> atZero = new HashMap<>();
  private final Map<Expr, Optional<Expr>> slopes = new HashMap<>();

  private Quotient(Expr symbol) {
    this.symbol = symbol;
  }

  /**
   * {@code expression / symbol}, or null unless the expression plainly vanishes with the symbol.
   */
  public static @Nullable Expr of(Expr expression, Expr symbol) {
    Quotient quotient = new Quotient(symbol);
    List<Expr> nodes = Expr.nodes(List.of(expression));
    nodes.forEach(quotient::evaluateAtZero);
    if (!quotient.zero(expression).is(0)) {
      return null;
    }
    nodes.forEach(node -> quotient.slopes.put(node, quotient.slopeOf(node)));
    return quotient.slope(expression).orElse(null);
  }

  private void evaluateAtZero(Expr node) {
    List<Expr> operands = node.args().stream().map(this::zero).toList();
    boolean cancels = node.op() == Op.SUB && operands.get(0).equals(operands.get(1));
    atZero.put(node, node.equals(symbol) || cancels ? ZERO : node.with(operands));
  }

  private Expr zero(Expr node) {
    return atZero.getOrDefault(node, node);
  }

  private Optional<Expr> slope(Expr node) {
    return slopes.getOrDefault(node, Optional.empty());
  }

  private Optional<Expr> slopeOf(Expr node) {
    if (node.args().isEmpty()) {
      return Optional.of(node.equals(symbol) ? ONE : ZERO);
    }
    // Beside a factor that vanishes, the other needs no slope of its own.
    for (int i = 0; i < 2 && node.op() == Op.MUL; i++) {
      Expr other = node.arg(1 - i);
      if (zero(node.arg(i)).is(0) && slope(other).isEmpty()) {
        return slope(node.arg(i)).map(slope -> slope.times(other));
      }
    }
    if (node.args().stream().anyMatch(operand -> slope(operand).isEmpty())) {
      return Optional.empty();
    }
    List<Expr> inner = node.args().stream().map(operand -> slope(operand).orElseThrow()).toList();
    return inner.stream().allMatch(each -> each.is(0))
        ? Optional.of(ZERO)
        : Optional.ofNullable(rule(node, inner.get(0), inner.get(inner.size() - 1)));
  }

  private @Nullable Expr rule(Expr node, Expr da, Expr db) {
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    Expr change = symbol.times(da);
    Expr middle = zero(a).plus(change.times(0.5));
    return switch (node.op()) {
      case ADD -> da.plus(db);
      case SUB -> da.minus(db);
      case NEG -> da.negated();
      case MUL -> zero(b).is(0) ? a.times(db) : da.times(b).plus(zero(a).times(db));
      case DIV -> zero(b).is(0) ? null : da.minus(zero(node).times(db)).over(b);
      case POW -> b.isNumber() ? power(a, da, b.value()) : null;
      case EXP -> zero(node).times(Functions.exprel(change)).times(da);
      case LN ->
          zero(a).is(0) ? null : Functions.logrel(change.over(zero(a))).times(da).over(zero(a));
      case SQRT -> zero(a).is(0) ? null : da.over(node.plus(zero(node)));
      case SIN -> Functions.cos(middle).times(sinc(change.times(0.5))).times(da);
      case COS -> Functions.sin(middle).times(sinc(change.times(0.5))).times(da).negated();
      case TANH -> zero(a).is(0) ? overArgument(node, -1.0 / 3, 2.0 / 15).times(da) : null;
      case ATAN -> zero(a).is(0) ? overArgument(node, -1.0 / 3, 1.0 / 5).times(da) : null;
      default -> null;
    };
  }

  private @Nullable Expr power(Expr base, Expr slope, double exponent) {
    if (zero(base).is(0)) {
      return exponent >= 1 ? base.pow(Expr.number(exponent - 1)).times(slope) : null;
    }
    if (exponent != Math.rint(exponent) || exponent < 1 || exponent > 16) {
      return null;
    }
    Expr sum = ONE;
    for (int k = 1; k < exponent; k++) {
      sum = sum.times(base).plus(zero(base).pow(Expr.number(k)));
    }
    return sum.times(slope);
  }

  private static Expr sinc(Expr a) {
    return overArgument(Expr.of(Op.SIN, a), -1.0 / 6, 1.0 / 120);
  }

  /** {@code f(a) / a} for an odd f with the series {@code a + third a^3 + fifth a^5 + ...}. */
  private static Expr overArgument(Expr call, double third, double fifth) {
    Expr square = call.arg(0).times(call.arg(0));
    Expr series = square.times(fifth).plus(third).times(square).plus(1);
    return square.ifLess(Expr.number(1e-5), series, call.over(call.arg(0)));
  }
}
