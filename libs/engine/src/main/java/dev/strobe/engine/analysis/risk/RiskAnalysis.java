package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.table.Table;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a run many times, under chance or with uncertain values: how it ends, and how likely some
 * events are.
 */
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
  private final DrawsTable draws;
  private final Uncertainty uncertainty;
  private final Ensemble ensemble;
  private final long runs;

  private RiskAnalysis(Setting setting, Field options) {
    this.setting = setting;
    options.allow(
        Stream.concat(
                Stream.of("runs", "events", "measures", "vary", "draws", "group"),
                Table.KEYS.stream())
            .toList());
    draws = new DrawsTable(setting.study(), options);
    uncertainty = new Uncertainty(setting.study(), draws, options.get("vary"));
    int rows = draws.rows();
    runs = options.get("runs").whole(2, MOST_RUNS, rows > 0 ? rows : STANDARD_RUNS);
    ensemble = new Ensemble(setting, options, uncertainty);
    boolean random = setting.study().model().chance() != null || uncertainty.drawsAnew();
    if (!random && !options.has("draws") && names(options.get("vary")).isEmpty()) {
      options.fault(
          "nothing in the model is random, so all its runs are the same. "
              + (setting.study().analyses().containsKey("fit")
                  ? "Ask for risk in the fitted scenario, which has the fit's draws."
                  : "Give it vary or draws, or add noise, a draw such as uniform(0.2, 0.8) in a set, or a pulse with a rate."));
    } else if (runs == 1) {
      options.get("draws").fault("it has one row, and so no spread. Give it more.");
    } else if (!random && rows > 0 && runs > rows) {
      options
          .get("runs")
          .fault(
              "draws has only "
                  + rows
                  + " rows, and further runs would repeat them. Leave runs out.");
    }
  }

  private static Map<String, ToDoubleFunction<RiskResult>> quantities(Setting setting) {
    Map<String, ToDoubleFunction<RiskResult>> all = new LinkedHashMap<>();
    Field options = setting.study().analyses().get(NAME);
    if (options == null) {
      return all;
    }
    for (String name : setting.study().columns()) {
      offer(all, "final." + name, result -> result.end().get(name));
    }
    for (String name : names(options.get("measures"))) {
      offer(all, "measures." + name, result -> result.measures().get(name));
    }
    for (String name : names(options.get("events"))) {
      all.put(
          "events." + name + ".probability",
          result -> Objects.requireNonNull(result.events().get(name)).probability());
    }
    return all;
  }

  private static Set<String> names(Field section) {
    return section.isMap() ? section.entries().keySet() : Set.of();
  }

  private static void offer(
      Map<String, ToDoubleFunction<RiskResult>> all,
      String path,
      Function<RiskResult, RiskResult.@Nullable Spread> spread) {
    Function<RiskResult, RiskResult.Spread> of =
        result -> Objects.requireNonNull(spread.apply(result));
    all.put(path + ".mean", result -> of.apply(result).mean());
    all.put(path + ".sd", result -> of.apply(result).sd());
    all.put(path + ".median", result -> of.apply(result).median());
    all.put(path + ".q05", result -> of.apply(result).q05());
    all.put(path + ".q95", result -> of.apply(result).q95());
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public Answer<RiskResult> search(Point point, ReplayLog replay) {
    Optional<String> objection = draws.objection(point);
    if (objection.isPresent()) {
      return Answer.failed(objection.get());
    }
    Chance chance = setting.study().model().chance();
    boolean noisy = chance != null && chance.hasNoise();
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
    String reason =
        failure == null
            ? ""
            : " In the first of them: "
                + uncertainty
                    .objection(point, Math.max(0, all.firstFailure))
                    .orElse(failure.reason());
    if (failed > runs - 2) {
      return Answer.failed(
          Words.count(failed) + " of " + Words.count(runs, "run") + " fail." + reason);
    }
    List<String> doubts = doubts(point, all, check, reason);
    List<String> ends = ensemble.ends();
    List<String> spread = ensemble.spread();
    List<String> drawn =
        Stream.concat(ensemble.measures().stream(), ends.stream()).limit(MOST_DRAWN).toList();
    return Answer.of(
        new RiskResult(
            runs,
            failed,
            uncertainty.drawn(point),
            Named.values(ends, c -> RiskResult.Spread.of(all.columns.get(c))),
            Named.values(
                ensemble.measures(), m -> RiskResult.Spread.of(all.columns.get(ends.size() + m))),
            Named.values(ensemble.events(), e -> frequency(all.columns.get(spread.size() + e))),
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
                drawn, d -> RiskResult.Histogram.of(all.columns.get(spread.indexOf(drawn.get(d))))),
            new QuantileFan(setting, ensemble).of(point, runs, halvings, replay)));
  }

  private List<String> doubts(Point point, Counted all, @Nullable StepCheck check, String reason) {
    List<String> doubts = new ArrayList<>();
    long sound = all.columns.get(0).count();
    if (sound < runs) {
      doubts.add(
          Words.count(runs - sound)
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
    List<String> heavy = those(all, Distribution::hasHeavyTail);
    if (!heavy.isEmpty()) {
      doubts.add(
          "A few extreme runs carry the mean and the standard deviation of "
              + Words.list(heavy)
              + ", which may be off by far more than their standard errors. Trust the median and the quantiles instead.");
    }
    List<String> partial = those(all, column -> column.count() < sound);
    if (!partial.isEmpty()) {
      doubts.add(
          "Some runs give no value for "
              + Words.list(partial)
              + ", as for a time that never comes, and the figures are of the others.");
    }
    List<String> undrawn = draws.undrawn(point);
    if (!undrawn.isEmpty()) {
      doubts.add(
          "The draws have no column of "
              + Words.list(undrawn)
              + " for this label, so the scenario's own value was taken.");
    }
    return doubts;
  }

  private List<String> those(Counted all, Predicate<Distribution> test) {
    List<String> names = ensemble.spread();
    return IntStream.range(0, names.size())
        .filter(c -> test.test(all.columns.get(c)))
        .mapToObj(names::get)
        .toList();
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
    return done < Math.min(runs, Math.min(MOST_EDGES, EDGES_IN_ALL / ensemble.spread().size()))
        ? new Counted(done, fresh, List.of(), failure)
        : new Counted(
            done,
            new double[0][],
            Arrays.stream(fresh).map(values -> Distribution.binnedBy(values).and(values)).toList(),
            failure);
  }
}
