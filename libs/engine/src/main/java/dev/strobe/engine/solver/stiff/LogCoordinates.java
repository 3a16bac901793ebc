package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.solver.scale.ScaledExpressions;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import dev.strobe.engine.solver.system.Slopes;
import dev.strobe.engine.solver.system.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equations within a stiff step, in which some species are followed by their logarithms. No
 * implicit method can keep the relative accuracy of a species that falls by a million e-folds in
 * one step, but its logarithm is nearly a straight line. So the exponents change within such a
 * step.
 */
final class LogCoordinates {
  static final double LN2 = 0.6931471805599453;

  private final RegimeEquations equations;
  private final Layout layout;
  private final Symbols symbols;
  private final ScaledExpressions scaled;
  private final List<Expr> species;

  /** For each species that is only ever multiplied, its growth per head; else null. */
  private final @Nullable Expr[] perHead;

  LogCoordinates(RegimeEquations equations) {
    this.equations = equations;
    layout = equations.layout;
    symbols = equations.symbols;
    scaled = symbols.inStep.factored();
    species = equations.model.speciesSymbols();
    perHead =
        IntStream.range(0, layout.species)
            .mapToObj(i -> Quotient.of(equations.model.equations().get(i), species.get(i)))
            .toArray(Expr[]::new);
  }

  /** The first if a flag is 1, and the second if it is 0. */
  static Expr choose(Expr flag, Expr set, Expr clear) {
    return Expr.ZERO.ifLess(flag, set, clear);
  }

  private Expr rate(int i) {
    return scaled.at(equations.model.equations().get(i), symbols.exponent(i), Expr.ONE);
  }

  private Expr growth(int i) {
    Expr known = perHead[i];
    return known == null ? rate(i).over(species.get(i)) : scaled.at(known, Expr.ZERO, Expr.ONE);
  }

  /** The slope of a species' mantissa or, if the flag is set, of its logarithm. */
  Expr slope(int i, Expr logarithmic) {
    return symbols.isSupplied(i) ? Expr.ZERO : choose(logarithmic, growth(i), rate(i));
  }

  /**
   * 1 if a species should go by its logarithm in this step: it is only ever multiplied, or it falls
   * fast and is not about to pass 0. It then falls by its own decay, or is tiny and fed by another.
   */
  Expr wantsLogarithm(int i) {
    if (symbols.isSupplied(i)) {
      return Expr.ZERO;
    }
    Expr present = Expr.ZERO.ifLess(species.get(i).abs(), Expr.ONE, Expr.ZERO);
    Expr own = derivative(i, i, Expr.ZERO);
    Expr unfed = growth(i).ifLess(own.times(1 / Stiffness.OWN_DECAY), present, Expr.ZERO);
    Expr tiny = symbols.exponent(i).ifLess(Expr.ZERO, present, unfed);
    Expr decays = growth(i).ifLess(own.times(Stiffness.OWN_DECAY), Expr.ZERO, tiny);
    return perHead[i] != null
        ? present
        : growth(i).times(Layout.read(layout.step)).ifLess(Expr.number(-0.1), decays, Expr.ZERO);
  }

  private Expr derivative(int i, int j, Expr scale) {
    Expr equation = equations.model.equations().get(i);
    Expr entry = scaled.at(Derivative.of(equation, species.get(j).name()), scale, Expr.ONE);
    return i == j
        ? Slopes.regularAtZero(entry, equation, species.get(i), symbols, Expr.ONE)
        : entry;
  }

  /**
   * The Jacobian, by rows. What inputs supply has no part in it.
   *
   * @param scales the first of the rows with the exponents in which perturbations are held
   * @param flags the first of the rows that say which perturbations are fractions of their species
   */
  Expr[][] jacobian(int scales, int flags) {
    int n = layout.species;
    Expr[][] matrix = new Expr[n][n];
    for (int i = 0; i < n; i++) {
      Expr own = Layout.read(flags + i);
      for (int j = 0; j < n; j++) {
        matrix[i][j] =
            symbols.isSupplied(i) || symbols.isSupplied(j)
                ? Expr.ZERO
                : i == j
                    ? choose(own, relativeDiagonal(i), derivative(i, i, Expr.ZERO))
                    : derivative(i, j, Layout.read(scales + i).minus(Layout.read(scales + j)))
                        .times(choose(Layout.read(flags + j), species.get(j), Expr.ONE))
                        .over(choose(own, species.get(i), Expr.ONE));
      }
    }
    return matrix;
  }

  /** Where the formulas allow it, without the difference of two very fast rates. */
  private Expr relativeDiagonal(int i) {
    Expr known = perHead[i];
    return known == null
        ? derivative(i, i, Expr.ZERO).minus(growth(i))
        : scaled.at(
            species.get(i).times(Derivative.of(known, species.get(i).name())), Expr.ZERO, Expr.ONE);
  }

  /** A formula at the start of the step. */
  Expr atStart(Expr formula) {
    return symbols.bind(formula, Layout.CURRENT, Layout.read(layout.time));
  }

  /** Formulas at a time within the step, where the species have moved by what a plane holds. */
  UnaryOperator<Expr> within(int plane, Expr time, StiffRows rows) {
    Map<Expr, Expr> exponents = new HashMap<>();
    List<Expr> mantissas = new ArrayList<>();
    for (int i = 0; i < layout.species; i++) {
      Expr start = layout.read(Layout.CURRENT, i);
      Expr moved = layout.read(plane, i);
      Expr flag = Layout.read(rows.logarithmic + i);
      Expr twos = choose(flag, whole(moved.times(1 / LN2).min(Expr.ZERO)), Expr.ZERO);
      mantissas.add(
          choose(
              flag,
              start.times(Functions.exp(twos.fma(Expr.number(-LN2), moved))),
              start.plus(moved)));
      exponents.put(symbols.exponent(i), symbols.exponent(i).plus(twos));
      if (layout.columns > 0) {
        Expr scale = Layout.read(layout.tangentExponents + i);
        exponents.put(scale, scale.plus(twos.times(Layout.read(rows.relative + i))));
      }
    }
    return formula ->
        symbols
            .bind(
                Expr.substitute(symbols.withinStep(List.of(formula)), exponents),
                mantissas::get,
                time)
            .get(0);
  }

  /** The nearest whole number. */
  static Expr whole(Expr value) {
    return value.plus(0x1.8p52).plus(-0x1.8p52);
  }
}
