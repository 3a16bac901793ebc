package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/**
 * Whole individuals n that are born, arrive and die at random, with the chance that none is left.
 */
public final class Individuals {
  public static final int COUNT = 3;

  private static final int RUNS = 2000;

  private final Sketch sketch;
  private final Dice dice;
  private final Ensemble runs;
  private final double period;
  private final int periods;

  private Individuals(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    runs = new Ensemble(sketch, RUNS);
    period = sketch.period();
    periods = dice.whole(1, 4);
  }

  public static List<Question> draw(int turn, SplittableRandom random) {
    Individuals model = new Individuals(random);
    switch (turn) {
      case 0 -> model.birthsAndDeaths();
      case 1 -> model.seasonalDeaths();
      default -> model.arrivals();
    }
    return model.runs.finish(model.periods * model.period);
  }

  /**
   * Kendall's process, which may be sprayed at the end of each period. The lines of the founders
   * are independent, and the generating function of one is that of a period, applied again and
   * again.
   */
  private void birthsAndDeaths() {
    dice.note("births and deaths");
    double death = sketch.let("d", dice.between(0.5, 2) / (periods * period));
    double birth = sketch.let("b", death * dice.oneOf(0.7, 1.3) * dice.between(0.8, 1.2));
    int founders = dice.whole(2, 6);
    sketch.species("n", "0", founders);
    sketch.randomPulse("birth", "rate: b*n", "n: n + 1");
    sketch.randomPulse("death", "rate: d*n", "n: n - 1");
    double left = dice.gets("sprays", 0.6) ? spray() : 1;

    double growth = Math.exp((birth - death) * period);
    double spread = (birth + death) / (birth - death) * growth * (growth - 1);
    double gone = 0;
    double mean = founders;
    double variance = 0;
    for (int k = 0; k < periods; k++) {
      double alive = left * (1 - gone);
      gone = 1 - growth * alive / (1 + alive * birth * (growth - 1) / (birth - death));
      variance =
          left * left * (variance * growth * growth + mean * spread)
              + mean * growth * left * (1 - left);
      mean *= growth * left;
    }
    runs.mean("n", mean, variance);
    runs.event("gone", "final.n < 0.5", Math.pow(gone, founders));
  }

  /** Each lives or dies alone, so those that are left are binomial. */
  private void seasonalDeaths() {
    dice.note("seasonal deaths");
    int founders = (int) dice.overDecades(3, 60);
    double death = sketch.let("d", Math.log(founders * dice.between(0.5, 2)) / (periods * period));
    sketch.species("n", "0", founders);
    sketch.randomPulse("death", "rate: d*(1 + sin(2*pi*t/T))*n", "n: n - 1");
    double alive = Math.pow(spray() * Math.exp(-death * period), periods);
    runs.mean("n", founders * alive, founders * alive * (1 - alive));
    runs.event("gone", "final.n < 0.5", Math.pow(1 - alive, founders));
  }

  /** Arrivals one by one and in a Poisson batch, less deaths, leave a Poisson number. */
  private void arrivals() {
    dice.note("arrivals");
    double death = sketch.let("d", dice.overDecades(0.3, 5) / period);
    double arriving = sketch.let("a", death * dice.overDecades(0.3, 3));
    double batch = sketch.let("batch", dice.overDecades(0.3, 30));
    sketch.species("n", "0", 0);
    sketch.randomPulse("arrival", "rate: a", "n: n + 1");
    sketch.randomPulse("death", "rate: d*n", "n: n - 1");
    sketch.randomPulse("cargo", "phase: 0.5", "n: n + poisson(batch)");
    double half = Math.exp(-death * period / 2);
    double mean = 0;
    for (int k = 0; k < periods; k++) {
      mean = (mean * half + batch) * half + arriving / death * (1 - half * half);
    }
    int few = (int) mean;
    runs.mean("n", mean, mean);
    runs.event(
        "few",
        "final.n < " + (few + 0.5),
        new PoissonDistribution(mean).cumulativeProbability(few));
  }

  /** Returns the chance of surviving one. */
  private double spray() {
    sketch.randomPulse("spray", "phase: 1", "n: 'binomial(n, left)'");
    return sketch.let("left", Math.pow(dice.between(0.4, 0.9), 1.0 / periods));
  }
}
