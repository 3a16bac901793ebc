package dev.strobe.engine.model;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that is random in a model. The rest of the {@link Model} is its skeleton: there the equations
 * have no noise, each draw has its mean, and a pulse at random times never fires.
 *
 * @param sources of Itô noise
 * @param draws by a pulse's name, its new values, in which each draw is a symbol of its own
 * @param rates by a pulse's name, the rate of its Poisson process
 * @param length of the scenario's run, which the noise must resolve; infinite if it is not a time
 */
public record Chance(
    List<Source> sources,
    Map<String, Map<String, Expr>> draws,
    Map<String, Expr> rates,
    long seed,
    double length) {
  /** A Brownian motion W, which adds {@code strength * dW} to each of some species. */
  public record Source(String name, Map<String, Expr> strengths) {
    /** By how much a formula changes for each unit of W. */
    public Expr along(Expr formula) {
      Map<Expr, Expr> direction = new LinkedHashMap<>();
      strengths.forEach((species, strength) -> direction.put(Expr.symbol(species), strength));
      return Derivative.along(List.of(formula), direction).get(0);
    }
  }

  /** Whether the equations have noise, and not only the pulses. */
  public boolean hasNoise() {
    return !sources.isEmpty();
  }

  /** The variance that the noise gives a formula of the species in a unit of time. */
  public Expr variance(Expr formula) {
    return covariance(formula, formula);
  }

  public Expr covariance(Expr one, Expr other) {
    return sources.stream()
        .map(source -> source.along(one).times(source.along(other)))
        .reduce(Expr.ZERO, Expr::plus);
  }

  /** The strengths of the noise, the new values that have draws, and the rates. */
  public List<Expr> formulas() {
    return Stream.of(
            sources.stream().map(Source::strengths), draws.values().stream(), Stream.of(rates))
        .flatMap(maps -> maps.flatMap(map -> map.values().stream()))
        .toList();
  }

  /** With a rule applied to each of its {@link #formulas}. */
  public Chance rewritten(UnaryOperator<Expr> rule) {
    UnaryOperator<Map<String, Expr>> each =
        formulas -> {
          Map<String, Expr> changed = new LinkedHashMap<>(formulas);
          changed.replaceAll((name, formula) -> rule.apply(formula));
          return changed;
        };
    return with(each, each.apply(rates));
  }

  private Chance with(UnaryOperator<Map<String, Expr>> bySpecies, Map<String, Expr> newRates) {
    Map<String, Map<String, Expr>> drawn = new LinkedHashMap<>(draws);
    drawn.replaceAll((pulse, set) -> bySpecies.apply(set));
    return new Chance(
        sources.stream()
            .map(source -> new Source(source.name, bySpecies.apply(source.strengths)))
            .toList(),
        drawn,
        newRates,
        seed,
        length);
  }

  /** As it acts on some of the species. */
  public Chance restrictedTo(List<String> species) {
    UnaryOperator<Map<String, Expr>> theirs =
        all -> {
          Map<String, Expr> kept = new LinkedHashMap<>(all);
          kept.keySet().retainAll(species);
          return kept;
        };
    return with(theirs, rates);
  }

  /** The species of a model that it moves, once a rule has been applied to its formulas. */
  public Set<String> moved(Model skeleton, UnaryOperator<Expr> rule) {
    Set<String> moved = new HashSet<>();
    for (Source source : sources) {
      source.strengths.keySet().stream()
          .filter(name -> !rule.apply(source.strengths.get(name)).is(0))
          .forEach(moved::add);
    }
    for (Pulse pulse : skeleton.pulses()) {
      Expr rate = rates.get(pulse.name());
      pulse
          .set()
          .forEach(
              (name, mean) -> {
                Expr value =
                    rule.apply(draws.getOrDefault(pulse.name(), Map.of()).getOrDefault(name, mean));
                if (rate == null
                    ? !Draws.in(List.of(value)).isEmpty()
                    : !rule.apply(rate).is(0) && !value.equals(Expr.symbol(name))) {
                  moved.add(name);
                }
              });
    }
    return moved;
  }

  /** A model without chance in which pulses at random times act evenly, at their mean rates. */
  public Model spreadEvenly(Model skeleton) {
    List<Expr> equations = new ArrayList<>(skeleton.equations());
    for (Pulse pulse : skeleton.pulses()) {
      Expr rate = rates.getOrDefault(pulse.name(), Expr.ZERO);
      pulse
          .set()
          .forEach(
              (name, value) -> {
                int i = skeleton.species().indexOf(name);
                equations.set(i, equations.get(i).plus(rate.times(value.minus(Expr.symbol(name)))));
              });
    }
    return skeleton.skeleton().with(skeleton.species(), equations, skeleton.pulses());
  }

  /**
   * The pulses whose rates read the species, and that add to or take from one that does not flow.
   */
  public long ofIndividuals(Model skeleton) {
    List<String> still =
        IntStream.range(0, skeleton.species().size())
            .filter(i -> skeleton.equations().get(i).is(0))
            .mapToObj(skeleton.species()::get)
            .toList();
    return IntStream.range(0, skeleton.pulses().size())
        .filter(p -> still.stream().anyMatch(species -> addsTo(skeleton, p, species)))
        .mapToLong(p -> 1L << p)
        .sum();
  }

  /** Whether a pulse draws a number of a species, or adds some at a rate that reads the species. */
  public boolean counts(Model skeleton, String species) {
    return draws.values().stream()
            .anyMatch(set -> set.getOrDefault(species, Expr.ZERO).has(Draws::counts))
        || IntStream.range(0, skeleton.pulses().size()).anyMatch(p -> addsTo(skeleton, p, species));
  }

  private boolean addsTo(Model skeleton, int place, String species) {
    Pulse pulse = skeleton.pulses().get(place);
    Expr value = pulse.set().get(species);
    return value != null
        && rates.getOrDefault(pulse.name(), Expr.ZERO).readsAny(skeleton.species())
        && !value
            .fold(
                (Expr node, List<Expr> operands) ->
                    node.op() == Op.SYMBOL && skeleton.species().contains(node.name())
                        ? Expr.ZERO
                        : node.with(operands))
            .is(0);
  }

  /** What a refusal calls it. */
  public String feature() {
    return hasNoise() ? "noise" : rates.isEmpty() ? "random draws" : "pulses at random times";
  }
}
