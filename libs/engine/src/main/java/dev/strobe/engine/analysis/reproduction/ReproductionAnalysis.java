package dev.strobe.engine.analysis.reproduction;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.stability.PestFree;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths.Effort;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.boundary.PestFreeOrbit;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.dynamics.rare.Invasion;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.numerics.Crossing;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.wording.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The basic reproduction number R0: the number by which the pests' births must be divided for the
 * pest-free orbit to be neutral. The search starts from the growth that {@code stability} reports,
 * so the two cannot disagree about the side of 1.
 */
public final class ReproductionAnalysis implements Analysis<ReproductionResult> {
  public static final AnalysisType<ReproductionResult> TYPE =
      new AnalysisType<>(
          "reproduction",
          ReproductionResult.class,
          ReproductionAnalysis::new,
          new ReproductionSentences(),
          setting -> Map.of("R0", ReproductionResult::r0));

  /** Runs bear R0 out if their growth is that of a divisor within this share of it. */
  private static final double AGREEMENT = 1e-3;

  private final Dynamics dynamics;
  private final PestFree pestFree;
  private final Births births;

  private ReproductionAnalysis(Setting setting, Field options) {
    setting.needPests(options);
    setting.needLongRun(options);
    dynamics = setting.dynamics();
    pestFree = new PestFree(setting, dynamics);
    births = new Births(setting.study(), options);
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public boolean isLaborious() {
    return dynamics.isRandom();
  }

  private record Progress(int point, NeutralFactor search, double next) {}

  @Override
  public List<Answer<ReproductionResult>> analyse(List<Point> points, ReplayLog replay) {
    List<PestFreeOrbit> orbits =
        List.of(
            replay.once(
                PestFreeOrbit[].class,
                () -> pestFree.orbits(points, Effort.VALUE, replay).toArray(PestFreeOrbit[]::new)));
    List<NeutralFactor> searches =
        Batches.inLockstep(
                replay,
                Progress[].class,
                Batches.each(orbits, k -> first(k, orbits.get(k).growth())),
                each -> Double.isNaN(each.next),
                open -> {
                  List<RareGrowth> found =
                      growth(
                          map(open, each -> scaled(orbits.get(each.point), each.next)),
                          false,
                          replay);
                  return Batches.each(open, k -> after(open.get(k), found.get(k)));
                })
            .stream()
            .map(Progress::search)
            .toList();
    List<Optional<Crossing>> crossings =
        map(searches, search -> search.crossing().filter(any -> search.error() == null));
    List<Estimate> runs =
        Batches.some(
            orbits,
            k ->
                crossings.get(k).isPresent()
                    && orbits.get(k).growth().checked().contains(SecondOpinion.FORMULAS),
            some ->
                growth(
                        map(
                            some,
                            k ->
                                scaled(
                                    orbits.get(k), crossings.get(k).orElseThrow().place().value())),
                        true,
                        replay)
                    .stream()
                    .map(RareGrowth::fastest)
                    .toList(),
            k -> Estimate.UNKNOWN);
    return Batches.each(orbits, k -> describe(orbits.get(k), searches.get(k), runs.get(k)));
  }

  /** No multiple of bounded births makes up for a rate without bound, such as that of a cut-off. */
  private Progress first(int point, RareGrowth growth) {
    Obstacle obstacle = growth.obstacle();
    NeutralFactor search =
        new NeutralFactor(
            List.of(new Crossing.Trial(1, growth.fastest())),
            dynamics.tolerance(),
            obstacle == null ? null : obstacle.reason());
    return new Progress(
        point,
        search,
        Double.isInfinite(growth.fastest().value()) && !births.mayHaveNoBound()
            ? Double.NaN
            : search.next());
  }

  private static Progress after(Progress before, RareGrowth growth) {
    Obstacle obstacle = growth.obstacle();
    NeutralFactor search =
        obstacle == null
            ? before.search.with(new Crossing.Trial(before.next, growth.fastest()))
            : before.search.failed(
                "The pests' growth with their births divided by %s is not known. %s"
                    .formatted(Words.number(1 / before.next), obstacle.reason()));
    return new Progress(before.point, search, search.next());
  }

  /**
   * The orbit stays that of the model as written, whose conserved totals the factor would break.
   */
  private static PestFreeOrbit scaled(PestFreeOrbit orbit, double factor) {
    return orbit.at(
        DoubleStream.concat(
                Arrays.stream(orbit.host().trip().parameters()), DoubleStream.of(factor))
            .toArray());
  }

  /** Measured as {@code stability} measures it or, for a second opinion, by plain runs alone. */
  private List<RareGrowth> growth(List<PestFreeOrbit> orbits, boolean byRuns, ReplayLog replay) {
    Dynamics scaled = dynamics.of(births.scaled());
    return Batches.byKey(
        orbits,
        orbit -> orbit.face(scaled),
        (face, alike) -> {
          Invasion invasion = new Invasion(face, byRuns ? Effort.CHECK : Effort.SIGN);
          List<Host> hosts = alike.stream().map(PestFreeOrbit::host).toList();
          return byRuns ? invasion.byRuns(hosts, replay) : invasion.on(hosts, replay);
        });
  }

  private static Answer<ReproductionResult> describe(
      PestFreeOrbit orbit, NeutralFactor search, Estimate runs) {
    String error = search.error();
    if (error != null) {
      return Answer.failed(error);
    }
    int sign = orbit.growth().fastest().sign();
    Boolean aboveOne = sign == 0 ? null : Boolean.valueOf(sign > 0);
    Crossing crossing = search.crossing().orElse(null);
    if (crossing == null) {
      return sign == 0
          ? Answer.failed(
              "A few pests neither grow nor decline over a whole range of births, so no one number is R0. Look for a pest that never dies, and take it out of the model's pests.")
          : Answer.of(
              new ReproductionResult(
                  sign > 0 ? Double.POSITIVE_INFINITY : 0, Double.NaN, aboveOne, orbit.checked()));
    }
    Estimate factor = crossing.place();
    double r0 = 1 / factor.value();
    if (runs.widened((AGREEMENT * factor.value() + factor.error()) * crossing.slope()).sign()
        != 0) {
      return Answer.failed(
          "The linearised equations give R0 = %s, but in runs with the births divided by that a few pests %s."
              .formatted(Words.number(r0), runs.value() > 0 ? "still grow" : "decline"));
    }
    double uncertainty =
        Math.max(
            1 / crossing.bracket().get(0).place() - r0, r0 - 1 / crossing.bracket().get(1).place());
    return Answer.of(
        new ReproductionResult(
            r0,
            uncertainty + r0 * search.tolerance(),
            aboveOne,
            SecondOpinion.union(
                orbit.checked(), runs.isKnown() ? List.of(SecondOpinion.REPLACEMENT) : List.of())));
  }
}
