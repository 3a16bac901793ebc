package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.ConservedTotals;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distinct attractors that runs of one point have settled on. Closed orbits are told apart by
 * their {@link OrbitSignature}, tori and strange attractors by their {@link Landmarks}.
 */
public record DistinctAttractors(List<Known> all) {
  /** More than these are a continuum of orbits, not attractors. */
  private static final int MOST = 32;

  public static final int UNDECIDED = -1;

  /**
   * An attractor, by the first limit set that reached it.
   *
   * @param sameAs its own index or, once a run has joined the two, that of an earlier one
   */
  public record Known(
      LimitSet limitSet,
      @Nullable OrbitSignature signature,
      @Nullable Landmarks landmarks,
      int sameAs) {}

  /** The attractors after some more runs, and the index of each run's. */
  public record Sorted(DistinctAttractors attractors, int[] indices) {}

  /** The index under which an attractor is counted. */
  public int resolve(int index) {
    return index < 0 || all.get(index).sameAs == index ? index : resolve(all.get(index).sameAs);
  }

  /** Follows stretches of equal length, and sorts them by where they end. */
  public Sorted sort(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    if (stretches.isEmpty()) {
      return new Sorted(this, new int[0]);
    }
    List<LimitSet> limitSets = settle(dynamics, stretches, replay);
    Dynamics limit = dynamics.inTheLongRun(stretches.get(0).parameters());
    List<Known> known = new ArrayList<>(all);
    int[] indices = new int[limitSets.size()];
    Arrays.fill(indices, UNDECIDED);
    List<Integer> closed = places(limitSets, k -> limitSets.get(k).cycle() != null);
    List<OrbitSignature> signatures =
        OrbitSignature.of(limit, closed.stream().map(limitSets::get).toList(), replay);
    for (int c = 0; c < closed.size(); c++) {
      indices[closed.get(c)] = find(known, limitSets.get(closed.get(c)), signatures.get(c));
    }
    sortIrregular(limit, limitSets, stretches.get(0), known, indices, replay);
    return new Sorted(new DistinctAttractors(known), indices);
  }

  private static List<Integer> places(List<?> items, IntPredicate test) {
    return IntStream.range(0, items.size()).filter(test).boxed().toList();
  }

  /** Beside a closed orbit, chaos may be on its way there, and is followed as well. */
  private List<LimitSet> settle(Dynamics dynamics, List<Orbit> stretches, ReplayLog replay) {
    BiFunction<List<Orbit>, ReplayLog, List<LimitSet>> judge =
        (some, log) ->
            Settling.of(dynamics, some, Patience.USUAL, log).stream()
                .map(Judged::limitSet)
                .toList();
    List<LimitSet> limitSets = replay.inParts(LimitSet[].class, stretches, Flow.LANES, judge);
    Dynamics limit = dynamics.inTheLongRun(stretches.get(0).parameters());
    for (int round = 0; round < Lengths.MOST_EXTENSIONS / 2; round++) {
      boolean suspect =
          all.stream().anyMatch(known -> known.signature != null)
              || limitSets.stream().anyMatch(limitSet -> limitSet.cycle() != null);
      limitSets =
          Batches.where(
              limitSets,
              limitSet -> suspect && limitSet.kind() == LimitSet.Kind.CHAOTIC,
              open ->
                  judge.apply(
                      map(
                          open,
                          limitSet ->
                              dynamics.adopted(limit, stretches.get(0).from(limitSet.state()))),
                      replay));
    }
    return limitSets;
  }

  private static int find(List<Known> known, LimitSet limitSet, OrbitSignature signature) {
    for (int k = 0; k < known.size(); k++) {
      OrbitSignature other = known.get(k).signature;
      if (other != null && other.matches(signature)) {
        return k;
      }
    }
    return add(known, limitSet, signature, null);
  }

