package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * A pest x whose rate per head, when it is rare, is a sum of terms with known long-run means. Its
 * growth is then the sum of those means, whatever the order and the speed of the things behind
 * them.
 */
final class LonePest {
  final Sketch sketch;
  final Dice dice;

  /** The period, or in a model without one a time by which the others are drawn. */
  final double unit;

  /** The order of size of the pest's rates. */
  final double pace;

  private final List<ToDoubleFunction<Values>> meanLosses = new ArrayList<>();
  private final List<Consumer<RareGrowth>> levers = new ArrayList<>();
  private String births = "b*x";
  private String losses = "";
  private double birthFactor = 1;
  private double slowest;

  /** The pest's rates per unit are drawn from a range. */
  LonePest(Sketch sketch, boolean periodic, double leastPace, double mostPace) {
    this.sketch = sketch;
    dice = sketch.dice;
    unit = periodic ? sketch.period() : dice.overDecades(0.01, 100);
    pace = dice.overDecades(leastPace, mostPace) / unit;
    slowest = unit;
    sketch.let("d", pace * dice.between(0.2, 1));
    loses("d", v -> v.of("d"));
  }

  /** Adds a death rate per head to the equation. */
  void loses(String perHead, ToDoubleFunction<Values> mean) {
    losses += " - " + perHead + "*x";
    losesOtherwise(mean);
  }

  /** Counts what pulses or noise take from the logarithm of x in a unit of time. */
  void losesOtherwise(ToDoubleFunction<Values> mean) {
    meanLosses.add(mean);
  }

  /** Multiplies the births by a formula whose mean is 1, and which is independent of the others. */
  void modulateBirths(String factor) {
    births = factor + "*" + births;
  }

  /** Counts a factor by which pulses change b for good. */
  void changeBirths(double factor) {
    birthFactor *= factor;
  }

  /** Notes a parameter in which the growth is monotone. */
  void lever(String name, double from, double to) {
    levers.add(growth -> growth.lever(name, from, to));
  }

  /** Notes a time that a run must outlast. */
  void takes(double time) {
    slowest = Math.max(slowest, time);
  }

  /** Kills a share p in each period. */
  void spray() {
    double strength = pace * unit * dice.between(0.2, 1);
    sketch.let("p", -Math.expm1(-strength));
    sketch.regularPulse("spray", "x: (1 - p)*x");
    losesOtherwise(v -> -Math.log1p(-v.of("p")) / v.of("T"));
    lever("p", 0, -Math.expm1(-3 * strength));
  }

  List<Question> finish() {
    RareGrowth growth = addPest();
    levers.forEach(lever -> lever.accept(growth));
    growth.ask("x: '" + births + "'");
    growth.perhapsAskFate(slowest, unit);
    return sketch.finish();
  }

  /** Asks only the cheapest question. */
  List<Question> finishWithStability() {
    addPest().askStability();
    return sketch.finish();
  }

  private RareGrowth addPest() {
    sketch.let("c", pace * dice.overDecades(0.01, 1));
    String crowding = "c*x^2";
    if (sketch.isPlain() && dice.gets("delayed crowding", 0.15)) {
      sketch.let("lag", Math.min(20 * unit, dice.between(0.05, 0.3) / pace));
      crowding = "c*x*x(t - lag)";
    }
    sketch.pest("x", births + losses + " - " + crowding, dice.between(0.1, 1));
    sketch.perhapsDelayByNothing("x");
    sketch.perhapsAddIdleChance("x", pace);
    return new RareGrowth(sketch, this::growth, pace);
  }

  private double growth(Values values) {
    return birthFactor * values.of("b")
        - meanLosses.stream().mapToDouble(loss -> loss.applyAsDouble(values)).sum();
  }
}
