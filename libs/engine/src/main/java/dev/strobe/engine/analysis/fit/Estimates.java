package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.analysis.fit.Predictor.Method;
import dev.strobe.engine.analysis.fit.Refinement.Optimum;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The best values of a fit, and how sure they are. */
final class Estimates {
  /** How often a fit starts again from better values that its profiles or draws have met. */
  private static final int MOST_RESTARTS = 4;

  /** Other values compete with the best if they are as likely as those at two standard errors. */
  private static final double RIVAL_DROP = 4;

  /**
   * Sound draws span over one and a half times an interval. Below this share of it they are not.
   */
  private static final double LEAST_COVER = 0.8;

  /** A standard error of so many times its range is none. */
  private static final double MEANINGLESS = 1e3;

  private static final int DRAWN_DIGITS = 8;

  /** What has been found around an optimum. Where it has no slopes, there is nothing more. */
  private record Survey(
      Optimum optimum, List<Walk> walks, List<MonteCarlo.Draw> draws, int restarts) {}

  private final Objective objective;
  private final Likelihood likelihood;
  private final boolean profiled;
  private final Survey survey;
  private final @Nullable Covariance covariance;

  /**
   * Around an optimum at which the model gives values.
   *
   * @param profiled whether profiles and draws are wanted
   */
  Estimates(Refinement refinement, Optimum first, boolean profiled) {
    this.profiled = profiled;
    objective = refinement.objective();
    likelihood = refinement.likelihood();
    survey =
        objective.replay.repeat(
            Survey.class,
            objective.replay.once(Survey.class, () -> survey(first, 0)),
            now -> now.restarts == MOST_RESTARTS || better(now).isEmpty(),
            now -> survey(refinement.from(better(now).orElseThrow()), now.restarts + 1));
    covariance = covariance(survey.optimum);
  }

  private LinearisedFit information(Optimum optimum) {
    return LinearisedFit.of(optimum.minimum().values(), optimum.prediction(), likelihood::expected);
  }

  private @Nullable Covariance covariance(Optimum optimum) {
    LinearisedFit fit = information(optimum);
    return fit.sound()
        ? new Covariance(fit, optimum.method() == Method.TANGENT ? 1e-6 : 2e-5)
        : null;
  }

  private Survey survey(Optimum optimum, int restarts) {
    Minimum best = optimum.minimum();
    Covariance local = covariance(optimum);
    if (!profiled || local == null || Double.isNaN(variance(best))) {
      return new Survey(optimum, List.of(), List.of(), restarts);
    }
    Profiles profiles = new Profiles(objective, likelihood, optimum.method(), best);
    List<Walk> first = profiles.walks(local);
    if (better(new Survey(optimum, first, List.of(), restarts)).isPresent()) {
      return new Survey(optimum, first, List.of(), restarts);
    }
    List<MonteCarlo.Draw> draws =
        objective.replay.all(MonteCarlo.Draw[].class, () -> draw(optimum, first));
    List<Walk> walks = profiles.widened(first, draws);
    boolean spread =
        IntStream.range(0, best.values().length).allMatch(j -> covers(draws, j, walks));
    return new Survey(optimum, walks, spread ? draws : List.of(), restarts);
  }

  private List<MonteCarlo.Draw> draw(Optimum optimum, List<Walk> walks) {
    double least = optimum.minimum().sum();
    Unbounded space = new Unbounded(objective.unknowns);
    Proposal proposal =
        new Proposal(
            information(optimum),
            likelihood.unit(least),
            walks,
            values -> objective.linearise(values, optimum.method()),
            space);
    return new MonteCarlo(objective, likelihood, space, proposal, least).draws();
  }

  /** The profiles are the second opinion on the draws, which may have stayed on part of a ridge. */
  private boolean covers(List<MonteCarlo.Draw> draws, int unknown, List<Walk> walks) {
    DoubleUnaryOperator share = value -> Unbounded.share(objective.unknowns.get(unknown), value);
    DoubleSummaryStatistics drawn =
        draws.stream().mapToDouble(draw -> draw.values()[unknown]).map(share).summaryStatistics();
    double likely =
        share.applyAsDouble(walks.get(2 * unknown + 1).reach())
            - share.applyAsDouble(walks.get(2 * unknown).reach());
    return drawn.getMax() - drawn.getMin() >= LEAST_COVER * likely;
  }