  private static int add(
      List<Known> known,
      LimitSet limitSet,
      @Nullable OrbitSignature signature,
      @Nullable Landmarks landmarks) {
    if (known.size() == MOST) {
      return UNDECIDED;
    }
    known.add(new Known(limitSet.withoutSamples(), signature, landmarks, known.size()));
    return known.size() - 1;
  }

  /** A run that enters no known attractor has found another. One that enters two joins them. */
  private static void sortIrregular(
      Dynamics dynamics,
      List<LimitSet> limitSets,
      Orbit stretch,
      List<Known> known,
      int[] indices,
      ReplayLog replay) {
    List<Integer> irregular = places(limitSets, k -> limitSets.get(k).kind().isIrregular());
    List<Integer> fresh = places(known, a -> known.get(a).landmarks != null);
    for (List<Integer> open = irregular; !open.isEmpty(); ) {
      visit(dynamics, limitSets, open, stretch, known, fresh, indices, replay);
      open = open.stream().filter(k -> indices[k] == UNDECIDED).toList();
      if (open.isEmpty() || known.size() == MOST) {
        break;
      }
      LimitSet first = limitSets.get(open.get(0));
      indices[open.get(0)] =
          add(known, first, null, Landmarks.of(dynamics, first, stretch, replay));
      fresh = List.of(known.size() - 1);
      open = open.subList(1, open.size());
    }
    List<Integer> clouds = places(known, a -> known.get(a).landmarks != null);
    if (clouds.size() > 1 && !irregular.isEmpty()) {
      Orbit longer = stretch.lasting(Lengths.MOST_EXTENSIONS * stretch.duration());
      visit(dynamics, limitSets, irregular, longer, known, clouds, indices, replay);
    }
  }

  private static void visit(
      Dynamics dynamics,
      List<LimitSet> limitSets,
      List<Integer> runs,
      Orbit stretch,
      List<Known> known,
      List<Integer> targets,
      int[] indices,
      ReplayLog replay) {
    if (targets.isEmpty()) {
      return;
    }
    long[] entered =
        Landmarks.entered(
            dynamics,
            runs.stream().map(limitSets::get).toList(),
            stretch,
            targets.stream().map(a -> Objects.requireNonNull(known.get(a).landmarks)).toList(),
            replay);
    for (int r = 0; r < runs.size(); r++) {
      int k = runs.get(r);
      for (int target : SpeciesSets.members(entered[r])) {
        indices[k] = indices[k] == UNDECIDED ? targets.get(target) : indices[k];
        int one = new DistinctAttractors(known).resolve(indices[k]);
        int other = new DistinctAttractors(known).resolve(targets.get(target));
        Known later = known.get(Math.max(one, other));
        known.set(
            Math.max(one, other),
            new Known(later.limitSet, null, later.landmarks, Math.min(one, other)));
      }
    }
  }

  /**
   * A start whose conserved totals have the values that a model start gives them, by changing only
   * some species. It is left as it is where they cannot make up the difference.
   *
   * @param free the species that may change, one bit each
   */
  public static double[] withTotalsOf(
      Dynamics dynamics, double[] parameters, double[] model, double[] start, long free) {
    double[] sizes = dynamics.sizes(parameters, model);
    double[][] totals = ConservedTotals.of(dynamics.undelayed(), parameters, sizes);
    double[] levels = NeutralDirections.levels(totals, State.initial(model));
    // These units make the shortest step one that is shared out in proportion.
    double[] units = new double[start.length];
    for (int i = 0; i < units.length; i++) {
      units[i] = (free >>> i & 1) == 0 ? 0 : Math.sqrt(Math.abs(start[i]));
    }
    Coordinates shares = new Coordinates(new boolean[units.length], units);
    double[] excess = new NeutralDirections(totals, levels, shares, State.initial(start)).excess();
    double[] moved = start.clone();
    Arrays.setAll(moved, i -> start[i] - excess[i] * units[i]);
    return IntStream.range(0, moved.length).allMatch(i -> moved[i] * start[i] >= 0) ? moved : start;
  }
}
