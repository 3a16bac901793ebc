package dev.strobe.engine.properties.solved;

/** Forcing of a {@link LonePest}. */
final class Seasons {
  private Seasons() {}

  /**
   * A season of weeks, days or hours, in which the pest changes by no more than some 100 e-folds.
   */
  static void years(LonePest pest) {
    double periods =
        pest.dice.oneOf(52, 365.25 / 7, 365, 365.25, 1461, 8760, pest.dice.between(100, 4000));
    inBirths(pest, pest.unit * Math.min(periods, 100 / (pest.pace * pest.unit)));
  }

  static void aFewPeriods(LonePest pest) {
    boolean inStep = pest.dice.gets("season in step", 0.5);
    double periods = inStep ? pest.dice.oneOf(0.5, 1, 2.5, 3, 12) : pest.dice.overDecades(0.7, 30);
    if (!inStep) {
      pest.dice.note("season out of step");
    }
    inBirths(pest, pest.unit * periods);
  }

  /** A cycle in the deaths, which has nothing in common with the other seasons. */
  static void secondCycle(LonePest pest) {
    pest.dice.note("second cycle");
    pest.takes(pest.sketch.let("Z", pest.dice.overDecades(0.5, 20) / pest.pace));
    pest.sketch.let("dz", pest.pace * pest.dice.between(0.1, 0.5));
    pest.loses("dz*(1 + cos(2*pi*t/Z))", v -> v.of("dz"));
  }

  /**
   * An enemy that is released each period, and attacks by season. The season averages out unless
   * the period is a whole number of seasons. There the mean gains a Fourier coefficient of the
   * enemy's orbit, at that single value of T, which is no threshold.
   */
  static void seasonalAttack(LonePest pest) {
    Sketch sketch = pest.sketch;
    boolean locked = pest.dice.gets("release locked to the season", 0.4);
    pest.dice.note("seasonal attack");
    double season =
        sketch.letExactly(
            "Y",
            locked
                ? pest.unit / pest.dice.whole(1, 2)
                : Sketch.rounded(pest.unit * pest.dice.between(0.7, 1.4)));
    double depth = sketch.draw("e", 0.3, 0.9);
    double decay = sketch.let("m", pest.dice.between(0.5, 3) / pest.unit);
    sketch.let("a", 2 * pest.pace * decay * pest.unit);
    double phase = pest.dice.whole(1, 10) / 10.0;
    sketch.species("y", "-m*y", 1);
    sketch.pulse("release", "phase: " + phase, "y: y + 1");
    double frequency = 2 * Math.PI / season;
    double angle = frequency * phase * pest.unit;
    double lock =
        depth
            * decay
            * (decay * Math.cos(angle) - frequency * Math.sin(angle))
            / (decay * decay + frequency * frequency);
    pest.loses(
        "a*(1 + e*cos(2*pi*t/Y))*y",
        v -> v.of("a") / (decay * v.of("T")) * (locked && v.of("T") == pest.unit ? 1 + lock : 1));
    pest.takes(10 * season);
    pest.lever(
        "T", pest.unit * pest.dice.between(0.55, 0.7), pest.unit * pest.dice.between(1.4, 1.9));
  }

  private static void inBirths(LonePest pest, double length) {
    pest.takes(pest.sketch.letExactly("Y", length));
    if (pest.dice.gets("breeding season", 0.25)) {
      pest.sketch.draw("open", 0.3, 0.7);
      pest.modulateBirths("if(mod(t, Y) < open*Y, 1/open, 0)");
    } else {
      pest.sketch.draw("e", 0.3, 1);
      pest.sketch.draw("shift", 0, 6);
      pest.modulateBirths("(1 + e*sin(2*pi*t/Y + shift))");
    }
  }
}
