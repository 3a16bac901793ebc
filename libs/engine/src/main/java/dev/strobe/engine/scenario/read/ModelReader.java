package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.DerivedParameter;
import dev.strobe.engine.scenario.names.DerivedStarts;
import dev.strobe.engine.scenario.names.ExpressionReader;
import dev.strobe.engine.scenario.names.Input;
import dev.strobe.engine.scenario.sweep.RangeConstraint;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.syntax.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the equations, the outputs and the period of a model, and has its pulses read. Faulty parts
 * are read as 1.
 */
final class ModelReader {
  private final Field model;
  private final Field history;
  private final Map<String, Expr> starts = new HashMap<>();
  final ChanceReader chance;
  private final Declarations names;
  private final ExpressionReader vocabulary;
  private final Map<Expr, Expr> series = new HashMap<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Expr> dynamics = new ArrayList<>();
  private final List<RangeConstraint> demands = new ArrayList<>();
  private @Nullable Model written;

  ModelReader(ModelSource source, Declarations names) {
    this.model = source.model();
    this.history = source.section("history");
    this.names = names;
    chance = new ChanceReader(model, source.scenario().get("run"));
    this.vocabulary = names.vocabulary;
    names.series.forEach(
        (name, column) ->
            series.put(Expr.symbol(name), Expr.series(name, column.values(), 0, Expr.TIME)));
  }

  /** What the period, the phases and the pulse times must meet at every point. */
  List<RangeConstraint> demands() {
    return demands;
  }

  Model read() {
    List<String> species = List.copyOf(names.starts.keySet());
    Field section = model.get("equations");
    if (section.isMap() ? section.entries().isEmpty() : !section.isPresent()) {
      section.fault("a model needs equations, as in {x: r*x*(1 - x)}.");
    } else if (species.size() > ScenarioLimits.SPECIES) {
      section.fault(
          species.size() + " species are above the limit of " + ScenarioLimits.SPECIES + ".");
      section.faults().throwIfAny();
    }
    List<Expr> equations = species.stream().map(name -> equation(section.get(name))).toList();
    names.derived.forEach(this::checkDerived);
    names.derivedStarts.forEach(this::readStart);
    Expr period =
        model.has("period") ? fixed(model.get("period"), "the period", Interval.POSITIVE) : null;
    List<Pulse> pulses = new PulseReader(model, names, this).read();
    names.outputs.forEach(
        (name, field) -> {
          Scope scope = field.path().startsWith("model.") ? names.modelScope : names.scenarioScope;
          Expr value = vocabulary.expression(field, scope, Map.of());
          if (value != null && Delays.areIn(List.of(value))) {
            field.fault(
                "an output cannot have a delay. Move it to definitions, or show the species itself.");
          }
          outputs.add(new Output(name, dynamic(value, field)));
        });
    List<String> pests = species(model.get("pests"), species);
    if (Expr.nodes(dynamics).size() > ScenarioLimits.OPERATIONS) {
      model.fault(
          "it has more operations than the limit of "
              + Numbers.count(ScenarioLimits.OPERATIONS)
              + ".");
    }
    List<String> parameters = List.copyOf(names.parameters.keySet());
    written = new Model(species, equations, parameters, period, pulses, pests);
    return completed(written, outputs);
  }

  /** The model that has been read, before it was {@link #completed}. */
  Model written() {
    return Objects.requireNonNull(written);
  }

  /** Gives the parameters that pulses set, chance and the history their places in a model. */
  Model completed(Model written, List<Output> outputs) {
    ChangingParameters changing = new ChangingParameters(written, outputs);
    Model whole = changing.model(model.get("pulses"), demands);
    Chance random = chance.read(whole, changing::between, this::equation, names.dates);
    Model all =
        Delays.settled(
            new Model(
                whole.species(),
                whole.equations(),
                written.parameters(),
                written.period(),
                random == null ? whole.pulses() : ChanceReader.atMeans(whole.pulses()),
                written.pests(),
                List.of(),
                Map.of(),
                random));
    return new Model(
        all.species(),
        all.equations(),
        all.parameters(),
        all.period(),
        all.pulses(),
        all.pests(),
        names.nonNegative ? written.species() : List.of(),
        new DelayReader(names, all).read(history, model.get("equations")),
        all.chance());
  }

