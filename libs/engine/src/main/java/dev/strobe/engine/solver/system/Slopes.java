package dev.strobe.engine.solver.system;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The programs of one stage: the step times the slope of every variable. */
public final class Slopes {
  /** In the model's symbols: the step times the slope of each mantissa, then of each indicator. */
  public final List<Expr> changes = new ArrayList<>();

  /** In the model's symbols: each indicator, at its own scale. */
  final List<Expr> indicatorValues;

  /**
   * The same as their signs are tested. A switch's must pass 0 by more than rounding, or it could
   * change back and forth on a surface that it has just left.
   */
  public final List<Expr> tested = new ArrayList<>();

  /** The equations that the steps follow. */
  final List<Expr> equations;

  /** Everything but the tangent; its argument is how far through the step the stage lies. */
  public final Program state = new Program();

  /**
   * One column of the tangent, shifted to each in turn, so that code grows as the Jacobian does.
   */
  public final Program column = new Program();

  Slopes(Model model, Layout layout, Symbols symbols, List<EventIndicator> indicators) {
    Expr step = read(layout.step);
    int n = layout.species;
    for (int i = 0; i < n; i++) {
      changes.add(symbols.inStep.at(model.equations().get(i), symbols.exponent(i), step));
    }
    indicatorValues =
        indicators.stream()
            .map(indicator -> symbols.inStep.of(indicator.function()).body())
            .toList();
    equations = model.equations();
    for (int k = 0; k < indicators.size(); k++) {
      boolean lags = indicators.get(k).kind() == EventIndicator.Kind.SWITCH;
      Expr margin = lags ? symbols.rounding(indicatorValues.get(k)).times(0x1p-50) : ZERO;
      tested.add(indicatorValues.get(k).plus(margin));
    }
    changes.addAll(Derivative.along(indicatorValues, symbols.rates(changes, step)));

    List<Expr> values = new ArrayList<>(changes);
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < changes.size(); k++) {
      rows.add(layout.staged(k < n ? k : layout.firstIndicator + k - n));
    }
    for (int v = layout.firstIntegral; v < layout.variables; v++) {
      values.add(symbols.inStep.at(symbols.species.get(v - layout.firstIntegral), ZERO, step));
      rows.add(layout.staged(v));
    }
    Expr[] products = new Expr[layout.columns];
    Arrays.fill(products, ZERO);
    for (int j = 0; j < layout.columns; j++) {
      List<Expr> byJ = Derivative.along(model.equations(), Map.of(symbols.species.get(j), ONE));
      Expr entryJ = layout.staged(layout.tangent(j, 0)).value();
      for (int i = 0; i < n; i++) {
        if (!byJ.get(i).is(0)) {
          Expr scale = read(layout.tangentExponents + i).minus(read(layout.tangentExponents + j));
          Row row = new Row(layout.reserve(1));
          Expr entry = symbols.inStep.at(byJ.get(i), i == j ? ZERO : scale, step);
          values.add(
              i == j
                  ? regularAtZero(
                      entry, model.equations().get(i), symbols.species.get(i), symbols, step)
                  : entry);
          rows.add(row);
          products[i] = row.value().fma(entryJ, products[i]);
        }
      }
    }
    for (int i = 0; i < layout.columns; i++) {
      column.set(layout.staged(layout.tangent(i, 0)), products[i]);
    }
    Expr time = Program.ARGUMENT.fma(step, read(layout.time));
    List<Expr> bound =
        symbols.bind(symbols.withinStep(values), i -> layout.staged(i).value(), time);
    for (int k = 0; k < bound.size(); k++) {
      state.set(rows.get(k), bound.get(k));
    }
  }

  /**
   * The derivative of {@code x * g} by x is g where x is absent, even if g has none there, as under
   * the theta-logistic law.
   */
  public static Expr regularAtZero(
      Expr entry, Expr equation, Expr species, Symbols symbols, Expr step) {
    Expr perHead = Quotient.of(equation, species);
    boolean hasRoots =
        equation.has(
            node ->
                node.op() == Op.SQRT
                    || (node.op() == Op.POW
                        && !(node.arg(1).isNumber() && node.arg(1).value() >= 1)));
    return perHead == null || !hasRoots
        ? entry
        : ZERO.ifLess(species.abs(), entry, symbols.inStep.at(perHead, ZERO, step));
  }
}
