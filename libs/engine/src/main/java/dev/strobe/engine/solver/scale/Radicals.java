package dev.strobe.engine.solver.scale;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;

/**
 * Finds roots and fractional powers in equations, under which a species can reach 0 in finite time.
 */
public final class Radicals {
  private Radicals() {}

  public static boolean isRoot(Expr node) {
    return node.op() == Op.SQRT
        || (node.op() == Op.POW
            && !(node.arg(1).isNumber() && node.arg(1).value() == Math.rint(node.arg(1).value())));
  }

  /** Whether an equation vanishes with its species, and has a root that does. */
  public static boolean stopsAtZero(Expr equation, Expr species) {
    return vanishes(equation, species)
        && equation.has(node -> isRoot(node) && vanishes(node.arg(0), species));
  }

  private static boolean vanishes(Expr formula, Expr species) {
    Expr atZero =
        formula.fold(
            (node, operands) ->
                node.equals(species) || (node.op() == Op.POW && operands.get(0).is(0))
                    ? Expr.ZERO
                    : node.with(operands));
    return atZero.is(0);
  }
}
