package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.sweep.RangeConstraint;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a model whose pulses set parameters into one whose pulses set only variables.
 *
 * <p>Where the dates and the new values are known beforehand, a parameter becomes a step function
 * of time, which every analysis takes as forcing that ends. Otherwise it is <em>held</em> in a
 * further variable, such as {@code r(t)}, that starts at the parameter's value and has the rate 0.
 * Either way it becomes an output.
 */
final class ChangingParameters {

  /** With more changes than this, a variable costs less than a step function. */
  private static final int MOST_STEPS = 32;

  /** More than the rounding by which the times of one instant may differ. */
  private static final double ROUNDING = 0x1p-48;

  /** One firing of a pulse that sets parameters, with its amounts and its time filled in. */
  private record Change(Expr time, int pulse, Map<Expr, Expr> values) {}

  private final Model model;
  private final List<Output> outputs;
  private final List<String> changing;
  private final Map<Expr, Expr> between = new HashMap<>();

  /** The outputs are rewritten with the model. */
  ChangingParameters(Model model, List<Output> outputs) {
    this.model = model;
    this.outputs = outputs;
    changing =
        model.parameters().stream()
            .filter(name -> model.pulses().stream().anyMatch(p -> p.set().containsKey(name)))
            .toList();
  }

  /** The parameters that a model holds in variables, which come after its species. */
  static List<String> heldIn(Model model) {
    return model.species().stream().map(Model::heldIn).filter(Objects::nonNull).toList();
  }

  /**
   * A further formula of the model, as it reads between pulses once the model has been rewritten.
   */
  Expr between(Expr formula) {
    return formula.substitute(between);
  }

  /** The rewritten model. The constraints show what its calendar reads. */
  Model model(Field pulses, List<RangeConstraint> constraints) {
    if (changing.isEmpty()) {
      return model;
    }
    for (RangeConstraint constraint : constraints) {
      for (String name : changing) {
        if (constraint
                .field()
                .path()
                .matches("model\\.(period|pulses(?!.*\\.(rate$|when$|set\\.))).*")
            && constraint.value().symbols().contains(name)) {
          pulses.fault(
              "a pulse sets %s, but the calendar reads it and is fixed at the start. For a change of schedule, write two pulses with from and until."
                  .formatted(name));
        }
      }
    }
    changing.stream()
        .filter(name -> outputs.stream().noneMatch(output -> output.name().equals(name)))
        .forEach(name -> outputs.add(new Output(name, Expr.symbol(name))));
    List<Change> changes = knownChanges();
    if (changes == null && model.species().size() + changing.size() > ScenarioLimits.SPECIES) {
      pulses.fault(
          "with the parameters that they set, the model has more variables than the limit of %d."
              .formatted(ScenarioLimits.SPECIES));
    }
    return changes == null ? held() : stepwise(changes);
  }

  /** In the order of their times; null unless all can be told from the parameters alone. */
  private @Nullable List<Change> knownChanges() {
    List<Change> changes = new ArrayList<>();
    for (int p = 0; p < model.pulses().size(); p++) {
      Pulse pulse = model.pulses().get(p);
      if (Collections.disjoint(pulse.set().keySet(), changing)) {
        continue;
      }
      if (!(pulse.timing() instanceof Pulse.Times listed) || listed.times().size() > MOST_STEPS) {
        return null;
      }
      for (int row = 0; row < listed.times().size(); row++) {
        changes.add(change(p, listed, row));
      }
    }
    List<Expr> values = changes.stream().flatMap(c -> c.values().values().stream()).toList();
    boolean ordered = changes.size() == 1 || changes.stream().allMatch(c -> c.time().isNumber());
    changes.sort(Comparator.comparingDouble(change -> change.time().value()));
    return ordered
            && changes.size() <= MOST_STEPS
            && values.stream().allMatch(model::isConstant)
            && Model.seriesIn(values).isEmpty()
        ? changes
        : null;
  }

