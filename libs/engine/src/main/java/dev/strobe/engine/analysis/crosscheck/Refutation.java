package dev.strobe.engine.analysis.crosscheck;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.attractor.AttractorAnalysis;
import dev.strobe.engine.analysis.attractor.AttractorResult;
import dev.strobe.engine.analysis.invasion.InvasionResult;
import dev.strobe.engine.analysis.stability.PestFreeResult;
import dev.strobe.engine.analysis.stability.StabilityAnalysis;
import dev.strobe.engine.analysis.stability.StabilityResult;
import dev.strobe.engine.criteria.Claim;
import dev.strobe.engine.criteria.Criterion;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Answers;
import dev.strobe.engine.scenario.read.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds each criterion that is met against the dynamics at the same point. Where they refute its
 * claim it is marked as contradicted, with a scenario that shows it.
 */
public final class Refutation {
  /** The share of its start at which a counterexample puts a species that would be absent. */
  private static final double RARE = 1e-6;

  /** Who dies out in a run from a start at which every species is there. */
  private record Trial(double[] start, List<String> extinct, boolean settled) {}

  private final Setting setting;
  private final Tallies tallies;
  private final StabilityAnalysis stability;

  public Refutation(Setting setting) {
    this.setting = setting;
    tallies = new Tallies(setting.dynamics(), List.of());
    stability = new StabilityAnalysis(setting);
  }

  /** Marks the criteria that are refuted, in place. */
  public void check(List<Point> points, List<Answers> results, ReplayLog replay) {
    List<Optional<Trial>> trials =
        Batches.some(
            points,
            k -> needsOwnRun(points.get(k), results.get(k)),
            some -> run(Batches.at(points, some), replay),
            k -> observed(points.get(k), results.get(k)));
    for (int k = 0; k < points.size(); k++) {
      Answers result = results.get(k);
      for (Criterion criterion : met(result)) {
        double[] start = witness(criterion.claim(), points.get(k), result, trials.get(k));
        if (start != null) {
          String scenario = counterexample(criterion, points.get(k), start);
          result.correct(stabilityIn(result).contradicting(criterion.name(), scenario));
        }
      }
    }
  }

  private static StabilityResult stabilityIn(Answers result) {
    return result.find(StabilityResult.class).orElseThrow();
  }

  /**
   * Those of some criteria of the user's own that hold at one of some points and are refuted there.
   * It is for the searches that rely on a criterion, and tests the values that they come up with.
   */
  public List<String> refuted(Collection<String> names, List<Point> points, ReplayLog replay) {
    List<String> own =
        setting.study().criteria().list().stream()
            .filter(
                c -> c.own() && names.contains(c.name()) && c.claim().kind() != Claim.Kind.NOTHING)
            .map(Criterion::name)
            .toList();
    if (own.isEmpty() || points.isEmpty()) {
      return List.of();
    }
    List<Answers> results = new ArrayList<>();
    for (Answer<StabilityResult> answer : stability.analyse(points, replay)) {
      Answers answers = new Answers();
      answers.put(StabilityAnalysis.TYPE.name(), answer);
      results.add(answers);
    }
    check(points, results, replay);
    Set<String> refuted =
        results.stream()
            .flatMap(answers -> stabilityIn(answers).criteria().entrySet().stream())
            .filter(found -> found.getValue().contradicted())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return own.stream().filter(refuted::contains).toList();
  }

  private List<Criterion> met(Answers result) {
    StabilityResult found = result.find(StabilityResult.class).orElse(null);
    return found == null || found.criteria().isEmpty()
        ? List.of()
        : setting.study().criteria().list().stream()
            .filter(criterion -> found.holds(criterion.name()))
            .toList();
  }

  private boolean startsWithAll(Point point) {
    return Arrays.stream(tallies.strip(point.initial())).allMatch(value -> value > 0);
  }

  /** The user's own claims get a run if there is a length for one, unless the point's will do. */
  private boolean needsOwnRun(Point point, Answers result) {
    boolean asked = result.byName().containsKey(AttractorAnalysis.TYPE.name());
    return setting.study().model().chance() == null
        && !Delays.vary(setting.study().model())
        && setting.keeps(Lengths.FEWEST_PERIODS)
        && !(asked && startsWithAll(point))
        && met(result).stream()
            .filter(criterion -> asked || criterion.own())
            .map(Criterion::claim)
            .anyMatch(claim -> !claim.extinct().isEmpty() || !claim.persistent().isEmpty());
  }

