package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.analysis.fit.Predictor.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.hipparchus.util.MathArrays;

/**
 * Takes the best end of a search to the bottom. Where a threshold fires the pulses, the misfit
 * jumps whenever a firing passes a count, and slopes know nothing of that. So values are then also
 * tried at random around the minimum, and the best of them followed downhill, until that gains
 * nothing.
 */
record Refinement(Objective objective, Likelihood likelihood, Method method, boolean mayJump) {
  /** A drop of twice the log-likelihood that is too small to matter. */
  static final double NEGLIGIBLE = 0.01;

  private static final int ROUNDS = 100;
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_HOPS = 20;
  private static final int HOP_ROUNDS = 4;

  /** How far values are tried, in standard errors, and how many at each distance. */
  private static final double[] REACHES = {0.03, 0.1, 0.3, 1, 2, 4, 8, 16};

  private static final int TRIED = 32;

  /**
   * A minimum with its slopes.
   *
   * @param confirmed whether a second method gives the same slopes
   */
  record Optimum(Minimum minimum, Prediction prediction, Method method, boolean confirmed) {}

  private record Hopping(Minimum best, int hops, boolean gaining) {}

  Optimum from(double[] start) {
    return objective.replay.once(
        Optimum.class,
        () -> {
          Minimum first = descend(start, method);
          Hopping last =
              objective.replay.repeat(
                  Hopping.class,
                  new Hopping(first, 0, mayJump && Double.isFinite(first.sum())),
                  now -> !now.gaining || now.hops == MOST_HOPS,
                  this::hop);
          Optimum optimum = checked(last.best, method);
          if (optimum.confirmed || method != Method.TANGENT) {
            return optimum;
          }
          Optimum second =
              checked(descend(last.best.values(), Method.DIFFERENCES), Method.DIFFERENCES);
          return second.confirmed
                  || likelihood.drop(second.minimum.sum(), last.best.sum()) > NEGLIGIBLE
              ? second
              : optimum;
        });
  }

  private Minimum descend(double[] start, Method by) {
    return new Descent(objective, by, TOLERANCE).from(List.of(start), ROUNDS).get(0);
  }

  private Hopping hop(Hopping now) {
    LinearisedFit fit = objective.linearise(List.of(now.best.values()), method).get(0);
    Unbounded space = new Unbounded(objective.unknowns);
    Gaussian around = space.laplace(fit, likelihood.unit(fit.sum()));
    double[] centre = space.of(fit.values());
    Random random = new Random(now.hops);
    List<double[]> tried = new ArrayList<>();
    for (double reach : REACHES) {
      for (int k = 0; k < TRIED; k++) {
        tried.add(
            space.values(
                MathArrays.ebeAdd(centre, MathArrays.scale(reach, around.deviation(random)))));
      }
    }
    List<double[]> starts = objective.bestOfEach(tried, TRIED);
    Minimum lowest =
        Collections.min(
            new Descent(objective, method, 1e-7).from(starts, HOP_ROUNDS),
            Comparator.comparingDouble(Minimum::sum));
    boolean gaining = likelihood.drop(lowest.sum(), now.best.sum()) > NEGLIGIBLE;
    return new Hopping(
        gaining ? descend(lowest.values(), method) : now.best, now.hops + 1, gaining);
  }

  private Optimum checked(Minimum minimum, Method by) {
    List<double[]> best = List.of(minimum.values());
    Prediction first = objective.withSlopes(best, by).get(0);
    Prediction second = objective.withSlopes(best, Method.FINE_DIFFERENCES).get(0);
    return new Optimum(minimum, first, by, agree(first, second, minimum.values()));
  }

  /** To a hundredth in each unknown's slopes, and to what the error of the runs can explain. */
  private boolean agree(Prediction first, Prediction second, double[] values) {
    if (!first.hasSlopes() || !second.hasSlopes()) {
      return false;
    }
    double size = likelihood.law.noise(first.fitted());
    boolean agree = MathArrays.distance(first.fitted(), second.fitted()) <= 1e-5 * size;
    for (int j = 0; j < values.length; j++) {
      double noise =
          Method.FINE_DIFFERENCES.leastEffect * size / objective.unknowns.get(j).size(values[j]);
      agree &=
          MathArrays.distance(first.slopes()[j], second.slopes()[j])
              <= 1e-2 * MathArrays.safeNorm(first.slopes()[j]) + noise;
    }
    return agree;
  }
}
