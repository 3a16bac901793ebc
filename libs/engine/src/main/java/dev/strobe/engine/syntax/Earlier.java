package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the delay off the argument of a call such as {@code x(t - tau)}. */
final class Earlier {
  private Earlier() {}

  /** How far a time lies before t. Null unless it is t less something, so a product was meant. */
  static @Nullable Expr delayOf(Expr time) {
    Expr rest = lessTime(time);
    if (rest != null) {
      return rest.negated();
    }
    boolean steady =
        !time.has(node -> node.op() == Op.PAST || node.op() == Op.FLOOR)
            && Derivative.of(time, Expr.TIME.name()).is(1);
    return steady ? time.substitute(Map.of(Expr.TIME, Expr.ZERO)).negated() : null;
  }

  /** A sum without its term t; null if it has none. */
  private static @Nullable Expr lessTime(Expr sum) {
    if (sum.op() != Op.ADD && sum.op() != Op.SUB) {
      return sum.equals(Expr.TIME) ? Expr.ZERO : null;
    }
    Expr left = lessTime(sum.arg(0));
    if (left != null) {
      return sum.with(List.of(left, sum.arg(1)));
    }
    Expr right = sum.op() == Op.ADD ? lessTime(sum.arg(1)) : null;
    return right == null ? null : sum.arg(0).plus(right);
  }
}