  private Change change(int pulse, Pulse.Times listed, int row) {
    Map<Expr, Expr> known = new HashMap<>(Map.of(Expr.TIME, listed.times().get(row)));
    listed
        .amounts()
        .forEach((name, column) -> known.put(Expr.symbol(name), Expr.number(column.get(row))));
    Map<Expr, Expr> values = new HashMap<>();
    model
        .pulses()
        .get(pulse)
        .restrictedTo(changing)
        .set()
        .forEach((name, value) -> values.put(Expr.symbol(name), value.substitute(known)));
    return new Change(listed.times().get(row), pulse, values);
  }

  private Model stepwise(List<Change> changes) {
    between.putAll(steps(changes, Change::time));
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      // A condition that a change makes true fires after it, wherever it is listed.
      boolean watched = pulse.timing() instanceof Pulse.When;
      Map<Expr, Expr> seen =
          atTurn(changes, Expr.number(watched ? Output.AFTER_ALL : pulses.size()));
      Pulse rewritten =
          pulse.rewritten(v -> v.substitute(seen), c -> c.substitute(watched ? between : seen));
      Map<String, Expr> set = new LinkedHashMap<>(rewritten.set());
      set.keySet().removeAll(changing);
      pulses.add(new Pulse(pulse.name(), rewritten.timing(), set, rewritten.inspection()));
    }
    rewriteOutputs(atTurn(changes, Output.TURN));
    return model.with(model.species(), Expr.substitute(model.equations(), between), pulses);
  }

  /** The parameters as the pulse sees them whose turn it is. */
  private Map<Expr, Expr> atTurn(List<Change> changes, Expr turn) {
    return steps(
        changes,
        change ->
            turn.ifLess(
                Expr.number(change.pulse() + 1),
                change.time().times(1 + ROUNDING).plus(Double.MIN_NORMAL),
                change.time().times(1 - ROUNDING)));
  }

  /** Each parameter as a function of time, in which a change counts from the given moment on. */
  private Map<Expr, Expr> steps(List<Change> changes, Function<Change, Expr> moment) {
    List<Map<Expr, Expr>> stages = new ArrayList<>(List.of(new HashMap<>()));
    changing.forEach(name -> stages.get(0).put(Expr.symbol(name), Expr.symbol(name)));
    for (Change change : changes) {
      Map<Expr, Expr> before = stages.get(stages.size() - 1);
      Map<Expr, Expr> after = new HashMap<>(before);
      change.values().forEach((name, value) -> after.put(name, value.substitute(before)));
      stages.add(after);
    }
    Map<Expr, Expr> steps = new HashMap<>(stages.get(changes.size()));
    for (int k = changes.size() - 1; k >= 0; k--) {
      Change change = changes.get(k);
      for (Expr name : change.values().keySet()) {
        Expr was = Objects.requireNonNull(stages.get(k).get(name));
        steps.computeIfPresent(
            name, (same, later) -> Expr.TIME.ifLess(moment.apply(change), was, later));
      }
    }
    return steps;
  }

  private Model held() {

    List<String> variables = new ArrayList<>(model.species());
    List<Expr> rates = new ArrayList<>(model.equations());
    for (String name : changing) {
      between.put(Expr.symbol(name), Expr.symbol(Model.holder(name)));
      variables.add(Model.holder(name));
      rates.add(Expr.ZERO);
    }
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      Map<String, Expr> set = new LinkedHashMap<>();
      pulse
          .set()
          .forEach((name, v) -> set.put(changing.contains(name) ? Model.holder(name) : name, v));
      pulses.add(new Pulse(pulse.name(), pulse.timing(), set, pulse.inspection()));
    }
    rewriteOutputs(between);
    return model.with(variables, rates, pulses).rewritten(formula -> formula.substitute(between));
  }

  private void rewriteOutputs(Map<Expr, Expr> values) {
    outputs.replaceAll(output -> new Output(output.name(), output.atPulses().substitute(values)));
  }
}
