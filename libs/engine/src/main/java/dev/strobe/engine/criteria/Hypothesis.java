package dev.strobe.engine.criteria;

import dev.strobe.engine.expression.Expr;
import java.util.List;

/**
 * A property that an expression has for all positive values of its variables.
 *
 * @param says the property in words, as results name it when it is broken
 * @param variables symbols of {@code subject}
 * @param along those of the variables in which it must be monotonic
 */
public record Hypothesis(
    String says, Expr subject, Property property, List<String> variables, List<String> along) {

  /** What is asked of the subject. */
  public enum Property {
    ZERO,
    NON_NEGATIVE,
    NON_INCREASING,
    NON_DECREASING
  }
}
