package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.List;
import java.util.function.Predicate;

/** An expression as the product of a part that is constant and a part that varies. */
record Factors(Expr constant, Expr varying) {

  static Factors of(Expr expression, Predicate<Expr> symbolVaries) {
    return expression.fold(
        (node, operands) -> {
          boolean varies =
              node.op() == Op.SYMBOL
                  ? symbolVaries.test(node)
                  : operands.stream().anyMatch(operand -> !operand.varying.is(1));
          if (!varies) {
            return new Factors(node, Expr.ONE);
          }
          // A quotient that may be 0/0 must stay whole for its limit to be taken.
          if (node.op() == Op.MUL || (node.op() == Op.DIV && !mayVanish(node.arg(1)))) {
            Factors left = operands.get(0);
            Factors right = operands.get(1);
            return new Factors(
                node.with(List.of(left.constant, right.constant)),
                node.with(List.of(left.varying, right.varying)));
          }
          return new Factors(Expr.ONE, node);
        });
  }

  private static boolean mayVanish(Expr divisor) {
    return divisor.op() != Op.ADD && divisor.op() != Op.SUB && !divisor.isNumber();
  }
}
