package dev.strobe.engine.criteria;

import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.syntax.Inequality;
import dev.strobe.engine.syntax.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The criteria of a model and its scenario, compiled when first evaluated. Thread-safe; a point's
 * findings do not depend on what was evaluated before.
 */
public final class Criteria {
  private static final String NO_VALUE = "its conditions have a value (they hold 0/0 or the like)";

  private final List<Criterion> criteria;
  private final Lazy<List<Compiled>> compiled;

  /** The outputs are the excesses of the conditions, then those of the provisos. */
  private record Compiled(
      Criterion criterion, Calculation excesses, List<HypothesisCheck> checks) {}

  public Criteria(List<Criterion> criteria, Model model, Map<String, Reduction> reductions) {
    this.criteria = List.copyOf(criteria);
    Reducers reducers = new Reducers(Map.copyOf(reductions), model);
    compiled = new Lazy<>(() -> compile(model.parameters(), reducers));
  }

  /** The model's criteria, then the scenario's. */
  public List<Criterion> list() {
    return criteria;
  }

  public List<String> names() {
    return criteria.stream().map(Criterion::name).toList();
  }

  /** One finding for each criterion, in the order of {@link #list}. */
  public List<Finding> evaluate(double[] parameters) {
    return compiled.get().stream().map(one -> evaluate(one, parameters)).toList();
  }

  /** The finding of one criterion, at the cost of that one. */
  public Finding evaluate(int index, double[] parameters) {
    return evaluate(compiled.get().get(index), parameters);
  }

  private static Finding evaluate(Compiled compiled, double[] parameters) {
    Criterion criterion = compiled.criterion();
    if (criterion.unfit() != null) {
      return inapplicable(criterion, Double.NaN, criterion.unfit());
    }
    for (HypothesisCheck check : compiled.checks()) {
      if (!check.passes(parameters)) {
        return inapplicable(criterion, Double.NaN, check.says());
      }
    }
    double[] excess = compiled.excesses().evaluate(parameters);
    double margin = Double.POSITIVE_INFINITY;
    boolean fails = false;
    boolean undefined = false;
    int next = 0;
    for (Inequality condition : criterion.when()) {
      double value = excess[next++];
      if (Double.isNaN(value)) {
        undefined = true;
      } else {
        margin = Math.min(margin, value);
        fails |= !condition.holdsAt(value);
      }
    }
    if (fails) {
      return new Finding(criterion.name(), false, margin, null);
    }
    margin = undefined ? Double.NaN : margin;
    for (Map.Entry<String, Inequality> proviso : criterion.provided().entrySet()) {
      if (!proviso.getValue().holdsAt(excess[next++])) {
        return inapplicable(criterion, margin, proviso.getKey());
      }
    }
    return undefined
        ? inapplicable(criterion, margin, NO_VALUE)
        : new Finding(criterion.name(), true, margin, null);
  }

  private static Finding inapplicable(Criterion criterion, double margin, String broken) {
    return new Finding(criterion.name(), null, margin, broken);
  }

  private List<Compiled> compile(List<String> parameters, Reducers reducers) {
    Map<Hypothesis, HypothesisCheck> shared = new HashMap<>();
    List<Compiled> ready = new ArrayList<>();
    for (Criterion criterion : criteria) {
      List<Expr> outputs = new ArrayList<>();
      List<HypothesisCheck> checks = new ArrayList<>();
      if (criterion.unfit() == null) {
        criterion.when().forEach(condition -> outputs.add(condition.excess()));
        criterion.provided().values().forEach(proviso -> outputs.add(proviso.excess()));
        for (Hypothesis need : criterion.needs()) {
          checks.add(
              shared.computeIfAbsent(need, h -> new HypothesisCheck(h, parameters, reducers)));
        }
      } else {
        outputs.add(Expr.ZERO);
      }
      ready.add(new Compiled(criterion, new Calculation(parameters, outputs, reducers), checks));
    }

    return ready;
  }
}
