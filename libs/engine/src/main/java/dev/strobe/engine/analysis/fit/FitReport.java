package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.course.CourseRecorder;
import dev.strobe.engine.analysis.course.TimeCourse;
import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.read.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts what a fit has found under the names that its user gave. */
record FitReport(
    Study study, Counts counts, Design design, Refinement refinement, Estimates estimates) {
  private static final String ROUGH =
      "the fitted values do not change smoothly with the unknowns there, as when a pulse falls on the time of a count, or the run is chaotic";

  /** A curve has all counted columns, and further ones up to so many in all. */
  private static final int CURVES = 12;

  static CourseRecorder recorder(Study study, Counts counts, Solvers solvers) {
    List<String> names =
        Stream.concat(counts.names().stream(), study.columns().stream())
            .distinct()
            .limit(Math.max(CURVES, counts.names().size()))
            .toList();
    return new CourseRecorder(solvers.plain().dynamics(), names, Solvers.formulas(study, names));
  }

  FitResult of(Point point, List<Minimum> minima, CourseRecorder recorder) {
    Likelihood likelihood = refinement.likelihood();
    double[] best = estimates.best();
    double[] fitted = estimates.optimum().prediction().fitted();
    Residuals residuals = new Residuals(counts.names(), design, likelihood, fitted);
    List<FitResult.Group> groups =
        Batches.each(design.arms(), g -> group(g, point, residuals, recorder));
    FitResult.Group only = counts.grouping().isEmpty() ? groups.get(0) : null;
    double logLikelihood = likelihood.logLikelihood(likelihood.at(fitted).sum());
    Map<String, double[]> draws = new LinkedHashMap<>();
    if (!estimates.draws().isEmpty()) {
      design.columns().forEach((header, j) -> draws.put(header, estimates.draws(j)));
    }
    return new FitResult(
        ofGroup(null, j -> best[j]),
        ofGroup(null, estimates::error),
        intervals(null),
        only == null
            ? Named.values(Batches.map(design.arms(), Design.Arm::name), groups::get)
            : Map.of(),
        likelihood.law.word,
        residuals.dispersion(),
        logLikelihood,
        2 * (best.length + likelihood.fittedNumbers() - logLikelihood),
        likelihood.squares(fitted),
        likelihood.size(),
        ofAll(first -> ofAll(second -> estimates.correlation(first, second))),
        residuals.scatter(),
        residuals.overdispersed(),
        residuals.dominant(),
        residuals.uneven(),
        residuals.outlier(),
        those(estimates::isUnidentified),
        those(j -> design.ranges().get(j).isBound(best[j]) && !estimates.isUnidentified(j)),
        estimates.converged(),
        minima.size(),
        estimates.agreeing(minima),
        estimates.rival(minima).map(values -> ofAll(j -> values[j])).orElse(Map.of()),
        estimates.isSmooth() ? List.of(SecondOpinion.DIFFERENCES) : List.of(),
        estimates.isSmooth() ? null : ROUGH,
        only == null ? Map.of() : only.residuals(),
        only == null ? null : only.curve(),
        only == null ? null : only.band(),
        estimates.hasProfiles() ? ofAll(estimates::profile) : Map.of(),
        draws,
        new FittedScenario(study, design, estimates).write(point, counts.grouping(), draws));
  }

  private FitResult.Group group(
      int index, Point point, Residuals residuals, CourseRecorder recorder) {
    Design.Arm arm = design.arms().get(index);
    ReplayLog replay = refinement.objective().replay;
    Predictor predictor = refinement.objective().predictors().get(index);
    double[] best = estimates.best();
    TimeCourse curve =
        recorder.record(
            design.of(arm, point, best), 0, arm.end() > 0 ? arm.end() : design.end(), replay);
    List<FitResult.Band> band =
        replay.all(
            FitResult.Band[].class,
            () ->
                Bands.of(predictor, curve, Batches.map(estimates.draws(), arm::own)).stream()
                    .toList());
    return new FitResult.Group(
        ofGroup(arm.name(), j -> best[j]),
        ofGroup(arm.name(), estimates::error),
        intervals(arm.name()),
        arm.cells().stream().mapToInt(Cell::size).sum(),
        residuals.ofGroup(index),
        curve,
        band.isEmpty() ? null : band.get(0));
  }

  private Map<String, double[]> intervals(@Nullable String group) {
    return estimates.hasProfiles() ? ofGroup(group, estimates::interval) : Map.of();
  }

  /** For the unknowns of a group, or for the shared ones. */
  private <V> Map<String, V> ofGroup(@Nullable String group, IntFunction<V> values) {
    Map<String, V> named = new LinkedHashMap<>();
    for (int j = 0; j < design.unknowns().size(); j++) {
      Design.Unknown unknown = design.unknowns().get(j);
      if (Objects.equals(unknown.group(), group)) {
        named.put(unknown.range().name(), values.apply(j));
      }
    }
    return named;
  }

  private <V> Map<String, V> ofAll(IntFunction<V> values) {
    return Named.values(those(j -> true), values);
  }

  private List<String> those(IntPredicate test) {
    return IntStream.range(0, design.unknowns().size())
        .filter(test)
        .mapToObj(j -> design.unknowns().get(j).name())
        .toList();
  }
}
