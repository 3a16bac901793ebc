package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Expr;

/** {@code excess > 0} if strict, else {@code excess >= 0}. */
public record Inequality(Expr excess, boolean strict) {
  public boolean holdsAt(double excessValue) {
    return strict ? excessValue > 0 : excessValue >= 0;
  }
}
