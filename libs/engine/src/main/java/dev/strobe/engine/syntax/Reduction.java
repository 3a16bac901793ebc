package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Expr;

/**
 * One number made from the values of {@code body} as {@code variable} runs over an interval. In an
 * expression it stands as a symbol, which {@link ReductionSymbols} explains.
 */
public record Reduction(Kind kind, Expr body, String variable, Expr from, Expr to) {
  /** Each is written in lower case: {@code integral(body, variable, from, to)}. */
  public enum Kind {
    INTEGRAL,
    LEAST,
    GREATEST
  }
}
