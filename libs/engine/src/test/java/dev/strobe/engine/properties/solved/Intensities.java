package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A pulse whose rate follows the flow, time or a series, and which only counts its own firings.
 * Their number is Poisson, with the integral of the rate as its mean.
 */
public final class Intensities {
  public static final int COUNT = 4;

  private static final int RUNS = 500;

  /** A rate but for its factor, and its integral over the run. */
  private record Shape(String formula, double integral) {}

  private final Sketch sketch;
  private final Dice dice;
  private final double until;
  private final double growth;

  private Intensities(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    until = sketch.let("end", dice.overDecades(0.1, 1000));
    growth = sketch.let("r", dice.between(1, 12) / until);
  }

  public static List<Question> draw(int turn, SplittableRandom random) {
    return new Intensities(random).finish(turn);
  }

  private List<Question> finish(int turn) {
    Shape shape =
        switch (turn) {
          case 0 -> logistic();
          case 1 -> measured();
          case 2 -> briefSeason();
          default -> summers();
        };
    double mean = shape.integral() * sketch.let("c", dice.between(0.3, 2.5) / shape.integral());
    sketch.species("seen", "0", 0);
    sketch.randomPulse("sighting", "rate: 'c*" + shape.formula() + "'", "seen: seen + 1");
    Bystanders.perhaps(sketch, "seen", until);
    Ensemble runs = new Ensemble(sketch, RUNS);
    runs.mean("seen", mean, mean);
    runs.event("missed", "pulses.sighting < 1", Math.exp(-mean));
    return runs.finish(until);
  }

  private Shape logistic() {
    dice.note("rate reads a logistic species");
    sketch.species("x", "r*x*(1 - x)", dice.overDecades(1e-4, 3));
    return new Shape("x", Math.log1p(sketch.start("x") * Math.expm1(growth * until)) / growth);
  }

  private Shape measured() {
    dice.note("rate reads a series");
    sketch.species("x", "r*x", 1);
    return new Shape(
        "warmth*x", Series.declare(sketch, "warmth", 0, until).integral(growth, 0, until));
  }

  /** Nothing else in the model makes a step short enough to see it. */
  private Shape briefSeason() {
    dice.note("brief season");
    double peak = sketch.let("peak", until * dice.between(0.3, 0.7));
    double width = sketch.let("width", Math.min(peak, until - peak) * dice.overDecades(0.03, 0.2));
    return new Shape("exp(-((t - peak)/width)^2)", width * Math.sqrt(Math.PI));
  }

  private Shape summers() {
    dice.note("rate is 0 in winter");
    sketch.let("years", dice.whole(1, 12));
    return new Shape("max(0, -sin(2*pi*years*t/end))", until / Math.PI);
  }
}