  private Optional<Trial> observed(Point point, Answers result) {
    return result
        .find(AttractorResult.class)
        .filter(attractor -> startsWithAll(point))
        .map(attractor -> new Trial(point.initial(), attractor.extinct(), attractor.hasSettled()));
  }

  private List<Optional<Trial>> run(List<Point> points, ReplayLog replay) {
    List<Point> positive =
        Batches.map(points, p -> Point.starting(p.parameters(), near(p, i -> p.initial()[i])));
    return Batches.present(
        setting.discard(positive, replay),
        ready -> {
          List<Orbit> kept = setting.kept(Batches.map(ready, p -> p.without(tallies)));
          List<Judged> ends = Settling.of(tallies.rest(), kept, Patience.NONE, replay);
          return Batches.each(ready, k -> Optional.of(trial(ready.get(k), ends.get(k).limitSet())));
        });
  }

  private Trial trial(Point point, LimitSet limitSet) {
    return new Trial(
        point.initial(),
        SpeciesSets.named(tallies.rest().model().species(), limitSet.extinct()),
        limitSet.kind() != LimitSet.Kind.UNDECIDED);
  }

  /** A start from which the claim fails, or null if none is known. */
  private double @Nullable [] witness(
      Claim claim, Point point, Answers result, Optional<Trial> trial) {
    PestFreeResult pestFree = stabilityIn(result).pestFree();
    List<String> pests = setting.study().model().pests();
    boolean eradicates =
        claim.kind() == Claim.Kind.LOCAL_ERADICATION || claim.extinct().containsAll(pests);
    if (pestFree instanceof PestFreeResult.Found orbit
        && orbit.stable() != null
        && (orbit.stable()
            ? anyOf(claim.persistent(), pests::contains)
            : eradicates && !diesToo(claim, orbit))) {
      return near(point, orbit.state());
    }
    if (trial.isPresent() && refutes(claim, trial.get().extinct::contains, trial.get().settled)) {
      return trial.get().start;
    }
    for (InvasionResult.BoundaryOrbit orbit :
        result.find(InvasionResult.class).map(InvasionResult::orbits).orElse(List.of())) {
      if (orbit.attracts() && refutes(claim, s -> !orbit.present().contains(s), true)) {
        return near(point, orbit.state());
      }
    }
    return null;
  }

  /** Whether the claim also lets die a species that lives on the pest-free orbit. */
  private static boolean diesToo(Claim claim, PestFreeResult.Found pestFree) {
    return anyOf(claim.extinct(), species -> known(pestFree.state(), species, 0) != 0);
  }

  /** That a species survives is known only of a run that has settled. Tallies do not count. */
  private boolean refutes(Claim claim, Predicate<String> diesOut, boolean settled) {
    Predicate<String> counts = tallies.rest().model().species()::contains;
    return anyOf(claim.persistent(), counts.and(diesOut))
        || (settled && anyOf(claim.extinct(), counts.and(diesOut.negate())));
  }

  private static boolean anyOf(List<String> species, Predicate<String> test) {
    return species.stream().anyMatch(test);
  }

  private double[] near(Point point, Map<String, Double> state) {
    return near(point, i -> known(state, setting.species().get(i), point.initial()[i]));
  }

  /** The values, with a few of each species that they lack. */
  private double[] near(Point point, IntToDoubleFunction values) {
    double[] near = new double[point.initial().length];
    Arrays.setAll(near, values);
    for (String name : tallies.rest().model().species()) {
      int i = setting.species().indexOf(name);
      double size = point.initial()[i] > 0 ? point.initial()[i] : point.kept().value(i);
      near[i] = near[i] == 0 ? RARE * (size > 0 ? size : 1) : near[i];
    }
    return near;
  }

  private String counterexample(Criterion criterion, Point point, double[] start) {
    long turns = Lengths.demonstration();
    Run run = new Run(turns, null, 0.75 * (double) turns, 0);
    if (setting.study().model().period() == null) {
      Lengths lengths =
          Lengths.of(setting.dynamics().eventual(), point.parameters(), point.initial());
      double until = (double) turns * lengths.turn();
      run = new Run(null, until, 0.75 * until, 0);
    }
    return setting
        .study()
        .pointScenario(
            "Counterexample to " + criterion.name(),
            point.parameters(),
            start,
            run,
            List.of("stability", "attractor"));
  }

  private static double known(Map<String, Double> state, String species, double otherwise) {
    double value = state.getOrDefault(species, Double.NaN);
    return Double.isFinite(value) ? value : otherwise;
  }
}
