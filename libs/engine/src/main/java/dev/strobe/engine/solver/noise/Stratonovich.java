package dev.strobe.engine.solver.noise;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes Itô's equations in Stratonovich's form, the one that obeys ordinary calculus. The drift
 * loses half of each strength's derivative along its own source.
 */
final class Stratonovich {
  private static final Expr ROOT = Expr.symbol("#root");

  private Stratonovich() {}

  /** What one source adds to the rates of its species, where its Brownian motion has this slope. */
  static Map<String, Expr> terms(Chance.Source source, Expr slope, Model model) {
    List<Expr> roots = roots(source, model);
    if (roots.size() == 1) {
      Map<String, Expr> factors = new LinkedHashMap<>();
      source
          .strengths()
          .forEach(
              (species, strength) ->
                  factors.put(
                      species, Quotient.of(strength.substitute(Map.of(roots.get(0), ROOT)), ROOT)));
      if (factors.values().stream()
          .allMatch(factor -> factor != null && !factor.symbols().contains(ROOT.name()))) {
        return underRoot(factors, roots.get(0).arg(0), slope);
      }
    }
    Map<String, Expr> terms = new LinkedHashMap<>(source.strengths());
    terms.replaceAll(
        (species, strength) ->
            strength.times(slope).minus(along(strength, source.strengths()).times(0.5)));
    return terms;
  }

  /** The square roots of species in a source, as demographic noise has them. */
  static List<Expr> roots(Chance.Source source, Model model) {
    return Expr.nodes(source.strengths().values()).stream()
        .filter(node -> node.op() == Op.SQRT && node.readsAny(model.species()))
        .toList();
  }

  /**
   * For strengths of the form {@code factor * sqrt(square)}. The root cancels from the correction,
   * which would be 0/0 at extinction, and there the source falls silent.
   */
  private static Map<String, Expr> underRoot(Map<String, Expr> factors, Expr square, Expr slope) {
    Expr root = Functions.sqrt(square.max(Expr.ZERO));
    Map<String, Expr> terms = new LinkedHashMap<>();
    factors.forEach(
        (species, factor) -> {
          Expr correction =
              square
                  .times(along(factor, factors))
                  .plus(factor.times(along(square, factors)).times(0.5));
          terms.put(
              species,
              Expr.ZERO.ifLess(
                  square, factor.times(root).times(slope).minus(correction.times(0.5)), Expr.ZERO));
        });
    return terms;
  }

  private static Expr along(Expr formula, Map<String, Expr> direction) {
    Map<Expr, Expr> rates = new LinkedHashMap<>();
    direction.forEach((species, rate) -> rates.put(Expr.symbol(species), rate));
    return Derivative.along(List.of(formula), rates).get(0);
  }
}