  /** Those of the model that has been read, and then the parameters that its pulses change. */
  List<Output> outputs() {
    return List.copyOf(outputs);
  }

  /** The species that a list names, in the model's order. */
  static List<String> species(Field list, List<String> species) {
    Set<String> named = new HashSet<>();
    list.items().forEach(item -> named.add(item.choice("a species of this model", species)));
    return species.stream().filter(named::contains).toList();
  }

  private void checkDerived(String name, DerivedParameter parameter) {
    Field field = parameter.field();
    Expr value = vocabulary.plain(vocabulary.unused(field, parameter.scope(), Map.of()), field);
    for (String symbol : value == null ? Set.<String>of() : value.symbols()) {
      if (!names.parameters.containsKey(symbol)) {
        field.fault(
            "a parameter can depend on other parameters only, not on %s. Move %s to definitions."
                .formatted(symbol, name));
        return;
      }
    }
    if (value != null) {
      demands.add(new RangeConstraint(field, name, value, parameter.declared().range()));
    }
  }

  private void readStart(String species, DerivedParameter start) {
    Field field = start.field();
    Expr value = vocabulary.plain(vocabulary.expression(field, start.scope(), Map.of()), field);
    if (value == null) {
      return;
    }
    for (String symbol : value.symbols()) {
      if (!names.parameters.containsKey(symbol)) {
        field.fault(
            "a start can read parameters only, not %s. To share a value, make it a parameter, as in {S: N - I0, I: I0}."
                .formatted(symbol));
        return;
      }
    }
    starts.put(species, value);
    Input declared = start.declared();
    demands.add(new RangeConstraint(field, "the " + declared.meaning(), value, declared.range()));
  }

  /** Those of the model that has been read. */
  DerivedStarts derivedStarts() {
    return new DerivedStarts(written().parameters(), written().species(), starts);
  }

  private Expr equation(Field field) {
    return dynamic(vocabulary.expression(field, names.modelScope, Map.of()), field);
  }

  /** That of a pulse at random times. The solver watches the sign of one that varies. */
  Expr rate(Field field) {
    Expr rate = equation(field);
    if (names.parameters.keySet().containsAll(rate.symbols())) {
      demands.add(new RangeConstraint(field, "a rate", rate, Interval.NON_NEGATIVE));
    }
    return rate;
  }

  /** A formula that may change with the state and with time, ready for the solver. */
  Expr dynamic(@Nullable Expr resolved, Field field) {
    Expr expression = withSeries(resolved, field);
    if (expression == null) {
      return Expr.ONE;
    }
    if (expression.has(n -> !Double.isFinite(n.value()))) {
      field.fault("a part of it has no finite value. Look for a division by 0.");
    }
    DelayReader.check(expression, field, names.parameters.keySet(), demands);
    dynamics.add(expression);
    return expression;
  }

  @Nullable Expr withSeries(@Nullable Expr resolved, Field field) {
    Expr plain = vocabulary.plain(resolved, field);
    return plain == null || series.isEmpty() ? plain : plain.substitute(series);
  }

  /** An expression in the parameters alone. */
  Expr fixed(Field field, String what, Interval range) {
    return fixed(field, what, range, false);
  }

  /** The same, where it may have to be a whole number. */
  Expr fixed(Field field, String what, Interval range, boolean whole) {
    int before = field.faults().count();
    Expr value = vocabulary.plain(vocabulary.expression(field, names.modelScope, Map.of()), field);
    if (value == null) {
      return Expr.ONE;
    }
    for (String symbol : value.symbols()) {
      if (!names.parameters.containsKey(symbol)) {
        field.fault(what + " can depend on parameters only, not on " + symbol + ".");
      }
    }
    if (field.faults().count() > before) {
      return Expr.ONE;
    }
    demands.add(new RangeConstraint(field, what, value, range, whole));
    return value;
  }
}
