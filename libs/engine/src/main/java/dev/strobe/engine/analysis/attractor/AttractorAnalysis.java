package dev.strobe.engine.analysis.attractor;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Lengths.Patience;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.dynamics.attractor.Judged;
import dev.strobe.engine.dynamics.attractor.Settling;
import dev.strobe.engine.dynamics.orbit.LeadingMultipliers;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.state.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the run settles on, in its kept part or else soon after. Tallies take no part in it. */
public final class AttractorAnalysis implements Analysis<AttractorResult> {
  public static final AnalysisType<AttractorResult> TYPE =
      new AnalysisType<>(
          "attractor",
          AttractorResult.class,
          AttractorAnalysis::new,
          new AttractorSentences(),
          setting -> Map.of("duration", AttractorResult::duration));

  /** A tally has come to rest if it moves by less than this share in a further kept time. */
  private static final double RESTING = 1e-6;

  private final Setting whole;
  private final Tallies tallies;
  private final Setting setting;

  private AttractorAnalysis(Setting written, Field options) {
    whole = written.calm(options);
    whole.needOrbits(options);
    tallies = new Tallies(whole.dynamics(), List.of());
    setting = tallies.isEmpty() ? whole : new Setting(whole.study(), tallies.rest());
    options.allow();
    setting.needRun(options, Lengths.FEWEST_PERIODS);
  }

  @Override
  public List<Answer<AttractorResult>> analyse(List<Point> points, ReplayLog replay) {
    List<Point> stripped = points.stream().map(point -> point.without(tallies)).toList();
    List<Judged> limitSets =
        Settling.of(setting.dynamics(), setting.kept(stripped), Patience.USUAL, replay);
    List<double[]> resting = tallies.isEmpty() ? null : resting(points, replay);
    return Batches.each(
        limitSets,
        k -> describe(limitSets.get(k), resting == null ? null : resting.get(k), replay));
  }

  private Answer<AttractorResult> describe(
      Judged judged, double @Nullable [] resting, ReplayLog replay) {
    LimitSet limitSet = LeadingMultipliers.added(setting.dynamics(), judged.limitSet(), replay);
    Map<String, Double> state = setting.state(limitSet.state()::value);
    if (resting != null) {
      state.replaceAll(
          (name, value) -> Double.isFinite(value) ? value : resting[whole.species().indexOf(name)]);
    }
    Map<String, double[]> samples =
        Named.values(
            SpeciesSets.named(setting.species(), ~setting.dynamics().model().holders()),
            i -> limitSet.samples()[i]);
    return Answer.of(
        AttractorResult.of(
            setting,
            limitSet,
            state,
            samples,
            null,
            judged.rounds() > 0 ? Double.valueOf(judged.stretch().end()) : null));
  }

  /**
   * For each point the values at the run's end of the variables that have come to rest, else NaN.
   */
  private List<double[]> resting(List<Point> points, ReplayLog replay) {

    List<Orbit> kept = whole.kept(points);
    List<Solution> runs = whole.dynamics().advance(kept, replay);
    List<Solution> onward =
        whole
            .dynamics()
            .advance(Batches.each(kept, k -> kept.get(k).from(runs.get(k).state())), replay);
    return Batches.each(
        kept,
        k -> {
          double[] end = runs.get(k).state().values();
          double[] later = onward.get(k).state().values();
          Arrays.setAll(
              later,
              i ->
                  Math.abs(later[i] - end[i]) <= RESTING * Math.abs(end[i])
                      ? later[i]
                      : Double.NaN);
          return later;
        });
  }
}
