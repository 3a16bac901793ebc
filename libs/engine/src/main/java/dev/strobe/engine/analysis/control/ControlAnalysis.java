package dev.strobe.engine.analysis.control;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.control.ConstrainedMinimiser.Outcome;
import dev.strobe.engine.analysis.course.CourseRecorder;
import dev.strobe.engine.analysis.course.TimeCourse;
import dev.strobe.engine.analysis.crosscheck.Refutation;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;

/** The values of some parameters that do best by an objective, and meet all the requirements. */
public final class ControlAnalysis implements Search<ControlResult> {
  /** Up to so many unknowns, a sample covers the cube well enough for the simplex to lead. */
  private static final int FEW = 6;

  /** Above so many, a simplex takes too long to be of use. */
  private static final int MOST_FOR_SIMPLEX = 12;

  private static final int STARTS = 4;
  private static final int MOST_ROUNDS = 4;
  private static final int PERIODS_SHOWN = 10;
  private static final int SPECIES_SHOWN = 12;

  private final Setting setting;
  private final ControlProblem problem;
  private final Refutation refutation;
  private final Lazy<ControlGradients> gradients;
  private final CourseRecorder recorder;

  /** The analysis, whose formulas may read the quantities of these others. */
  public static AnalysisType<ControlResult> type(Supplier<List<AnalysisType<?>>> others) {
    return new AnalysisType<>(
        "control",
        ControlResult.class,
        (setting, options) -> new ControlAnalysis(setting, options, others.get()),
        new ControlSentences());
  }

  private ControlAnalysis(Setting setting, Field options, List<AnalysisType<?>> others) {
    this.setting = setting;
    problem = new ControlProblem(setting, options, others);
    refutation = new Refutation(setting);
    gradients = new Lazy<>(() -> new ControlGradients(setting, problem));
    List<String> shown = setting.study().species().stream().limit(SPECIES_SHOWN).toList();
    recorder = new CourseRecorder(setting.dynamics(), shown, Batches.map(shown, Expr::symbol));
  }

  @Override
  public Answer<ControlResult> search(Point point, ReplayLog replay) {
    int unknowns = problem.varied().size();
    Function<List<double[]>, List<Trial>> trials = places -> problem.trials(point, places, replay);
    ConstrainedMinimiser simplex = new ConstrainedMinimiser(unknowns, trials, replay);
    GradientSearch descent = new GradientSearch(problem, gradients.get(), simplex, point, replay);
    Trial own = trials.apply(List.of(problem.place(point))).get(0);
    List<Trial> sample =
        unknowns <= FEW ? simplex.sample(setting.groupSize()) : trials.apply(spread(unknowns));
    Outcome found = unknowns <= FEW ? simplex.refine(sample) : new Outcome(own, false);
    if (unknowns <= FEW && setting.study().model().chance() != null) {
      // A share of random runs moves in steps, so it has no slope, and each trial is dear.
      return Answer.of(describe(point, found, false, sample, replay));
    }
    List<Trial> starts = new ArrayList<>(List.of(own));
    sample.stream().sorted(Trial.BETTER).limit(STARTS - 1).forEach(starts::add);
    for (Trial start : starts) {
      found = better(found, descent.from(start));
    }
    CoordinateSearch neighbours = new CoordinateSearch(trials, replay);
    for (int round = 0; ; round++) {
      if (!found.converged()
          && found.best().passes()
          && unknowns > FEW
          && unknowns <= MOST_FOR_SIMPLEX) {
        found = better(found, simplex.cheapen(found.best()));
      }
      CoordinateSearch.Reached polled = neighbours.from(found.best());
      if (polled.moves() == 0 || round == MOST_ROUNDS) {
        Outcome last = new Outcome(polled.trial(), found.converged() && polled.moves() == 0);
        return Answer.of(
            describe(point, last, polled.settled(), unknowns <= FEW ? sample : List.of(), replay));
      }
      found = descent.from(polled.trial());
      if (unknowns <= FEW && found.best().passes()) {
        found = better(found, simplex.cheapen(found.best()));
      }
    }
  }

  /** Of two that are level but for noise it takes the lower, which has converged if either has. */
  private static Outcome better(Outcome one, Outcome other) {
    if (one.best().beats(other.best()) || other.best().beats(one.best())) {
      return one.best().beats(other.best()) ? one : other;
    }
    return new Outcome(one.best().orBetter(other.best()), one.converged() || other.converged());
  }

  /**
   * For many unknowns: all alike, as amounts may well be; staggered, as times may; and at random.
   */
  private static List<double[]> spread(int unknowns) {
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k <= 8; k++) {
      double share = k / 8.0;
      places.add(DoubleStream.generate(() -> share).limit(unknowns).toArray());
    }
    places.add(IntStream.rangeClosed(1, unknowns).mapToDouble(d -> d / (unknowns + 1.0)).toArray());
    RandomGenerator random = new Well19937c(unknowns);
    while (places.size() < 256) {
      places.add(DoubleStream.generate(random::nextDouble).limit(unknowns).toArray());
    }
    return places;
  }

  private ControlResult describe(
      Point point, Outcome outcome, boolean settled, List<Trial> sample, ReplayLog replay) {
    Trial best = outcome.best();
    List<ControlResult.Candidate> tried =
        Batches.map(
            sample,
            trial ->
                new ControlResult.Candidate(
                    problem.values(trial), problem.objective(trial), trial.passes()));
    if (!best.passes()) {
      return new ControlResult(
          false, Double.NaN, null, null, null, null, problem.values(best), tried, null);
    }
    Point plan = problem.candidate(point, best.place());
    return new ControlResult(
        true,
        problem.objective(best),
        problem.values(best),
        outcome.converged(),
        SecondOpinion.union(
            problem.checked(plan, replay), settled ? List.of(SecondOpinion.NEIGHBOURS) : List.of()),
        refutation.refuted(problem.theorems(), List.of(plan), replay),
        null,
        tried,
        schedule(plan, replay));
  }

  /** The whole run, or the first of its kept pulses if a picture could not hold them all. */
  private @Nullable TimeCourse schedule(Point plan, ReplayLog replay) {
    boolean hasRun = setting.study().run() != null;
    double end =
        hasRun
            ? setting.end(plan.parameters())
            : PERIODS_SHOWN * setting.dynamics().flow().period(plan.parameters());
    if (!Double.isFinite(end) || setting.study().model().chance() != null) {
      return null;
    }
    TimeCourse course = recorder.record(plan, 0, end, replay);
    if (course.pulses().size() < CourseRecorder.MOST_FIRINGS) {
      return course;
    }
    double from = hasRun ? setting.keptFrom(plan.parameters()) : 0;
    double length = course.t()[course.pulses().get(CourseRecorder.MOST_FIRINGS / 4).index()];
    return length > 0 ? recorder.record(plan, from, Math.min(end, from + length), replay) : course;
  }
}
