package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.special.Gamma;

/**
 * Cox, Ingersoll and Ross's process, with an inflow that is too small to keep it off 0. Its end is
 * a scaled gamma variable, whose shape is increased by a Poisson number.
 */
public final class SquareRoots {
  private static final int RUNS = 640;

  private SquareRoots() {}

  public static List<Question> draw(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    Dice dice = sketch.dice;
    double until = Sketch.rounded(dice.overDecades(0.1, 100));
    double decay = sketch.let("k", dice.between(0.3, 3) / until);
    double size = dice.overDecades(1e-3, 1e3);
    double strength = sketch.let("s", Math.sqrt(size * decay));
    // Feller's ratio: below 1 the process reaches 0, and below 1/2 Stratonovich's drift is
    // negative.
    double inflow = sketch.let("a", dice.overDecades(0.1, 1) * strength * strength / 2);
    double shape = 2 * inflow / (strength * strength);
    dice.note("Feller's ratio " + Sketch.rounded(shape));
    sketch.species(
        "x", "a - k*x", dice.gets("empty at first", 0.5) ? 0 : size * dice.between(0.1, 2));
    sketch.noise("x", "births", "s*sqrt(x)");

    double scale = strength * strength * -Math.expm1(-decay * until) / (2 * decay);
    double founders = sketch.start("x") * Math.exp(-decay * until) / scale;
    double mean = scale * (shape + founders);
    double level = Sketch.rounded(mean * dice.between(0.3, 1.5));
    double below = 0;
    double weight = Math.exp(-founders);
    for (int n = 0; n < 200; n++) {
      below += weight * Gamma.regularizedGammaP(shape + n, level / scale);
      weight *= founders / (n + 1);
    }
    Ensemble runs = new Ensemble(sketch, RUNS);
    runs.mean("x", mean, scale * scale * (shape + 2 * founders));
    runs.event("low", "final.x < " + level, below);
    return runs.finish(until);
  }
}
