package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.course.CourseRecorder;
import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.analysis.fit.Refinement.Optimum;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The values of some parameters and starts under which a table of counts is most likely. */
public final class FitAnalysis implements Search<FitResult> {
  public static final AnalysisType<FitResult> TYPE =
      new AnalysisType<>("fit", FitResult.class, FitAnalysis::new, new FitSentences());

  private static final List<String> KEYS =
      List.of(
          "table",
          "vary",
          "by",
          "pool",
          "groups",
          "separate",
          "likelihood",
          "scale",
          "starts",
          "intervals");

  private static final int STARTS = 32;
  private static final int MOST_STARTS = 1024;

  /**
   * Wide ranges hold absurd values, at which a run would spend its whole budget of steps. It gets
   * this part of it, or so many times what a run at sensible values takes, whichever is more.
   */
  private static final long THRIFT = 500;

  private static final double MARGIN = 20;

  /** If the model does not run at the scenario's own values, so many others are tried for that. */
  private static final int PILOTS = 6;

  /** What a search has found with a budget of steps, and the budget that this calls for. */
  private record Found(List<Minimum> minima, Optimum optimum, long budget, long needed) {}

  private final Study study;
  private final Counts counts;
  private final Design design;
  private final Lazy<Likelihood> likelihood;
  private final Lazy<CourseRecorder> recorder;
  private final int starts;
  private final boolean profiled;
  private final Map<Long, Solvers> solvers = new ConcurrentHashMap<>();

  private FitAnalysis(Setting setting, Field options) {
    setting.needNoChance(options);
    study = setting.study();
    options.allow(Stream.concat(KEYS.stream(), Table.KEYS.stream()).toList());
    Law law = Law.read(options);
    counts = new Counts(options, study, law);
    design = new Design(options, study, counts);
    starts = (int) options.get("starts").whole(1, MOST_STARTS, STARTS);
    profiled = !options.has("intervals") || options.get("intervals").flag();
    likelihood = new Lazy<>(() -> new Likelihood(design.cells(), counts.names().size(), law));
    recorder = new Lazy<>(() -> FitReport.recorder(study, counts, solvers(study.stepBudget())));
  }

  private Solvers solvers(long budget) {
    return solvers.computeIfAbsent(
        budget, key -> Solvers.of(study, counts.names(), design.ranges(), key));
  }

  private Objective objective(Point point, long budget, ReplayLog replay) {
    return Objective.of(design, likelihood.get(), solvers(budget), point, replay);
  }

  private Refinement refinement(Point point, long budget, ReplayLog replay) {
    return new Refinement(
        objective(point, budget, replay),
        likelihood.get(),
        solvers(budget).method(),
        solvers(budget).mayJump());
  }

  @Override
  public Answer<FitResult> search(Point point, ReplayLog replay) {
    double[] own = design.ranges().stream().mapToDouble(range -> range.nearest(point)).toArray();
    Objective unlimited = objective(point, study.stepBudget(), replay);
    OptionalDouble steps = unlimited.steps(List.of(own));
    long first =
        budget(
            steps.isPresent()
                ? steps
                : unlimited.steps(Multistart.sample(design.ranges(), PILOTS)));
    // An optimum that nearly spends the budget may be no more than the edge of what that allows.
    Found found =
        replay.repeat(
            Found.class,
            replay.once(Found.class, () -> find(point, own, first, replay)),
            last -> last.needed <= last.budget,
            last -> find(point, last.optimum.minimum().values(), last.needed, replay));
    String failure = found.optimum.prediction().failure();
    if (failure != null) {
      return Answer.failed(
          "The model gives no values for the counts at any start tried. Narrow the ranges, or give values at which it runs. At the first start: "
              + failure);
    }
    Refinement refinement = refinement(point, found.budget, replay);
    Estimates estimates = new Estimates(refinement, found.optimum, profiled);
    return Answer.of(
        new FitReport(study, counts, design, refinement, estimates)
            .of(point, found.minima, recorder.get()));
  }

  private Found find(Point point, double[] start, long budget, ReplayLog replay) {
    Refinement refinement = refinement(point, budget, replay);
    List<Minimum> minima =
        replay.all(
            Minimum[].class,
            () ->
                new Multistart(refinement.objective(), refinement.method()).minima(start, starts));
    Optimum optimum = refinement.from(minima.get(0).values());
    long needed = budget(refinement.objective().steps(List.of(optimum.minimum().values())));
    return new Found(minima, optimum, budget, needed);
  }

  /** For runs like one that takes so many steps. Few budgets occur, since each is compiled anew. */
  private long budget(OptionalDouble steps) {
    long budget = Math.max(1000, study.stepBudget() / THRIFT);
    while (budget < MARGIN * steps.orElse(0)) {
      budget *= 8;
    }
    return Math.min(budget, study.stepBudget());
  }
}
