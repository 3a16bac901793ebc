package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A resistant share p that selection takes near 1, and its cost brings back. Its log-odds only add
 * up the selection. The end must be right, or the point must fail for rounding.
 */
public final class SharesNearOne {
  /** Up to these log-odds a double holds 1 - p to eleven digits, so rounding is no excuse. */
  private static final double HARMLESS = 10;

  private SharesNearOne() {}

  public static List<Question> draw(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    Dice dice = sketch.dice;
    double until = sketch.let("end", dice.overDecades(0.1, 1000));
    double start = Sketch.rounded(dice.overDecades(1e-3, 0.3));
    double rise = sketch.let("rise", dice.overDecades(6, 100));
    double highest = Math.log(start / (1 - start)) + rise;
    dice.note("log-odds of " + Math.round(highest));
    switch (dice.whole(0, 2)) {
      case 0 -> {
        dice.note("seasonal selection");
        sketch.species("p", "rise*pi/end*cos(pi*t/end)*p*(1 - p)", start);
      }
      case 1 -> {
        dice.note("sprays are given up");
        sketch.let("s", 1);
        sketch.species("p", "s*2*rise/end*p*(1 - p)", start);
        sketch.pulse("stop", "times: [" + until / 2 + "]", "s: -1");
      }
      default -> {
        dice.note("selection by generations");
        sketch.letExactly("T", until / 40);
        sketch.declare("definitions", "fitness: 'exp(if(t < end/2, rise, -rise)/20)'");
        sketch.species("p", "0", start);
        sketch.pulse("breed", "phase: 0.5", "p: fitness*p/(fitness*p + (1 - p))");
      }
    }
    Fact back = Fact.ofEnd("final.p", end -> end.path("p").asDouble(), start, 1e-3);
    sketch.expect(
        Fact.of(
            back.subject(),
            reply ->
                highest > HARMLESS && reply.json().path("error").asText().contains("rounding")
                    ? Optional.empty()
                    : back.against().apply(reply)));
    sketch.runUntil(until);
    return sketch.finish();
  }
}
