package dev.strobe.engine.scenario.names;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.syntax.Parser;
import dev.strobe.engine.syntax.Resolver;
import dev.strobe.engine.syntax.Scope;
import dev.strobe.engine.syntax.SyntaxException;
import dev.strobe.engine.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A parameter or a start that is given as a formula in parameters, such as {@code d: 2*p}.
 *
 * @param declared its meaning and its range
 * @param scope what the names in the formula mean
 */
public record DerivedParameter(Input declared, Field field, Scope scope) {
  /** Whether a value is an expression that names something other than a built-in function or pi. */
  static boolean isFormula(Field value) {
    if (!(value.node() instanceof Node.Scalar scalar)
        || Node.JSON_LITERAL.matcher(scalar.text()).matches()) {
      return false;
    }
    try {
      List<String> unknown = new ArrayList<>();
      Term term = Parser.expression(scalar.text());
      Expr constant = new Resolver().resolve(term, new Scope(), Map.of(), unknown::add);
      return !unknown.isEmpty() || !constant.symbols().isEmpty();
    } catch (SyntaxException noExpression) {
      return false;
    }
  }
}
