package dev.strobe.engine.properties.solved;

/** Chance that strikes a {@link LonePest} itself, and the mean that it takes from its logarithm. */
final class Hazards {
  private Hazards() {}

  static void any(LonePest pest) {
    switch (pest.dice.whole(0, pest.sketch.hasPeriod() ? 4 : 2)) {
      case 0, 1 -> noise(pest);
      case 2 -> catastrophes(pest);
      case 3 -> uniformKill(pest);
      default -> lognormalKill(pest);
    }
  }

  /** Rare events, each of which takes up to five e-folds. */
  static void catastrophes(LonePest pest) {
    pest.dice.note("catastrophes");
    double left = pest.sketch.let("left", Math.exp(-pest.dice.overDecades(0.2, 5)));
    double rate =
        pest.sketch.let("often", pest.pace * pest.dice.between(0.1, 0.6) / -Math.log(left));
    pest.sketch.randomPulse("strike", "rate: often", "x: left*x");
    pest.losesOtherwise(v -> -v.of("often") * Math.log(left));
    pest.lever("often", 0.2 * rate, 4 * rate);
  }

  /** By Itô's formula, noise of s*x takes half the square of s. */
  private static void noise(LonePest pest) {
    pest.dice.note("noise");
    pest.sketch.let("s", Math.sqrt(pest.pace * pest.dice.overDecades(0.02, 1)));
    pest.sketch.noise("x", "weather", "s*x");
    pest.losesOtherwise(v -> v.of("s") * v.of("s") / 2);
  }

  private static void uniformKill(LonePest pest) {
    pest.dice.note("uniform kill");
    double least =
        pest.sketch.let("least", Math.exp(-pest.pace * pest.unit * pest.dice.between(0.5, 2)));
    pest.sketch.randomPulse("weed", "phase: 0.6", "x: 'x*uniform(least, 1)'");
    pest.losesOtherwise(v -> (1 + least * Math.log(least) / (1 - least)) / v.of("T"));
  }

  private static void lognormalKill(LonePest pest) {
    pest.dice.note("lognormal kill");
    double mean = pest.sketch.let("toll", pest.pace * pest.unit * pest.dice.between(0.2, 1));
    pest.sketch.let("sd", Math.sqrt(mean) * pest.dice.between(0.1, 1));
    pest.sketch.randomPulse("weed", "phase: 0.6", "x: 'x*exp(-normal(toll, sd))'");
    pest.losesOtherwise(v -> mean / v.of("T"));
  }
}
