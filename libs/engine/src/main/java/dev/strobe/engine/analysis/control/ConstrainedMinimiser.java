package dev.strobe.engine.analysis.control;

import static dev.strobe.engine.analysis.control.Trial.BETTER;

import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.MathArrays;

/**
 * Minimises a cost over the unit cube where a margin is positive. Neither need be smooth.
 *
 * <p>It samples the cube, then runs the Nelder-Mead method from the cheapest samples that pass. A
 * place that does not pass stands for the place where the line to it from that sample leaves the
 * passing region. So no penalty has to be tuned, and the answer is a place that was seen to pass.
 */
record ConstrainedMinimiser(
    int dimensions, Function<List<double[]>, List<Trial>> trials, ReplayLog replay) {
  private static final int ANCHORS = 3;
  private static final int MOST_RESTARTS = 6;

  private static final Comparator<Outcome> BY_BEST =
      Comparator.comparing(Outcome::best, BETTER).thenComparing(outcome -> !outcome.converged);

  /**
   * What the search found.
   *
   * @param best the cheapest trial that passes or, if none does, the nearest to passing
   * @param converged whether the method came to rest there
   */
  record Outcome(Trial best, boolean converged) {}

  /** A Sobol sample and the corners, so many at a time. */
  List<Trial> sample(int together) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(dimensions);
    List<double[]> places =
        new ArrayList<>(
            Stream.generate(sobol::nextVector).limit(dimensions == 1 ? 64 : 256).toList());
    for (int corner = 1; corner < 1 << dimensions; corner++) {
      int bits = corner;
      places.add(IntStream.range(0, dimensions).mapToDouble(d -> bits >> d & 1).toArray());
    }
    return Batches.groups(places, together).stream()
        .flatMap(some -> tryAll(some).stream())
        .toList();
  }

  Outcome refine(List<Trial> sample) {
    List<Outcome> outcomes =
        new ArrayList<>(List.of(new Outcome(Collections.min(sample, BETTER), false)));
    sample.stream()
        .filter(Trial::passes)
        .sorted(BETTER)
        .limit(ANCHORS)
        .forEach(anchor -> outcomes.add(cheapen(anchor)));
    Trial best = Collections.min(outcomes, BY_BEST).best;
    // An island that passes may lie between the samples, under a peak of the margin.
    List<Trial> peaks =
        sample.stream()
            .filter(
                trial ->
                    !trial.passes()
                        && (!best.passes() || trial.cost() < best.cost())
                        && isPeak(trial, sample))
            .sorted(BETTER)
            .limit(ANCHORS)
            .toList();
    for (Trial peak : peaks) {
      Outcome climbed = descend(peak, this::tryOne, trial -> -trial.margin());
      outcomes.add(climbed.best.passes() ? cheapen(climbed.best) : climbed);
    }
    return Collections.min(outcomes, BY_BEST);
  }

  private boolean isPeak(Trial trial, List<Trial> sample) {
    return sample.stream()
        .sorted(
            Comparator.comparingDouble(other -> MathArrays.distance(trial.place(), other.place())))
        .limit(6L * dimensions - 3)
        .allMatch(neighbour -> neighbour.margin() <= trial.margin());
  }

  Outcome cheapen(Trial anchor) {
    return descend(anchor, place -> retracted(anchor, place), Trial::cost);
  }

  /** A simplex may collapse before it arrives, so fresh ones are run until one gains nothing. */
  private Outcome descend(
      Trial start, Function<double[], Trial> stand, ToDoubleFunction<Trial> goal) {
    return replay.once(
        Outcome.class,
        () -> {
          Trial best = start;
          for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            Trial from = best;
            double size = restart % 2 == 0 ? 0.1 : -0.02;
            best = replay.once(Trial.class, () -> simplex(from, size, stand, goal));
            double gain = goal.applyAsDouble(from) - goal.applyAsDouble(best);
            if (restart > 0 && gain <= 1e-7 * Math.abs(goal.applyAsDouble(best))) {
              return new Outcome(best, true);
            }
          }
          return new Outcome(best, false);
        });
  }

  private Trial simplex(
      Trial start, double size, Function<double[], Trial> stand, ToDoubleFunction<Trial> goal) {
    List<Trial> seen = new ArrayList<>(List.of(start));
    ObjectiveFunction objective =
        new ObjectiveFunction(
            place -> {
              double[] inside =
                  Arrays.stream(place).map(x -> Math.max(0, Math.min(1, x))).toArray();
              seen.add(replay.once(Trial.class, () -> stand.apply(inside)));
              return goal.applyAsDouble(seen.get(seen.size() - 1));
            });
    // From a side of the cube the first step goes inward: outside it the goal is flat.
    double[] steps =
        Arrays.stream(start.place())
            .map(x -> x + size < 0 || x + size > 1 ? -size : size)
            .toArray();
    try {
      new SimplexOptimizer(1e-10, 1e-300)
          .optimize(
              new MaxEval(120 * dimensions),
              objective,
              GoalType.MINIMIZE,
              new InitialGuess(start.place()),
              new NelderMeadSimplex(steps));
    } catch (MathIllegalStateException spent) {
      // The next simplex goes on from the best so far.
    }
    return Collections.min(seen, Comparator.comparingDouble(goal));
  }

  /** The place itself if it passes, or else the last one that does on the way there. */
  Trial retracted(Trial anchor, double[] place) {
    NavigableMap<Double, Trial> seen = new TreeMap<>(Map.of(0.0, anchor, 1.0, tryOne(place)));
    UnivariateFunction margin =
        share -> {
          double[] between = new double[dimensions];
          Arrays.setAll(between, d -> anchor.place()[d] + share * (place[d] - anchor.place()[d]));
          return seen.computeIfAbsent(share, key -> tryOne(between)).margin();
        };
    try {
      if (margin.value(1) < 0) {
        new BracketingNthOrderBrentSolver(0, 1e-10, 0, 5)
            .solve(100, margin, 0, 1, AllowedSolution.LEFT_SIDE);
      }
    } catch (MathIllegalStateException spent) {
      // A jump slows the method down; the last place that passed still serves.
    }
    return seen.descendingMap().values().stream().filter(Trial::passes).findFirst().orElse(anchor);
  }

  private Trial tryOne(double[] place) {
    return tryAll(List.of(place)).get(0);
  }

  private List<Trial> tryAll(List<double[]> places) {
    return replay.all(Trial[].class, () -> trials.apply(places));
  }
}
