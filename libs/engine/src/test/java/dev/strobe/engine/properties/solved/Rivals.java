package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Two species that are permanent exactly if each can invade wherever the other settles alone. */
public final class Rivals {
  private final Sketch sketch;
  private final Dice dice;
  private final double unit;

  private Rivals(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    unit = dice.gets("no period", 0.4) ? dice.overDecades(0.01, 100) : sketch.period();
  }

  public static List<Question> draw(SplittableRandom random) {
    Rivals model = new Rivals(random);
    boolean permanent =
        model.dice.gets("outbreak far from the start", 0.3) ? model.budworm() : model.competitors();
    model.sketch.ask("invasion", "", Fact.is("invasion.permanent", permanent));
    return model.sketch.finish();
  }

  /**
   * Lotka and Volterra's competitors, whose paces lie up to five decades apart. Alone, each has the
   * mean that makes its own growth 0, with or without a delay.
   */
  private boolean competitors() {
    dice.note("competitors");
    double fast = sketch.let("rx", dice.overDecades(0.05, 1) / unit);
    double slow = sketch.let("ry", fast * dice.overDecades(1e-5, 1));
    double meanX = 1 - thinning("x", fast);
    double meanY = 1 - thinning("y", slow);
    double growthOfX = meanX - meanY * sketch.let("ax", meanX / meanY * pressure());
    double growthOfY = meanY - meanX * sketch.let("ay", meanY / meanX * pressure());
    String crowd = "x";
    if (dice.gets("delayed crowding", 0.35)) {
      sketch.let("tau", dice.between(0.1, 1.2) / fast);
      crowd = "x(t - tau)";
    }
    sketch.species("x", "rx*x*(1 - ax*y - " + crowd + ")", dice.overDecades(0.01, 1));
    sketch.species("y", "ry*y*(1 - ay*x - y)", dice.overDecades(0.01, 1));
    sketch.perhapsDelayByNothing("x");
    double period = sketch.hasPeriod() ? unit : 1;
    sketch.expect(
        Fact.of(
            "invasion.orbits",
            reply ->
                rateOn(reply, "y", "x", fast * growthOfX * period)
                    .or(() -> rateOn(reply, "x", "y", slow * growthOfY * period))));
    return growthOfX > 0 && growthOfY > 0;
  }

  /** A budworm with a refuge and an outbreak. Its rival can invade the first, and perhaps both. */
  private boolean budworm() {
    double pace = sketch.let("k", dice.overDecades(0.05, 1) / unit);
    double growth = sketch.draw("r", 0.45, 0.52);
    double capacity = sketch.draw("q", 10, 20);
    double heads = sketch.let("N", dice.overDecades(1, 1e5));
    double outbreak =
        Roots.between(capacity / 2, capacity, u -> growth * (1 - u / capacity) - u / (1 + u * u));
    double meanY = 1 - thinning("y", pace);
    double harm = sketch.let("a", meanY * pressure() / outbreak);
    sketch.species(
        "x", "k*x*(r*(1 - x/(q*N)) - N*x/(N^2 + x^2))", heads * dice.overDecades(1e-4, 0.5));
    sketch.species("y", "k*y*(1 - a*x/N - y)", 0.5);
    return meanY > harm * outbreak;
  }

  /** What a rival takes, as a share of all that a species can bear. */
  private double pressure() {
    return dice.chance(0.65) ? dice.between(0.2, 0.95) : dice.between(1.05, 2);
  }

  /** Thins a species in each period, if there is one, and returns the share of its growth lost. */
  private double thinning(String species, double growth) {
    if (!sketch.hasPeriod()) {
      return 0;
    }
    double share = sketch.let("p" + species, -Math.expm1(-growth * unit * dice.between(0.1, 0.5)));
    sketch.regularPulse("thin" + species, "%1$s: (1 - p%1$s)*%1$s".formatted(species));
    return -Math.log1p(-share) / (growth * unit);
  }

  /** Evidence against the invader's rate on each listed orbit of the resident alone. */
  private static Optional<String> rateOn(
      Reply reply, String resident, String invader, double truth) {
    return reply
        .json()
        .at("/invasion/orbits")
        .valueStream()
        .filter(
            orbit ->
                orbit.path("present").size() == 1
                    && orbit.at("/present/0").asText().equals(resident))
        .map(
            orbit ->
                Stated.of(orbit.path("rates").path(invader), orbit.path("errors").path(invader)))
        .flatMap(rate -> rate.refutedBy(truth).stream())
        .findFirst();
  }
}
