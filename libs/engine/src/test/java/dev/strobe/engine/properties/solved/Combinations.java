package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Gamma;

/**
 * Each scheme with each set of inputs, on the linear equation {@code x' = a*x + b*x(t - tau)}. A
 * stiff model reads x through a follower w, which is so fast that its lag does not show.
 *
 * <p>Noise and random pulses multiply x, so its mean obeys an equation of the same form. That tests
 * the laws of chance, but only to some per cent. So other scenarios test a single path closely:
 * there a companion z feels the same chance and nothing else, and x/z obeys the plain equation.
 */
public final class Combinations {
  public static final int PATHS = 16;

  /** The sets of inputs that hold some chance. */
  public static final int MEANS = 6;

  private static final int RUNS = 256;

  /** A past that is kept only to the order of the noise's scheme would still pass. */
  private static final double NOISY_PATH_ERROR = 1e-3;

  /** A factor that a pulse draws, and its mean. */
  private record Draw(String formula, double mean) {}

  private static final List<Draw> DRAWS =
      List.of(
          new Draw("uniform(0.7, 1)", 0.85),
          new Draw("normal(0.85, 0.05)", 0.85),
          new Draw("binomial(40, 0.85)/40", 0.85),
          new Draw("poisson(170)/200", 0.85),
          new Draw("(0.75 + exponential(0.1))", 0.85),
          new Draw("lognormal(-0.2, 0.1)", Math.exp(-0.195)));

  private final Sketch sketch;
  private final Dice dice;
  private final boolean stiff;
  private final boolean delayed;
  private final boolean noisy;
  private final boolean struck;
  private final double until;
  private final double own;
  private final double births;
  private final double delay;

  /** The bits of the turn choose the scheme and the inputs. */
  private Combinations(int turn, SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    stiff = has(turn, 0, "stiff");
    delayed = has(turn, 1, "delay");
    noisy = has(turn, 2, "noise");
    struck = has(turn, 3, "random pulses");
    until = Sketch.rounded(dice.overDecades(0.01, 1000));
    own = sketch.let("a", -dice.between(0, 2) / until);
    births = sketch.let("b", dice.between(1, 3) / until);
    delay = delayed ? sketch.let("tau", until * dice.overDecades(0.05, 0.7)) : 0;
  }

  public static List<Question> path(int turn, SplittableRandom random) {
    return new Combinations(turn, random).onePath();
  }

  public static List<Question> mildMeans(int turn, SplittableRandom random) {
    return new Combinations(PATHS - 2 * MEANS + 2 * turn, random).manyPaths();
  }

  public static List<Question> stiffMeans(SplittableRandom random) {
    return new Combinations(PATHS - 2 * MEANS + 2 * random.nextInt(MEANS) + 1, random).manyPaths();
  }

  private List<Question> onePath() {
    addSpecies(delayed ? "b*z/z(t - tau)" : "b", own);
    sketch.species("z", "0", 1);
    if (noisy) {
      addNoise("x", "z");
      expectItoCorrection();
    }
    if (struck) {
      // Each draw is independent of the others, so a factor for two species is drawn beforehand.
      sketch.species("u", "0", 0.8);
      sketch.let("often", dice.between(2, 8) / until);
      sketch.randomPulse(
          "strike",
          "rate: " + dice.among(List.of("often", "often*2*z/(1 + z)", "often*2*t/" + until)),
          "x: u*x, z: u*z, u: '" + dice.among(DRAWS).formula() + "'");
    }
    for (String species : followed()) {
      sketch.expect(
          Fact.ofEnd(
              "final." + species + "/z",
              end -> end.path(species).asDouble() / end.path("z").asDouble(),
              solution(own),
              noisy && (delayed || stiff) ? NOISY_PATH_ERROR : 5e-6));
    }
    sketch.runUntil(until);
    return sketch.finish();
  }

  private List<Question> manyPaths() {
    Ensemble runs = new Ensemble(sketch, RUNS);
    double rate = own + (struck ? addRandomPulses(runs) : 0);
    addSpecies("b", rate);
    if (noisy) {
      // The mean would be right without any noise, so a geometric Brownian motion shows its size.
      sketch.species("z", "0", 1);
      double spread = addNoise("x", "z") * Math.sqrt(until);
      runs.event(
          "high",
          "final.z > " + Math.exp(0.7 * spread - spread * spread / 2),
          new NormalDistribution().cumulativeProbability(-0.7));
    }
    followed().forEach(species -> runs.mean(species, solution(rate)));
    return runs.finish(until, "tolerance: 1e-5");
  }

  /**
   * Noise of opposite signs cancels in a product, and leaves what Itô's formula takes from each.
   */
  private void expectItoCorrection() {
    sketch.species("up", "0", 1);
    sketch.species("down", "0", 1);
    sketch.noise("up", "weather", "s*up");
    sketch.noise("down", "weather", "-s*down");
    double strength = sketch.values().of("s");
    sketch.expect(
        Fact.ofEnd(
            "final.up*down",
            end -> end.path("up").asDouble() * end.path("down").asDouble(),
            Math.exp(-strength * strength * until),
            5e-6));
  }

  /** Returns what the pulses add to the rate of the mean. */
  private double addRandomPulses(Ensemble runs) {
    Draw draw = dice.among(DRAWS);
    dice.note(draw.formula());
    double often = sketch.let("often", dice.between(0.7, 2) / until);
    sketch.randomPulse("strike", "rate: often", "x: 'x*" + draw.formula() + "'");
    runs.event("spared", "pulses.strike < 1", Math.exp(-often * until));
    double change = often * (draw.mean() - 1);
    if (dice.gets("a rate reads x", 0.5)) {
      sketch.randomPulse("brood", "rate: lay*x", "x: x + 0.1");
      change += 0.1 * sketch.let("lay", dice.between(1, 3) / until);
    }
    return change;
  }

  /** The past grows at the given rate, for which {@link #solution} is simplest. */
  private void addSpecies(String factor, double rate) {
    sketch.species(
        "x", "a*x + " + factor + (stiff ? "*w" : "*x") + (delayed ? "(t - tau)" : ""), 1);
    if (stiff) {
      sketch.let("f", dice.overDecades(2e7, 1e9) / until);
      sketch.species("w", "f*(x - w)", 1);
    }
    if (delayed) {
      sketch.letExactly("past", rate);
      sketch.history((stiff ? "w" : "x") + ": exp(past*t)");
    }
  }

  private double addNoise(String... species) {
    for (String one : species) {
      sketch.noise(one, "weather", "s*" + one);
    }
    return sketch.let("s", dice.between(0.1, 0.3) / Math.sqrt(until));
  }

  private List<String> followed() {
    return stiff ? List.of("x", "w") : List.of("x");
  }

  /** By the method of steps, x/exp(rate*t) gains one term of a polynomial with each delay. */
  private double solution(double rate) {
    if (!delayed) {
      return Math.exp((rate + births) * until);
    }
    double gain = births * Math.exp(-rate * delay);
    double sum = 1;
    for (int k = 1; (k - 1) * delay < until; k++) {
      sum += Math.pow(gain * (until - (k - 1) * delay), k) / Gamma.gamma(k + 1);
    }
    return Math.exp(rate * until) * sum;
  }

  private boolean has(int turn, int bit, String trait) {
    boolean set = (turn >> bit & 1) == 1;
    if (set) {
      dice.note(trait);
    }
    return set;
  }
}
