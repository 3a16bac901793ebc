package dev.strobe.engine.dynamics;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A boundary of the state space: some species are absent, or so rare that they do not count, and
 * the residents live without them.
 */
public final class Face {
  private final Dynamics whole;
  private final long absent;
  private final long vanished;
  private final int[] residents;
  private final int[] places;
  private final Dynamics inside;

  private final @Nullable Dynamics logarithmic;
  private final boolean feelsChance;
  private final @Nullable Smoothness smoothness;
  private final Derived derived = new Derived();

  Face(Dynamics whole, long absent, long vanished) {
    this.whole = whole;
    this.absent = absent;
    this.vanished = vanished;
    Model model = whole.model();
    int n = whole.size();
    residents = IntStream.range(0, n).filter(i -> !isAbsent(i)).toArray();
    places = new int[n];
    Arrays.setAll(places, i -> Math.max(-1, Arrays.binarySearch(residents, i)));
    if (absent == 0) {
      inside = whole;
      feelsChance = false;
      logarithmic = null;
      smoothness = null;
      return;
    }
    RareLimit limit = new RareLimit(model, absent, vanished);
    List<String> names = SpeciesSets.named(model.species(), ~absent);
    Chance chance = model.chance();
    Model even = chance == null ? model : chance.spreadEvenly(model);
    inside =
        whole.of(
            even.with(
                names,
                Arrays.stream(residents).mapToObj(i -> limit.of(even.equations().get(i))).toList(),
                model.pulses().stream().map(p -> limit.of(p.restrictedTo(names))).toList()));
    feelsChance = chance != null && !Collections.disjoint(chance.moved(model, limit::of), names);
    logarithmic = chance == null ? logarithmic(model, limit) : null;
    smoothness = new Smoothness(whole.undelayed().model(), absent, limit);
  }

  private @Nullable Dynamics logarithmic(Model model, RareLimit limit) {
    BiFunction<String, Expr, Optional<Expr>> perHead =
        (name, formula) ->
            Optional.ofNullable(
                    Quotient.of(RemovableSingularities.regular(formula), Expr.symbol(name)))
                .map(limit::atZero);
    if (absentees()
        .anyMatch(
            i ->
                model.formulasOf(i).stream()
                    .anyMatch(
                        formula -> perHead.apply(model.species().get(i), formula).isEmpty()))) {
      return null;
    }
    List<Expr> equations =
        Batches.each(
            model.species(),
            i ->
                isAbsent(i)
                    ? perHead.apply(model.species().get(i), model.equations().get(i)).orElseThrow()
                    : inside.model().equations().get(places[i]));
    List<Pulse> pulses = new ArrayList<>();
    for (int p = 0; p < model.pulses().size(); p++) {
      Pulse own = inside.model().pulses().get(p);
      Map<String, Expr> set = new LinkedHashMap<>(model.pulses().get(p).set());
      set.replaceAll(
          (name, value) ->
              own.set().containsKey(name)
                  ? own.set().get(name)
                  : Expr.symbol(name).plus(Functions.ln(perHead.apply(name, value).orElseThrow())));
      pulses.add(new Pulse(own.name(), own.timing(), set));
    }
    Dynamics logarithms = whole.of(model.species(), equations, pulses);
    return logarithms.hasDelays() ? null : logarithms;
  }

  /**
   * The whole system with each absent species standing for the logarithm of a few of it. It is null
   * if one of them does not simply multiply, or if a delay or chance is left in it.
   */
  public @Nullable Dynamics logarithmic() {
    return logarithmic;
  }

  private record Links(Function<double[], Lineages> lineages) {}

  public Lineages lineages(double[] parameters) {
    return derive(Links.class, () -> new Links(Lineages.of(whole.model(), absent)))
        .lineages
        .apply(parameters);
  }

  /** Whether chance moves the residents, so that their own system is only a first guess at them. */
  public boolean feelsChance() {
    return feelsChance;
  }

  /** Whether the formulas prove that rare species grow as the linearised equations say. */
  public boolean isSmoothAt(double[] parameters) {
    return smoothness == null || smoothness.isProvenAt(parameters);
  }

  /** Why a run that started on this face tells nothing about it, or null. */
  public @Nullable Obstacle trouble(Solution solution) {
    long returned = absent & solution.state().present();
    return returned == 0 || solution.failure() != null
        ? Obstacle.of(solution)
        : new Obstacle(
            Obstacle.Kind.RETURNS,
            whole.model().species().get(Long.numberOfTrailingZeros(returned))
                + " does not stay at 0 once it is gone, so no orbit is free of it.");
  }

  public Dynamics whole() {
    return whole;
  }

  /** The residents' own system, in which any chance is spread evenly. */
  public Dynamics inside() {
    return inside;
  }

  /** The absent species, one bit each. */
  public long absent() {
    return absent;
  }

  /** Those of them that are exactly 0. */
  public long vanished() {
    return vanished;
  }

  public boolean isAbsent(int species) {
    return (absent >>> species & 1) != 0;
  }

  public IntStream absentees() {
    return IntStream.range(0, whole.size()).filter(this::isAbsent);
  }

  /** The absent species that pass a test, one bit each. */
  public long absentees(IntPredicate test) {
    return absentees().filter(test).mapToLong(i -> 1L << i).sum();
  }

  public int residents() {
    return residents.length;
  }

  /** The residents' values, without their past. */
  public State narrow(State state) {
    return state.rearranged(residents).forgetting();
  }

  public State widen(State state) {
    return state.rearranged(places).forgetting();
  }

  /** A stretch of the whole system as one of the residents' own. */
  public Orbit narrow(Orbit stretch) {
    return whole.hasDelays()
        ? inside.adopted(whole, stretch)
        : stretch.from(narrow(stretch.start()));
  }

  public Orbit widen(Orbit stretch) {
    return whole.hasDelays()
        ? whole.adopted(inside, stretch)
        : stretch.from(widen(stretch.start()));
  }

  /** A set of residents, one bit each, as a set of the whole system's species. */
  public long widen(long species) {
    return Arrays.stream(SpeciesSets.members(species)).mapToLong(k -> 1L << residents[k]).sum();
  }

  /** A species' place among the residents, or -1 if it is absent. */
  public int placeOf(int species) {
    return places[species];
  }

  /** Something that is made from this face when first needed, and then kept. */
  public <T> T derive(Class<T> type, Supplier<T> make) {
    return derived.get(type, make);
  }
}
