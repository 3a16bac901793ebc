package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.sweep.RangeConstraint;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the delays of a model, and reads its history: the species before t = 0. */
record DelayReader(Declarations names, Model model) {
  /**
   * Adds what a formula's constant delays must meet at every point. The solver watches the others.
   */
  static void check(
      Expr formula, Field field, Set<String> parameters, List<RangeConstraint> demands) {
    for (Expr node : Expr.nodes(List.of(formula))) {
      if (node.op() == Op.PAST
          && parameters.containsAll(node.arg(1).symbols())
          && demands.stream().noneMatch(known -> known.value().equals(node.arg(1)))) {
        demands.add(
            new RangeConstraint(
                field,
                "a delay looks into the past, not the future, and",
                node.arg(1),
                Interval.NON_NEGATIVE));
      }
    }
  }

  /** The formula of each species that has one. */
  Map<String, Expr> read(Field history, Field equations) {
    List<Delays.Lag> lags = Delays.areIn(model) ? Delays.of(model) : List.of();
    if (lags.size() > ScenarioLimits.LAGS) {
      equations.fault(
          "the model has %d delayed terms, and the limit is %d."
              .formatted(lags.size(), ScenarioLimits.LAGS));
    }
    if (history.isPresent() && lags.isEmpty() && history.faults().isEmpty()) {
      history.fault(
          "the model has no delay, such as x(t - 1), so nothing reads a history. Remove it.");
    }
    Map<String, Expr> formulas = new HashMap<>();
    history
        .entries()
        .forEach(
            (species, field) -> {
              Expr value =
                  names.vocabulary.plain(
                      names.vocabulary.expression(field, names.scenarioScope, Map.of()), field);
              if (!names.starts.containsKey(species)) {
                field.unknown(species, "a species of this model", names.starts.keySet());
              } else if (value != null
                  && !model.isConstant(value.substitute(Map.of(Expr.TIME, Expr.ZERO)))) {
                field.fault("a history can depend on t and the parameters only.");
              } else if (value != null) {
                formulas.put(species, value);
              }
            });
    return Map.copyOf(formulas);
  }
}
