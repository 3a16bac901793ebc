package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;

/** Eggs that hatch after a delay, and were laid at the weather of their day. */
public final class DelayedSeries {
  private DelayedSeries() {}

  public static List<Question> draw(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    Dice dice = sketch.dice;
    double until = Sketch.rounded(dice.overDecades(0.1, 1000));
    double delay = sketch.let("tau", until * dice.between(0.05, 1.2));
    double rate = sketch.let("r", dice.oneOf(-1, 1) * dice.between(0.5, 3) / until);
    Series warmth = Series.declare(sketch, "warmth", -delay, until);
    sketch.species("x", "r*x", 1);
    sketch.history("x: exp(r*t)");
    String hatching = "warmth(t - tau)*x(t - tau)";
    if (dice.chance(0.7)) {
      String key = dice.among(List.of("definitions", "outputs"));
      dice.note("delayed " + key);
      sketch.declare(key, "eggs: warmth*x");
      hatching = "eggs(t - tau)";
    }
    sketch.species("y", hatching, 0);
    sketch.expect(Fact.end("y", warmth.integral(rate, -delay, until - delay)));
    Bystanders.perhaps(sketch, "x", until);
    sketch.runUntil(until);
    return sketch.finish();
  }
}
