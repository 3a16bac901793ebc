package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A logistic stock under a rule that reads its size, whose attractor follows from its exact flow.
 */
public final class Cycles {
  private static final int LONGEST = 2000;

  private final Sketch sketch;
  private final Dice dice;
  private final double capacity;

  private Cycles(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    capacity = sketch.let("K", dice.overDecades(0.1, 1e4));
  }

  public static List<Question> draw(SplittableRandom random) {
    Cycles model = new Cycles(random);
    switch (model.dice.whole(0, 2)) {
      case 0 -> model.inspections();
      case 1 -> model.cullAtALevel();
      default -> model.policyForGood();
    }
    model.sketch.ask("attractor", "", Fact.extinct(List.of()));
    return model.sketch.finish();
  }

  /** A cull on the dates at which the stock is above a level. A cycle takes up to 2,000 periods. */
  private void inspections() {
    dice.note("inspections");
    double period = sketch.period();
    sketch.species("x", "r*x*(1 - x/K)", 0.1 * capacity);
    sketch.pulse("cull", "phase: 1, when: x >= level", "x: left*x");
    int periods = 0;
    while (periods == 0) {
      double growth = period * sketch.let("r", dice.overDecades(2e-3, 0.3) / period);
      periods =
          cycleLength(
              growth,
              sketch.draw("level", 0.6 * capacity, 0.9 * capacity),
              sketch.draw("left", 0.1, 0.5));
    }
    sketch.runFor(40 * periods * period);
    sketch.expect(Fact.is("attractor.kind", "periodic"));
    sketch.expect(Fact.is("attractor.periods", periods));
  }

  /**
   * The periods between culls, by the exact map. It is 0 unless they are the same from the fifth
   * cull on, and no inspection is so close that the solver's error could decide it.
   */
  private int cycleLength(double growth, double level, double left) {
    double kept = Math.exp(-growth);
    double x = sketch.start("x");
    int length = 0;
    for (int cull = 0; cull < 60; cull++) {
      int periods = 0;
      do {
        x = x / (kept + (1 - kept) * x / capacity);
        periods++;
        if (Math.abs(x / level - 1) < 1e-5) {
          return 0;
        }
      } while (x < level);
      if (periods > LONGEST || (cull >= 5 && periods != length)) {
        return 0;
      }
      length = periods;
      x *= left;
    }
    return length;
  }

  /** A fast follower of the stock makes the model stiff, and changes nothing of the stock. */
  private void cullAtALevel() {
    dice.note("cull at a level");
    double growth = sketch.let("r", dice.overDecades(1e-3, 100));
    double level = sketch.draw("level", 0.3 * capacity, 0.95 * capacity);
    double left = sketch.draw("left", 0.05, 0.9);
    sketch.species("x", "r*x*(1 - x/K)", 0.1 * capacity);
    if (dice.gets("fast follower", 0.5)) {
      sketch.markStiff();
      sketch.let("f", growth * dice.overDecades(1e2, 1e5));
      sketch.species("y", "f*y*(1 + x/K - y)", 1);
    }
    sketch.perhapsDelayByNothing("x");
    sketch.pulse("cull", "when: x >= level", "x: left*x");
    double duration = Math.log((capacity - left * level) / (left * (capacity - level))) / growth;
    sketch.runFor(10 / growth + 60 * duration);
    sketch.expect(Fact.is("attractor.kind", "periodic"));
    sketch.expect(Fact.is("attractor.stable", true));
    sketch.expect(Fact.number("attractor.duration", duration));
  }

  /** A harvest begins or ends when the stock first passes a level. Its effort is no species. */
  private void policyForGood() {
    double growth = sketch.let("r", dice.overDecades(1e-3, 100));
    boolean ends = dice.chance(0.5);
    dice.note(ends ? "harvest ends for good" : "harvest begins for good");
    sketch.let("h", ends ? dice.between(0.8, 1.5) : 0);
    double effort = sketch.let("effort", ends ? 0 : dice.between(0.1, 0.7));
    sketch.draw("level", 0.3 * capacity, 0.7 * capacity);
    sketch.species("x", "r*x*(1 - h - x/K)", capacity * (ends ? 0.9 : 0.1));
    sketch.perhapsDelayByNothing("x");
    sketch.pulse("decide", ends ? "when: x <= level" : "when: x >= level", "h: effort");
    sketch.runFor(300 / growth);
    sketch.expect(Fact.is("attractor.kind", "equilibrium"));
    sketch.expect(
        Fact.of(
            "attractor.stable",
            reply ->
                Check.wrongIf(
                    !reply.json().at("/attractor/stable").asBoolean(),
                    "said %s, but it is stable",
                    reply.json().at("/attractor/stable"))));
    sketch.expect(Fact.number("attractor.state.x", capacity * (1 - effort)));
  }
}
