package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Repeats a random run many times: how it ends, and how likely some events are. */
public final class RiskAnalysis implements Search<RiskResult> {
  private static final String NAME = "risk";

  public static final AnalysisType<RiskResult> TYPE =
      new AnalysisType<>(
          NAME, RiskResult.class, RiskAnalysis::new, new RiskSentences(), RiskAnalysis::quantities);

  private static final long MOST_RUNS = 10_000_000;
  private static final int STANDARD_RUNS = 1000;

  /** The first runs give the bins of all distributions: at most so many each, and in all. */
  private static final int MOST_EDGES = 512;

  private static final int EDGES_IN_ALL = 8192;
  private static final int MOST_DRAWN = 8;

  /**
   * The runs so far.
   *
   * @param first the columns of the first of them, until there are enough to make bins from
   */
  private record Counted(
      long done, double[][] first, List<Distribution> columns, long firstFailure) {}

  private final Setting setting;
  private final Ensemble ensemble;
  private final long runs;

  private RiskAnalysis(Setting setting, Field options) {
    this.setting = setting;
    options.allow("runs", "events");
    runs = options.get("runs").whole(2, MOST_RUNS, STANDARD_RUNS);
    ensemble = new Ensemble(setting, options);
    if (setting.study().model().chance() == null) {
      options.fault(
          "nothing in the model is random, so all its runs are the same. Add noise, a draw such as uniform(0.2, 0.8) in a set, or a pulse with a rate.");
    }
  }

  private static Map<String, ToDoubleFunction<RiskResult>> quantities(Setting setting) {
    Map<String, ToDoubleFunction<RiskResult>> all = new LinkedHashMap<>();
    Field options = setting.study().analyses().get(NAME);
    if (options == null) {
      return all;
    }
    for (String name : setting.study().columns()) {
      Function<RiskResult, RiskResult.Spread> end =
          result -> Objects.requireNonNull(result.end().get(name));
      all.put("final." + name + ".mean", result -> end.apply(result).mean());
      all.put("final." + name + ".sd", result -> end.apply(result).sd());
      all.put("final." + name + ".median", result -> end.apply(result).median());
      all.put("final." + name + ".q05", result -> end.apply(result).q05());
      all.put("final." + name + ".q95", result -> end.apply(result).q95());
    }
    Field events = options.get("events");
    for (String name : events.isMap() ? events.entries().keySet() : Set.<String>of()) {
      all.put(
          "events." + name + ".probability",
          result -> Objects.requireNonNull(result.events().get(name)).probability());
    }
    return all;
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public Answer<RiskResult> search(Point point, ReplayLog replay) {
    boolean noisy = Objects.requireNonNull(setting.study().model().chance()).hasNoise();
    StepCheck check =
        noisy
            ? replay.once(StepCheck.class, () -> StepCheck.of(ensemble, point, runs, replay))
            : null;
    int halvings = check == null ? 0 : check.halvings();
    Counted all =
        replay.repeat(
            Counted.class,
            new Counted(0, new double[0][], List.of(), -1),
            sofar -> sofar.done == runs,
            sofar -> more(point, sofar, halvings, replay));
    long failed = runs - all.columns.get(0).count();
    Solution example = ensemble.solve(point, Math.max(0, all.firstFailure), halvings, replay);
    Failure failure = setting.failure(example);
    String reason = failure == null ? "" : " In the first of them: " + failure.reason();
    if (failed > runs - 2) {
      return Answer.failed(
          Words.count(failed) + " of " + Words.count(runs, "run") + " fail." + reason);
    }
    List<String> doubts = new ArrayList<>();
    if (failed > 0) {
      doubts.add(
          Words.count(failed)
              + " of "
              + Words.count(runs, "run")
              + " failed, and the figures are of the others."
              + reason);
    }
    if (check != null && !check.passes()) {
      doubts.add(
          "Even the shortest time step that was tried leaves a bias of "
              + Words.roughly(check.bias())
              + " standard errors, so the errors are too small. Fewer runs would be as good.");
    }
    List<String> ends = ensemble.ends();
    List<String> heavy =
        IntStream.range(0, ends.size())
            .filter(c -> all.columns.get(c).hasHeavyTail())
            .mapToObj(ends::get)
            .toList();
    if (!heavy.isEmpty()) {
      doubts.add(
          "A few extreme runs carry the mean and the standard deviation of "
              + Words.list(heavy)
              + ", which may be off by far more than their standard errors. Trust the median and the quantiles instead.");
    }
    return Answer.of(
        new RiskResult(
            runs,
            failed,
            Named.values(ends, c -> RiskResult.Spread.of(all.columns.get(c))),
            Named.values(ensemble.events(), e -> frequency(all.columns.get(ends.size() + e))),
            check == null
                ? null
                : new RiskResult.Step(
                    setting.dynamics().flow().cell(example),
                    check.runs(),
                    check.bias(),
                    check.error()),
            check == null ? List.of() : List.of(SecondOpinion.STEP),
            doubts.isEmpty() ? null : String.join(" ", doubts),
            Named.values(
                ends.subList(0, Math.min(MOST_DRAWN, ends.size())),
                c -> RiskResult.Histogram.of(all.columns.get(c))),
            new QuantileFan(setting, ensemble).of(point, runs, halvings, replay)));
  }

  private RiskResult.Frequency frequency(Distribution event) {
    return RiskResult.Frequency.of(
        Math.round(event.mean() * (double) event.count()), runs - event.count(), runs);
  }

  private Counted more(Point point, Counted before, int halvings, ReplayLog replay) {
    int count = (int) Math.min(ensemble.groupSize(), runs - before.done);
    double[][] fresh = ensemble.sample(point, before.done, count, halvings, replay);
    long done = before.done + count;
    long failure =
        before.firstFailure >= 0
            ? before.firstFailure
            : IntStream.range(0, count)
                .filter(k -> Double.isNaN(fresh[0][k]))
                .mapToLong(k -> before.done + k)
                .findFirst()
                .orElse(-1);
    if (!before.columns.isEmpty()) {
      return new Counted(
          done,
          before.first,
          Batches.each(before.columns, c -> before.columns.get(c).and(fresh[c])),
          failure);
    }
    for (int c = 0; c < before.first.length; c++) {
      fresh[c] = MathArrays.concatenate(before.first[c], fresh[c]);
    }
    return done < Math.min(runs, Math.min(MOST_EDGES, EDGES_IN_ALL / ensemble.ends().size()))
        ? new Counted(done, fresh, List.of(), failure)
        : new Counted(
            done,
            new double[0][],
            Arrays.stream(fresh).map(values -> Distribution.binnedBy(values).and(values)).toList(),
            failure);
  }
}