  /**
   * The most likely values that were met on the way, if they are clearly better than the optimum.
   */
  private Optional<double[]> better(Survey found) {
    double least = found.optimum.minimum().sum();
    return Stream.concat(
            found.walks.stream().flatMap(walk -> walk.stations().stream()),
            found.draws.stream()
                .map(draw -> new Walk.Station(draw.values(), likelihood.drop(least, draw.sum()))))
        .filter(station -> station.drop() < -Refinement.NEGLIGIBLE)
        .min(Comparator.comparingDouble(Walk.Station::drop))
        .map(Walk.Station::values);
  }

  private double variance(Minimum best) {
    return likelihood.variance(best.sum(), best.values().length);
  }

  Optimum optimum() {
    return survey.optimum;
  }

  double[] best() {
    return survey.optimum.minimum().values();
  }

  /** Whether the search came to rest, and nothing better has been met since. */
  boolean converged() {
    return survey.optimum.minimum().converged() && better(survey).isEmpty();
  }

  /** Whether the slopes have been confirmed, so that what follows from them is given. */
  boolean isSmooth() {
    return smooth().isPresent();
  }

  private Optional<Covariance> smooth() {
    return Optional.ofNullable(covariance).filter(any -> survey.optimum.confirmed());
  }

  /** NaN where it cannot be told, as where a mean of 0 leaves the slopes nothing to go by. */
  double error(int unknown) {
    return smooth()
        .map(all -> all.error(unknown, variance(survey.optimum.minimum())))
        .filter(error -> error < MEANINGLESS * objective.unknowns.get(unknown).width())
        .orElse(Double.NaN);
  }

  double correlation(int first, int second) {
    return smooth().map(all -> all.correlation(first, second)).orElse(Double.NaN);
  }

  boolean isUnidentified(int unknown) {
    return smooth().filter(all -> all.isUnidentified(unknown)).isPresent();
  }

  boolean hasProfiles() {
    return !survey.walks.isEmpty();
  }

  /** With NaN for an end that is not reached. There must be profiles. */
  double[] interval(int unknown) {
    return new double[] {
      survey.walks.get(2 * unknown).crossing(), survey.walks.get(2 * unknown + 1).crossing()
    };
  }

  FitResult.Profile profile(int unknown) {
    List<Walk.Station> stations =
        Stream.concat(
                survey.walks.get(2 * unknown).stations().stream(),
                survey.walks.get(2 * unknown + 1).stations().stream().skip(1))
            .filter(station -> Double.isFinite(station.drop()))
            .sorted(Comparator.comparingDouble(station -> station.values()[unknown]))
            .toList();
    return new FitResult.Profile(
        stations.stream().mapToDouble(station -> station.values()[unknown]).toArray(),
        stations.stream().mapToDouble(Walk.Station::drop).toArray());
  }

  /** The values of all unknowns in each; none if they could not be made. */
  List<double[]> draws() {
    return Batches.map(survey.draws, MonteCarlo.Draw::values);
  }

  /** Those of one unknown, to the digits that are worth writing. */
  double[] draws(int unknown) {
    return survey.draws.stream()
        .mapToDouble(draw -> Numbers.rounded(draw.values()[unknown], DRAWN_DIGITS))
        .map(objective.unknowns.get(unknown)::clamped)
        .toArray();
  }

  /** How many of some minima are as good as the best. */
  int agreeing(List<Minimum> minima) {
    return (int)
        Math.max(1, minima.stream().filter(other -> drop(other) <= Refinement.NEGLIGIBLE).count());
  }

  /**
   * The first of some minima that is about as likely as the best, but lies outside an interval or,
   * without profiles, beyond two standard errors.
   */
  Optional<double[]> rival(List<Minimum> minima) {
    return minima.stream()
        .filter(other -> other.converged() && drop(other) <= RIVAL_DROP)
        .map(Minimum::values)
        .filter(values -> IntStream.range(0, values.length).anyMatch(j -> isOutside(j, values[j])))
        .findFirst();
  }

  private boolean isOutside(int unknown, double value) {
    double centre = best()[unknown];
    double[] ends =
        hasProfiles()
            ? interval(unknown)
            : new double[] {centre - 2 * error(unknown), centre + 2 * error(unknown)};
    double margin = 1e-3 * objective.unknowns.get(unknown).size(centre);
    return value < ends[0] - margin || value > ends[1] + margin;
  }

  private double drop(Minimum other) {
    return likelihood.drop(survey.optimum.minimum().sum(), other.sum());
  }
}
