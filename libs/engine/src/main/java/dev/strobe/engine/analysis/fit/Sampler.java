package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.solver.noise.RandomNumbers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * Joint draws of the unknowns, each as frequent as it is likely, by sequential Monte Carlo (Del
 * Moral, Doucet and Jasra 2006). A population starts from Laplace's approximation with heavier
 * tails. It is reweighted towards the likelihood in as few stages as keep half of it alive, and
 * spread again after each by Metropolis steps. So the draws follow ridges, bounds and jumps.
 */
final class Sampler {
  static final int DRAWS = 1000;

  /** Of Student's distribution, from which the population starts. */
  private static final int FREEDOM = 8;

  private static final int MOST_STEPS = 100;
  private static final int MOST_STEPS_IN_A_STAGE = 16;

  /**
   * How far a stage moves the population, and the last one. At 1, a draw has half left its origin.
   */
  private static final double SPREAD = 0.7;

  private static final double LAST_SPREAD = 2;

  /** Some values of the unknowns, and their sum. */
  record Draw(double[] values, double sum) {}

  /**
   * The population, which follows start^(1 - power) times (likelihood prior)^power.
   *
   * @param stride of a step, from 0 to 1, where a proposal is independent of its origin
   * @param spread how far the steps of this stage have moved it
   */
  private record Population(
      double[][] places,
      double[] sums,
      double power,
      double stride,
      double spread,
      int stageSteps,
      int steps) {
    boolean hasSpread() {
      return spread >= (power < 1 ? SPREAD : LAST_SPREAD) || stageSteps == MOST_STEPS_IN_A_STAGE;
    }
  }

  private final Objective objective;
  private final Likelihood likelihood;
  private final Unbounded space;
  private final Gaussian laplace;
  private final double least;

  /** Around a minimum with this information and this sum. */
  Sampler(Objective objective, Likelihood likelihood, LinearisedFit fit, double least) {
    this.objective = objective;
    this.likelihood = likelihood;
    space = new Unbounded(objective.unknowns);
    this.least = least;
    laplace = space.laplace(fit, likelihood.unit(least));
  }

  /** None if the population does not reach the likelihood, or hardly moves there. */
  List<Draw> draws() {
    Population first = objective.replay.once(Population.class, this::first);
    if (Arrays.stream(first.sums).noneMatch(Double::isFinite)) {
      return List.of();
    }
    Population last =
        objective.replay.repeat(
            Population.class,
            first,
            now -> (now.power == 1 && now.hasSpread()) || now.steps == MOST_STEPS,
            now -> {
              Random random = new Random(RandomNumbers.key(1, now.steps));
              return stepped(now.hasSpread() ? reweighted(now, random) : now, random);
            });
    boolean mixed = last.power == 1 && distinct(last) >= DRAWS / 2;
    return IntStream.range(0, mixed ? DRAWS : 0)
        .mapToObj(k -> new Draw(space.values(last.places[k]), last.sums[k]))
        .toList();
  }

  private static long distinct(Population all) {
    return Arrays.stream(all.places).mapToDouble(place -> place[0]).distinct().count();
  }

  private Population first() {
    Random random = new Random(RandomNumbers.key(0, 0));
    double[][] places = new double[DRAWS][];
    for (int k = 0; k < DRAWS; k++) {
      double squares =
          DoubleStream.generate(random::nextGaussian).limit(FREEDOM).map(z -> z * z).sum();
      places[k] =
          MathArrays.ebeAdd(
              laplace.mean(),
              MathArrays.scale(Math.sqrt(FREEDOM / squares), laplace.deviation(random)));
    }
    return new Population(places, sums(places), 0, 1, SPREAD, 0, 0);
  }

  private double[] sums(double[][] places) {
    return objective.sums(Arrays.stream(places).map(space::values).toList());
  }

  private double logStart(double[] place) {
    return -(FREEDOM + place.length)
        / 2.0
        * FastMath.log1p(laplace.squaredDistance(place) / FREEDOM);
  }

  /** The logarithm of the aim's density over the start's. */
  private double logRatio(double[] place, double sum) {
    return space.logPrior(place) - likelihood.drop(least, sum) / 2 - logStart(place);
  }

  /** At the highest power that leaves an effective half of those that run, resampled evenly. */
  private Population reweighted(Population now, Random random) {
    double[] logs = new double[DRAWS];
    Arrays.setAll(logs, k -> logRatio(now.places[k], now.sums[k]));
    double half = Arrays.stream(logs).filter(Double::isFinite).count() / 2.0;
    double rise = 1 - now.power;
    while (effective(weights(logs, rise)) < half) {
      rise *= 0.8;
    }
    double[] weights = weights(logs, rise);
    double[][] places = new double[DRAWS][];
    double[] sums = new double[DRAWS];
    double ahead = -random.nextDouble() / DRAWS;
    int origin = -1;
    int lastAlive = IntStream.range(0, DRAWS).filter(k -> weights[k] > 0).max().orElseThrow();
    for (int k = 0; k < DRAWS; k++, ahead -= 1.0 / DRAWS) {
      while (ahead <= 0 && origin < lastAlive) {
        ahead += weights[++origin];
      }
      places[k] = now.places[origin];
      sums[k] = now.sums[origin];
    }
    return new Population(
        places, sums, rise == 1 - now.power ? 1 : now.power + rise, now.stride, 0, 0, now.steps);
  }

  private static double[] weights(double[] logs, double power) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return MathArrays.normalizeArray(
        Arrays.stream(logs).map(log -> FastMath.exp(power * (log - most))).toArray(), 1);
  }

  private static double effective(double[] weights) {
    return 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }

  /**
   * One step of each draw. The proposal leaves the population's own normal distribution as it is
   * (preconditioned Crank-Nicolson), so it can be long even with many unknowns.
   */
  private Population stepped(Population now, Random random) {
    Gaussian shape = Gaussian.of(now.places);
    double kept = Math.sqrt(1 - now.stride * now.stride);
    double[][] proposed = new double[DRAWS][];
    for (int k = 0; k < DRAWS; k++) {
      double[] from = now.places[k];
      double[] deviation = shape.deviation(random);
      proposed[k] = new double[from.length];
      Arrays.setAll(
          proposed[k],
          j -> shape.mean()[j] + kept * (from[j] - shape.mean()[j]) + now.stride * deviation[j]);
    }
    double[] tried = sums(proposed);
    objective.replay.spend(50L * DRAWS * proposed[0].length * proposed[0].length);
    double[][] places = now.places.clone();
    double[] sums = now.sums.clone();
    int accepted = 0;
    for (int k = 0; k < DRAWS; k++) {
      double gain =
          logOdds(proposed[k], tried[k], now.power, shape)
              - logOdds(places[k], sums[k], now.power, shape);
      if (FastMath.log(random.nextDouble()) < gain) {
        places[k] = proposed[k];
        sums[k] = tried[k];
        accepted++;
      }
    }
    double share = (double) accepted / DRAWS;
    // About a quarter of the steps should be taken.
    double stride = Math.min(1, now.stride * FastMath.exp(3 * (share - 0.25)));
    return new Population(
        places,
        sums,
        now.power,
        stride,
        now.spread + share * now.stride * now.stride,
        now.stageSteps + 1,
        now.steps + 1);
  }

  private double logOdds(double[] place, double sum, double power, Gaussian shape) {
    return logStart(place) + power * logRatio(place, sum) + shape.squaredDistance(place) / 2;
  }
}
