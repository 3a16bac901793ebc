package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Delays that read time, a series or a species, in equations whose solutions are known. */
public final class VaryingDelays {
  public static final int COUNT = 4;

  private static final int SCAN = 20_000;

  private final Sketch sketch;
  private final Dice dice;
  private final double until;

  /** A delay as the scenario has it, and as the function of time that it turns out to be. */
  private record Delay(String formula, DoubleUnaryOperator at) {}

  private VaryingDelays(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    until = Sketch.rounded(dice.overDecades(0.1, 1000));
  }

  public static List<Question> draw(int turn, SplittableRandom random) {
    VaryingDelays model = new VaryingDelays(random);
    switch (turn) {
      case 0 -> model.growth(model.seasonal());
      case 1 -> model.growth(model.measured());
      case 2 -> model.growth(model.crowded());
      default -> model.pantograph();
    }
    Bystanders.perhaps(model.sketch, "x", model.until);
    model.sketch.runUntil(model.until);
    return model.sketch.finish();
  }

  /** A delay may grow faster than time, so that the past is read backwards for a while. */
  private Delay seasonal() {
    double mean = sketch.let("tau", until * dice.between(0.1, 0.3));
    double swing = sketch.let("swing", mean * dice.between(0.1, 0.9));
    double slope =
        dice.gets("the past is read backwards", 0.3)
            ? dice.between(1.2, 2)
            : dice.between(0.1, 0.8);
    double speed = sketch.let("omega", slope / swing);
    dice.note("delay reads time");
    return new Delay("tau + swing*sin(omega*t)", t -> mean + swing * Math.sin(speed * t));
  }

  private Delay measured() {
    dice.note("delay reads a series");
    Series series = Series.declare(sketch, "cold", 0, until);
    double scale = sketch.let("tau", until * dice.between(0.1, 0.25));
    return new Delay("tau*cold", t -> scale * series.at(t));
  }

  /** It reads x, which is exp(r*t). */
  private Delay crowded() {
    dice.note("delay reads a species");
    double longest = sketch.let("tau", until * dice.between(0.1, 0.4));
    return new Delay("tau*x/(1 + x)", t -> longest / (1 + Math.exp(-sketch.values().of("r") * t)));
  }

  /**
   * Whatever the delay, x' = r*x(t - d)*exp(r*d) continues a past of exp(r*t). That is smooth, so y
   * also adds up the delayed values of a gate, which a pulse opens.
   */
  private void growth(Delay delay) {
    double rate = sketch.let("r", dice.oneOf(-1, 1) * dice.between(0.5, 2) / until);
    sketch.species("x", "r*x(t - (%1$s))*exp(r*(%1$s))".formatted(delay.formula()), 1);
    sketch.history("x: exp(r*t)");
    sketch.expect(Fact.end("x", Math.exp(rate * until)));

    double opened = Sketch.rounded(until * dice.between(0.05, 0.5));
    sketch.species("gate", "0", 0);
    sketch.pulse("open", "times: [" + opened + "]", "gate: 1");
    sketch.species("y", "gate(t - (" + delay.formula() + "))", 0);
    sketch.expect(Fact.end("y", timeAboveZero(t -> t - delay.at().applyAsDouble(t) - opened)));
  }

  /** The delay of x' = r*x(q*t) vanishes at the start. Its power series converges everywhere. */
  private void pantograph() {
    dice.note("pantograph");
    double rate = sketch.let("r", dice.between(0.5, 4) / until);
    double kept = 1 - sketch.draw("share", 0.05, 0.9);
    sketch.species("x", "r*x(t - share*t)", 1);
    double sum = 0;
    double term = 1;
    for (int n = 0; n < 60; n++) {
      sum += term;
      term *= rate * until * Math.pow(kept, n) / (n + 1);
    }
    sketch.expect(Fact.end("x", sum));
  }

  private double timeAboveZero(DoubleUnaryOperator function) {
    double time = 0;
    for (int k = 0; k < SCAN; k++) {
      double from = until * k / SCAN;
      double to = until * (k + 1) / SCAN;
      boolean before = function.applyAsDouble(from) > 0;
      boolean after = function.applyAsDouble(to) > 0;
      double turn = before == after ? to : Roots.between(from, to, function);
      time += (before ? turn - from : 0) + (after ? to - turn : 0);
    }
    return time;
  }
}
