package dev.strobe.engine.model;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** The terms of a model that read the past, such as {@code x(t - tau)}, and models without them. */
public final class Delays {
  /** A species, so much earlier. The delay may read time, series, species and other lags. */
  public record Lag(String species, Expr delay) {}

  private Delays() {}

  public static boolean areIn(Model model) {
    return areIn(model.allFormulas());
  }

  public static boolean areIn(List<Expr> formulas) {
    return Expr.nodes(formulas).stream().anyMatch(node -> node.op() == Op.PAST);
  }

  /**
   * Whether the delay of a species reads more than the parameters, or that of a series a species.
   */
  public static boolean vary(Model model) {
    return of(model).stream().anyMatch(lag -> !model.isConstant(lag.delay))
        || Model.seriesIn(ofSpeciesAlone(model.allFormulas(), model)).stream()
            .anyMatch(series -> series.readsAny(model.species()));
  }

  /** Each once, in the order in which they first stand, and after those that its delay reads. */
  public static List<Lag> of(Model model) {
    return Expr.nodes(ofSpeciesAlone(model.allFormulas(), model)).stream()
        .filter(node -> node.op() == Op.PAST)
        .map(Delays::lagOf)
        .toList();
  }

  private static Lag lagOf(Expr past) {
    return new Lag(past.arg(0).name(), past.arg(1));
  }

  /** The same model. If only time and series are delayed in it, they are simply read earlier. */
  public static Model settled(Model model) {
    return areIn(model) && of(model).isEmpty() ? removed(model) : model;
  }

  /** The model in which no species is delayed. It has the same equilibria, calendar and forcing. */
  public static Model removed(Model model) {
    return model.rewritten(formula -> removed(formula, model));
  }

  /** The same for one formula of a model. */
  public static Expr removed(Expr formula, Model model) {
    return replaced(formula, model, lag -> Expr.symbol(lag.species()));
  }

  /** The model in which some of its lags are not delayed. */
  public static Model removed(Model model, Collection<Lag> some) {
    return replaced(
        model,
        lag -> Expr.symbol(lag.species()).past(some.contains(lag) ? Expr.ZERO : lag.delay()));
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
    return model.rewritten(formula -> replaced(formula, model, rule));
  }

  /** The same for one formula of a model. */
  public static Expr replaced(Expr formula, Model model, Function<Lag, Expr> rule) {
    return ofSpeciesAlone(List.of(formula), model)
        .get(0)
        .fold(
            (node, operands) ->
                node.op() == Op.PAST ? rule.apply(lagOf(node)) : node.with(operands));
  }

  /** The past of an expression is that expression of the past. */
  private static List<Expr> ofSpeciesAlone(List<Expr> formulas, Model model) {
    return Expr.fold(
        formulas,
        (node, operands) ->
            node.op() == Op.PAST
                ? earlier(operands.get(0), operands.get(1), model)
                : node.with(operands));
  }

  private static Expr earlier(Expr formula, Expr delay, Model model) {
    return formula.fold(
        (node, operands) -> {
          if (node.op() == Op.PAST) {
            return node.arg(0).past(operands.get(1).plus(delay));
          }
          boolean species = node.op() == Op.SYMBOL && model.species().contains(node.name());
          return species
              ? node.past(delay)
              : node.equals(Expr.TIME) ? node.minus(delay) : node.with(operands);
        });
  }
}
