package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads what is random in a model: its {@code noise}, the draws and rates of its pulses, the seed.
 */
final class ChanceReader {
  private static final long MOST_SEED = 1L << 53;

  private final Field model;
  private final Field run;
  private final Map<String, Expr> rates = new LinkedHashMap<>();

  ChanceReader(Field model, Field run) {
    this.model = model;
    this.run = run;
  }

  /** Notes a pulse's rate, and returns its timing in the skeleton, where it never fires. */
  Pulse.Timing atRate(String pulse, Expr rate) {
    rates.put(pulse, rate);
    return new Pulse.When(Expr.number(-1), false);
  }

  /** The pulses of the skeleton, in which each draw has its mean. */
  static List<Pulse> atMeans(List<Pulse> pulses) {
    return pulses.stream()
        .map(pulse -> pulse.rewritten(Draws::atMeans, UnaryOperator.identity()))
        .toList();
  }

  /**
   * Null if nothing is random.
   *
   * @param changing rewrites a formula for the parameters that pulses set
   */
  @Nullable Chance read(
      Model whole, UnaryOperator<Expr> changing, Function<Field, Expr> formula, Dates dates) {
    long seed = seed(run);
    Map<String, Map<String, Expr>> draws = new LinkedHashMap<>();
    whole.pulses().stream()
        .filter(pulse -> !Draws.in(pulse.set().values()).isEmpty())
        .forEach(pulse -> draws.put(pulse.name(), pulse.set()));
    List<Chance.Source> sources = sources(whole.species(), formula);
    if (sources.isEmpty() && draws.isEmpty() && rates.isEmpty()) {
      return null;
    }
    Double until = dates.inDays(new Field(run.get("until").node(), "", new Faults())).number();
    double length = until != null && until > 0 ? until : Double.POSITIVE_INFINITY;
    Chance between = new Chance(sources, Map.of(), rates, seed, length).rewritten(changing);
    Chance chance = new Chance(between.sources(), draws, between.rates(), seed, length);
    for (int p = 0; p < whole.pulses().size() && model.faults().isEmpty(); p++) {
      checkCondition(whole.pulses().get(p), model.get("pulses").items().get(p), chance, whole);
    }
    return chance;
  }

  static long seed(Field run) {
    return run.get("seed").whole(0, MOST_SEED, 0);
  }

  private List<Chance.Source> sources(List<String> species, Function<Field, Expr> formula) {
    Map<String, Map<String, Expr>> sources = new LinkedHashMap<>();
    Field noise = model.get("noise");
    for (String name : noise.entries().keySet()) {
      Field terms = noise.get(name);
      if (!species.contains(name)) {
        terms.unknown(name, "a species of this model", species);
        continue;
      }
      // No name that a user can give a source has a space.
      Map<String, Field> bySource = terms.isMap() ? terms.entries() : Map.of("of " + name, terms);
      bySource.forEach(
          (source, field) ->
              sources
                  .computeIfAbsent(source, key -> new LinkedHashMap<>())
                  .put(name, strength(field, formula, species)));
    }
    if (sources.size() > ScenarioLimits.SPECIES) {
      noise.fault("it has more sources than the limit of " + ScenarioLimits.SPECIES + ".");
    }
    return sources.entrySet().stream()
        .map(each -> new Chance.Source(each.getKey(), each.getValue()))
        .toList();
  }

  private static Expr strength(Field field, Function<Field, Expr> formula, List<String> species) {
    Expr strength = formula.apply(field);
    for (Expr node : Expr.nodes(List.of(strength))) {
      Expr decides =
          node.op() == Op.IF_LESS
              ? node.arg(0).minus(node.arg(1))
              : node.op() == Op.FLOOR ? node : Expr.ZERO;
      if (decides.readsAny(species)) {
        field.fault(
            "the strength of noise cannot jump with a species. Use min, max or a smooth step such as tanh.");
        break;
      }
    }
    return strength;
  }

  /**
   * A noisy path that has reached a threshold crosses it again and again, unless it is moved away.
   */
  private static void checkCondition(Pulse pulse, Field field, Chance chance, Model whole) {
    Expr excess = pulse.timing() instanceof Pulse.When when ? when.excess() : Expr.ZERO;
    Expr undelayed = Delays.removed(excess, whole);
    Expr present = Delays.replaced(excess, whole, lag -> Expr.symbol("#past"));
    if (!chance.variance(undelayed).is(0)
        && (chance.variance(present).is(0) || !present.readsAny(pulse.set().keySet()))) {
      field
          .get("when")
          .fault(
              "under noise this condition would turn true infinitely often, because the pulse changes nothing that it reads."
                  + " Let the pulse change such a species, or make it an inspection by giving it a phase.");
    }
  }
}
