package dev.strobe.engine.analysis.reproduction;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.boundary.PestFreeOrbit;
import dev.strobe.engine.dynamics.rare.RareGrowth;
import dev.strobe.engine.dynamics.resident.Invasibility;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.wording.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final Births births;

  private ReproductionAnalysis(Setting setting, Field options) {
    setting.needPests(options);
    setting.needLongRun(options);
    dynamics = setting.dynamics();
    births = new Births(setting.study(), options);
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public List<Answer<ReproductionResult>> analyse(List<Point> points, ReplayLog replay) {
    List<Invasibility> orbits =
        dynamics
            .derive(PestFreeOrbit.class, () -> new PestFreeOrbit(dynamics))
            .of(
                points.stream().map(Point::parameters).toList(),
                points.stream().map(Point::initial).toList(),
                false,
                replay)
            .stream()
            .map(PestFreeOrbit.Found::orbit)
            .toList();
    return Batches.byKey(
        orbits,
        orbit -> orbit.error() == null,
        (found, alike) ->
            found
                ? on(alike, replay)
                : alike.stream()
                    .map(o -> Answer.<ReproductionResult>failed(Objects.requireNonNull(o.error())))
                    .toList());
  }

  private List<Answer<ReproductionResult>> on(List<Invasibility> orbits, ReplayLog replay) {
    Dynamics changed = dynamics.of(births.scaled());
    ScaledGrowth growth = changed.derive(ScaledGrowth.class, () -> new ScaledGrowth(changed));
    NeutralFactor[] searches =
        replay.repeat(
            NeutralFactor[].class,
            orbits.stream()
                .map(
                    o -> new NeutralFactor(List.of(growth.trial(1, o)), dynamics.tolerance(), null))
                .toArray(NeutralFactor[]::new),
            all -> Arrays.stream(all).allMatch(search -> Double.isNaN(next(search))),
            all -> step(growth, orbits, all, replay));
    return Batches.byKey(
        Batches.each(orbits, k -> k),
        k -> isLinearised(orbits.get(k)) && searches[k].error() == null && searches[k].brackets(),
        (check, some) -> {
          List<RareGrowth> runs =
              check
                  ? growth.byRuns(
                      some.stream().map(orbits::get).toList(),
                      some.stream().map(k -> searches[k].factor()).toList(),
                      replay)
                  : null;
          return Batches.each(
              some,
              m ->
                  describe(
                      orbits.get(some.get(m)),
                      searches[some.get(m)],
                      runs == null ? null : runs.get(m)));
        });
  }

  private static boolean isLinearised(Invasibility orbit) {
    return orbit.periods() > 0 && orbit.checked().contains(SecondOpinion.FORMULAS);
  }

  /** No multiple of bounded births makes up for a rate without bound, such as that of a cut-off. */
  private double next(NeutralFactor search) {
    boolean hopeless =
        Double.isInfinite(search.trials().get(0).growth()) && !births.mayHaveNoBound();
    return hopeless ? Double.NaN : search.next();
  }

  private NeutralFactor[] step(
      ScaledGrowth growth, List<Invasibility> orbits, NeutralFactor[] searches, ReplayLog replay) {
    double[] factors = Arrays.stream(searches).mapToDouble(this::next).toArray();
    List<Integer> open =
        IntStream.range(0, factors.length).filter(k -> !Double.isNaN(factors[k])).boxed().toList();
    List<Invasibility> measured =
        growth.at(
            open.stream().map(orbits::get).toList(),
            open.stream().map(k -> factors[k]).toList(),
            replay);
    NeutralFactor[] next = searches.clone();
    for (int m = 0; m < open.size(); m++) {
      int k = open.get(m);
      String error = measured.get(m).error();
      next[k] =
          error == null
              ? searches[k].with(growth.trial(factors[k], measured.get(m)))
              : searches[k].failed(
                  "The pests' growth with their births divided by %s is not known. %s"
                      .formatted(Words.number(1 / factors[k]), error));
    }
    return next;
  }

  private static Answer<ReproductionResult> describe(
      Invasibility orbit, NeutralFactor search, @Nullable RareGrowth runs) {
    String error = search.error();
    if (error != null) {
      return Answer.failed(error);
    }
    int sign = search.trials().get(0).sign();
    Boolean aboveOne = sign == 0 ? null : Boolean.valueOf(sign > 0);
    List<SecondOpinion> checked = orbit.checked();
    if (!search.brackets()) {
      return sign == 0
          ? Answer.failed(
              "A few pests neither grow nor decline over a whole range of births, so no one number"
                  + " is R0. Look for a pest that never dies, and take it out of the model's pests.")
          : Answer.of(
              new ReproductionResult(
                  sign > 0 ? Double.POSITIVE_INFINITY : 0, Double.NaN, aboveOne, checked));
    }
    double r0 = 1 / search.factor();
    if (runs != null && runs.error() == null) {
      double noise = Arrays.stream(runs.errors()).filter(Double::isFinite).max().orElse(0);
      double slack = 10 * noise + (AGREEMENT + search.uncertainty()) * search.slope() / r0;
      if (!(Math.abs(runs.fastest()) <= slack)) {
        return Answer.failed(
            "The linearised equations give R0 = %s, but in runs with the births divided by that a few pests %s."
                .formatted(Words.number(r0), runs.fastest() > 0 ? "still grow" : "decline"));
      }
      checked = SecondOpinion.union(checked, List.of(SecondOpinion.REPLACEMENT));
    }
    return Answer.of(new ReproductionResult(r0, r0 * search.uncertainty(), aboveOne, checked));
  }
}
