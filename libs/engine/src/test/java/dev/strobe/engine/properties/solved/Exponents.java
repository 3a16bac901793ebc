package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Models whose Lyapunov exponents are exact. Their runs outlast the transient many times. */
public final class Exponents {
  private final Sketch sketch;
  private final Dice dice;

  private Exponents(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
  }

  public static List<Question> draw(SplittableRandom random) {
    Exponents model = new Exponents(random);
    switch (model.dice.whole(0, 4)) {
      case 0 -> model.hutchinson();
      case 1 -> model.chaos();
      default -> model.harvestedStock();
    }
    return model.sketch.finish();
  }

  /**
   * The inverse of a logistic stock obeys a linear equation, so its exponent is minus its growth
   * when rare, whatever its capacity does. A drug that drives it adds its own rates of decay.
   */
  private void harvestedStock() {
    dice.note("harvested stock");
    double period = sketch.period();
    boolean drug = dice.gets("fast drug", 0.35);
    double pace = sketch.let("r", dice.overDecades(drug ? 0.4 : 0.01, 1.5) / period);
    double growth =
        pace
            + Math.log1p(-sketch.let("p", -Math.expm1(-pace * period * dice.between(0.1, 0.4))))
                / period;
    sketch.draw("K", 1, 10);
    String rate = "r*x*(1 - x/K)";
    List<Double> exponents = new ArrayList<>();
    double time = 100 / pace;
    if (dice.gets("season", 0.4)) {
      time =
          Math.max(
              time,
              40 * sketch.let("Y", period * dice.oneOf(4, dice.overDecades(2, drug ? 6 : 50))));
      rate += " + 0.3*r*sin(2*pi*t/Y)*x";
    }
    if (drug) {
      sketch.markStiff();
      double uptake = sketch.let("f", dice.overDecades(100, 1e4) / period);
      double clearance = sketch.let("g", uptake * dice.between(0.05, 0.5));
      growth -=
          sketch.let("kill", pace * clearance * period * dice.between(0.05, 0.2))
              / (clearance * period);
      rate += " - kill*blood*x";
      sketch.species("gut", "-f*gut", 0);
      sketch.species("blood", "f*gut - g*blood", 0);
      sketch.regularPulse("treat", "gut: gut + 1");
      exponents.addAll(List.of(-clearance, -uptake));
    }
    sketch.species("x", rate, 1);
    sketch.regularPulse("harvest", "x: (1 - p)*x");
    if (dice.gets("pulses set the capacity", 0.4)) {
      sketch.regularPulse("change", dice.among(List.of("K: 11 - K", "K: 0.9*K + 0.5")));
      time = Math.max(time, 300 * period);
    }
    exponents.add(0, -growth);
    sketch.runFor(time);
    askAll(exponents);
  }

  /** The logistic map at 4 has the exponent ln 2. What it drives keeps its own rate of decay. */
  private void chaos() {
    dice.note("logistic map");
    double period = sketch.period();
    double decay = sketch.let("m", dice.overDecades(0.01, 100) / period);
    sketch.species("x", "0", dice.between(0.05, 0.45));
    sketch.species("y", "m*(x - y)", 0.5);
    sketch.regularPulse("breed", "x: 4*x*(1 - x)");
    sketch.runFor(period * dice.between(1000, 3000));
    askAll(List.of(Math.log(2) / period, -decay));
  }

  /** The leading exponent is the real part of Lambert's {@code W(-r*tau)}, over the delay. */
  private void hutchinson() {
    dice.note("Hutchinson's delay");
    double delay = sketch.let("tau", dice.overDecades(0.01, 100));
    // Two roots meet where the product is 1/e, and no run of this length parts them near there.
    boolean spirals = dice.gets("damped cycles", 0.5);
    double product =
        delay
            * sketch.let(
                "r", (spirals ? dice.between(0.6, 1.3) : dice.overDecades(0.02, 0.3)) / delay);
    double leading;
    if (spirals) {
      double angle =
          Roots.between(0.01, 2, w -> w / Math.sin(w) * Math.exp(-w / Math.tan(w)) - product);
      leading = -angle / Math.tan(angle) / delay;
    } else {
      leading = Roots.between(-1, 0, u -> u * Math.exp(u) + product) / delay;
    }
    sketch.species("x", "r*x*(1 - x(t - tau))", dice.between(0.3, 0.9));
    sketch.runFor(100 / -leading);
    sketch.ask(
        "lyapunov",
        "",
        Fact.of(
            "lyapunov.exponents",
            reply ->
                Fact.unlessAll(reply.exponents().stream().limit(1).toList(), List.of(leading))));
  }

  private void askAll(List<Double> exponents) {
    sketch.ask(
        "lyapunov",
        "",
        Fact.of("lyapunov.exponents", reply -> Fact.unlessAll(reply.exponents(), exponents)));
  }
}
