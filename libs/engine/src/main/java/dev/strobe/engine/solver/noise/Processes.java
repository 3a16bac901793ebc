package dev.strobe.engine.solver.noise;

import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The rates of what the {@link Cells} must resolve, as formulas of the state. */
final class Processes {
  /** Rates between two species count in models of up to so many. */
  private static final int MOST_PAIRED = 8;

  private Processes() {}

  /** In turn, a rate, and the variance of the species that it moves, over that species' square. */
  static List<Expr> of(Model model, Chance chance, Model written) {
    List<Expr> all = ofSpecies(model, chance);
    rhythms(model, written).forEach(rate -> all.addAll(List.of(rate, ZERO)));
    return all;
  }

  /**
   * The processes that a straight path gets wrong. The error of a cell begins with the Lie bracket
   * of drift and noise, so a drift that commutes with its noise needs no cells at all.
   */
  private static List<Expr> ofSpecies(Model model, Chance chance) {
    List<String> names = model.species();
    Map<Integer, Set<Expr>> bySpecies = new TreeMap<>();
    for (Chance.Source source : chance.sources()) {
      boolean rooted = RootedSource.hasRoots(source, model);
      source
          .strengths()
          .forEach(
              (name, strength) -> {
                int i = names.indexOf(name);
                Expr drift = model.equations().get(i);
                Set<Expr> rates = bySpecies.computeIfAbsent(i, key -> new LinkedHashSet<>());
                // Both of the others have no bound at a root's 0, which has a rule of its own.
                rates.addAll(
                    rooted
                        ? List.of(Derivative.of(drift, name).abs())
                        : List.of(
                            ratio(model.rateOf(strength).minus(source.along(drift)), strength, name)
                                .abs(),
                            Derivative.of(strength, name).pow(number(2))));
                for (int j = 0; j < names.size() && names.size() <= MOST_PAIRED; j++) {
                  Expr loop =
                      Derivative.of(drift, names.get(j))
                          .times(Derivative.of(model.equations().get(j), name));
                  rates.add(i == j ? ZERO : Functions.sqrt(loop.abs()));
                }
              });
    }
    for (Expr node : Expr.nodes(model.equations())) {
      Expr rate = node.op() == Op.IF_LESS ? ofSwitch(node, model, chance) : ZERO;
      bySpecies.forEach(
          (i, rates) ->
              rates.add(
                  !rate.is(0) && node.arg(0).minus(node.arg(1)).readsAny(List.of(names.get(i)))
                      ? rate
                      : ZERO));
    }
    List<Expr> all = new ArrayList<>();
    bySpecies.forEach(
        (i, rates) -> {
          Expr species = Expr.symbol(names.get(i));
          Expr scatter =
              chance.sources().stream()
                  .map(source -> ratio(source.along(species), species, names.get(i)).pow(number(2)))
                  .reduce(ZERO, Expr::plus);
          rates.stream()
              .filter(rate -> !rate.is(0))
              .forEach(rate -> all.addAll(List.of(rate, scatter)));
        });
    return all;
  }

  /** With a species cancelled if it is a factor of both, which spares each step a division. */
  private static Expr ratio(Expr top, Expr bottom, String species) {
    Expr above = Quotient.of(top, Expr.symbol(species));
    Expr below = Quotient.of(bottom, Expr.symbol(species));
    return above == null || below == null ? top.over(bottom) : above.over(below);
  }

  /**
   * A straight path slides along a switch that a noisy one crosses again and again. So as far as a
   * cell can reach the switch, the noise in it must outweigh the jump of the drift.
   */
  private static Expr ofSwitch(Expr choice, Model model, Chance chance) {
    Expr distance = choice.arg(0).minus(choice.arg(1));
    Expr variance = chance.variance(distance);
    if (variance.is(0)) {
      return ZERO;
    }
    Expr rate = model.rateOf(distance);
    Expr one = rate.substitute(Map.of(choice, choice.arg(2)));
    Expr other = rate.substitute(Map.of(choice, choice.arg(3)));
    Expr layer = variance.over(one.minus(other));
    return one.equals(other)
        ? ZERO
        : variance
            .plus(rate.times(distance).abs())
            .over(distance.times(distance).plus(layer.times(layer)));
  }

  /** The frequencies of the forcing, and a rate for each constant delay that a strength reads. */
  private static List<Expr> rhythms(Model model, Model written) {
    List<Expr> rates = new ArrayList<>();
    for (Expr node : Expr.nodes(model.allFormulas())) {
      if ((node.op() == Op.SIN || node.op() == Op.COS)
          && node.readsTime()
          && !node.readsAny(model.species())) {
        rates.add(model.rateOf(node.arg(0)).abs().times(0.5 / Math.PI));
      }
    }
    for (Chance.Source source : Objects.requireNonNull(written.chance()).sources()) {
      Expr.nodes(source.strengths().values()).stream()
          .filter(node -> node.op() == Op.PAST && written.isConstant(node.arg(1)))
          .forEach(past -> rates.add(number(Cells.OF_PROCESS).over(past.arg(1))));
    }
    return rates;
  }
}
