package dev.strobe.engine.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strobe.engine.compile.Program.Form;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  private static final int LANES = 1024;
  private static final Expr X = new Row(0).value();

  private record Case(
      Expr formula, DoubleUnaryOperator truth, double low, double high, double floor) {}

  /** The floor is the size below which a value's error counts as absolute. */
  private static final List<Case> CASES =
      List.of(
          new Case(Expr.of(Op.EXP, X), StrictMath::exp, -700, 700, 0),
          new Case(Expr.of(Op.LN, X), StrictMath::log, 1e-9, 3, 0),
          new Case(Expr.of(Op.LN, X), StrictMath::log, 1, 1e305, 0),
          new Case(Expr.of(Op.SIN, X), StrictMath::sin, -8, 8, 1),
          new Case(Expr.of(Op.SIN, X), StrictMath::sin, -1e-9, 1e-9, 0),
          new Case(Expr.of(Op.COS, X), StrictMath::cos, -8, 8, 1),
          new Case(Expr.of(Op.TANH, X), StrictMath::tanh, -3, 30, 0),
          new Case(Expr.of(Op.ATAN, X), StrictMath::atan, -20, 20, 0),
          new Case(Expr.of(Op.FLOOR, X), StrictMath::floor, -50, 50, 0),
          new Case(X.pow(Expr.number(0.37)), x -> StrictMath.pow(x, 0.37), 0, 100, 0),
          new Case(X.pow(Expr.number(-3)), x -> StrictMath.pow(x, -3), -5, 5, 0));

  @Test
  void eachFunctionIsGoodToAFewUnitsInTheLastPlace() {
    for (Case each : CASES) {
      double[] rows = evaluate(each, Form.SCALARS);
      for (int lane = 0; lane < LANES; lane++) {
        double truth = each.truth.applyAsDouble(rows[lane]);
        assertThat(rows[LANES + lane])
            .as("%s at %s", each.formula, rows[lane])
            .isCloseTo(truth, within(2e-15 * Math.max(each.floor, Math.abs(truth))));
      }
    }
  }

  @Test
  void vectorsGiveTheBitsOfScalars() {
    for (Case each : CASES) {
      assertThat(evaluate(each, Form.VECTORS))
          .as("%s", each.formula)
          .isEqualTo(evaluate(each, Form.SCALARS));
    }
  }

  @Test
  void valuesOutsideADomainAreNotNumbers() {
    Expr x = Expr.symbol("x");
    Formulas formulas =
        Formulas.of(
            List.of("x"), List.of(Expr.of(Op.LN, x), x.pow(Expr.number(0.37)), Expr.of(Op.EXP, x)));
    assertThat(formulas.evaluate(-800)).containsExactly(Double.NaN, Double.NaN, 0);
    assertThat(formulas.evaluate(0)).containsExactly(Double.NEGATIVE_INFINITY, 0, 1);
  }

  private static double[] evaluate(Case each, Form form) {
    Routine routine = new Program().set(new Row(1), each.formula).compile(LANES, form, 2);
    double[] workspace =
        Arrays.copyOf(
            new SplittableRandom(1).doubles(LANES, each.low, each.high).toArray(),
            routine.rows() * LANES);
    routine.run(workspace, 0);
    return Arrays.copyOf(workspace, 2 * LANES);
  }
}
