package dev.strobe.engine.dynamics;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    List<Expr> equations =
        SpeciesSets.each(SpeciesSets.first(n) & ~absent, i -> limit.of(even.equations().get(i)));
    inside =
        whole.of(
            even.with(
                names, equations, map(model.pulses(), each -> limit.of(each.restrictedTo(names)))));
    feelsChance = chance != null && !Collections.disjoint(chance.moved(model, limit::of), names);
    logarithmic = chance == null ? logarithmic(model, limit) : null;
    smoothness = new Smoothness(whole.undelayed().model(), absent, limit);
  }

  private @Nullable Dynamics logarithmic(Model model, RareLimit limit) {
    List<Expr> equations = new ArrayList<>();
    List<Pulse> pulses = new ArrayList<>(inside.model().pulses());
    for (int i = 0; i < whole.size(); i++) {
      String name = model.species().get(i);
      Function<Expr, Optional<Expr>> perHead =
          formula ->
              Optional.ofNullable(
                      Quotient.of(RemovableSingularities.regular(formula), Expr.symbol(name)))
                  .map(limit::atZero);
      if (!isAbsent(i)) {
        equations.add(inside.model().equations().get(places[i]));
        continue;
      }
      if (model.formulasOf(i).stream().anyMatch(formula -> perHead.apply(formula).isEmpty())) {
        return null;
      }
      equations.add(perHead.apply(model.equations().get(i)).orElseThrow());
      for (int p = 0; p < pulses.size(); p++) {
        Expr value = model.pulses().get(p).set().get(name);
        if (value != null) {
          Map<String, Expr> set = new LinkedHashMap<>(pulses.get(p).set());
          set.put(name, Expr.symbol(name).plus(Functions.ln(perHead.apply(value).orElseThrow())));
          pulses.set(p, new Pulse(pulses.get(p).name(), pulses.get(p).timing(), set));
        }
      }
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

  /** A species' place among the residents, or -1 if it is absent. */
  public int placeOf(int species) {
    return places[species];
  }

  /** Something that is made from this face when first needed, and then kept. */
  public <T> T derive(Class<T> type, Supplier<T> make) {
    return derived.get(type, make);
  }
}
