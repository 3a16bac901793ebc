package dev.strobe.engine.model;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The terms of a model that read the past, such as {@code x(t - tau)}, and models without them. */
public final class Delays {
  /** A species, so much earlier. The delay is an expression in the parameters. */
  public record Lag(String species, Expr delay) {}

  private Delays() {}

  public static boolean areIn(Model model) {
    return areIn(model.formulas())
        || model.pulses().stream()
            .map(Pulse::inspection)
            .anyMatch(when -> when != null && areIn(List.of(when.excess())));
  }

  public static boolean areIn(List<Expr> formulas) {
    return Expr.nodes(formulas).stream().anyMatch(node -> node.op() == Op.PAST);
  }

  /** Each once, in the order in which they first stand. */
  public static List<Lag> of(Model model) {
    Set<Lag> lags = new LinkedHashSet<>();
    replaced(
        model,
        lag -> {
          lags.add(lag);
          return Expr.symbol(lag.species() + lag.delay());
        });
    return List.copyOf(lags);
  }

  /** The model in which every delay is 0. It has the same equilibria, calendar and forcing. */
  public static Model removed(Model model) {
    return replaced(model, lag -> Expr.symbol(lag.species()));
  }

  /** The same for some of its lags, one bit each in their order. */
  public static Model removed(Model model, long some) {
    List<Lag> lags = of(model);
    return replaced(
        model,
        lag ->
            Expr.symbol(lag.species())
                .past((some >>> lags.indexOf(lag) & 1) != 0 ? Expr.ZERO : lag.delay()));
  }

  /** The model with a further parameter for the value of each of its lags, in their order. */
  public static Model frozen(Model model) {
    List<Lag> lags = of(model);
    Function<Lag, String> name = lag -> "#lag" + lags.indexOf(lag);
    return replaced(model, lag -> Expr.symbol(name.apply(lag)))
        .withParameters(lags.stream().map(name).toList());
  }

  /** The model with something else in the place of each lag. */
  public static Model replaced(Model model, Function<Lag, Expr> rule) {
    return model.rewritten(
        formula ->
            Expr.<Expr>fold(
                    List.of(ofSpeciesAlone(formula, model)),
                    (node, operands) ->
                        node.op() == Op.PAST
                            ? rule.apply(new Lag(node.arg(0).name(), node.arg(1)))
                            : node.with(operands))
                .get(0));
  }

  /** The past of an expression is that expression of the past. */
  private static Expr ofSpeciesAlone(Expr formula, Model model) {
    return Expr.<Expr>fold(
            List.of(formula),
            (node, operands) -> {
              if (node.op() != Op.PAST) {
                return node.with(operands);
              }
              Expr delay = operands.get(1);
              Map<Expr, Expr> earlier = new HashMap<>(Map.of(Expr.TIME, Expr.TIME.minus(delay)));
              model.speciesSymbols().forEach(species -> earlier.put(species, species.past(delay)));
              for (Expr inner : Expr.nodes(operands.subList(0, 1))) {
                if (inner.op() == Op.PAST) {
                  earlier.put(inner, inner.arg(0).past(inner.arg(1).plus(delay)));
                }
              }
              return operands.get(0).substitute(earlier);
            })
        .get(0);
  }
}
