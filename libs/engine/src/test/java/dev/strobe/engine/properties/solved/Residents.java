package dev.strobe.engine.properties.solved;

/**
 * Species that harm a {@link LonePest}, and whose means without it are exact. Each mean follows
 * from the fact that a bounded quantity, the species or its logarithm, has a mean change of 0.
 */
final class Residents {
  private Residents() {}

  /** An enemy that loses this much of its logarithm in a period. Releases balance its deaths. */
  static void releasedEnemy(LonePest pest, double decayPerPeriod) {
    pest.dice.note("released enemy");
    enemy(pest, decayPerPeriod / pest.unit);
    double release = pest.sketch.let("mu", decayPerPeriod * pest.dice.between(0.5, 1.5));
    pest.sketch.regularPulse("release", "y: y + mu");
    pest.loses("a*y", v -> v.of("a") * v.of("mu") / (v.of("m") * v.of("T")));
    pest.lever("mu", 0.1 * release, 3 * release);
  }

  static void randomlyReleasedEnemy(LonePest pest) {
    pest.dice.note("random releases");
    double decay = enemy(pest, pest.pace * pest.dice.overDecades(0.3, 3));
    double arrivals = pest.sketch.let("arrivals", decay * pest.dice.between(1, 4));
    pest.sketch.let("mu", decay / arrivals);
    pest.sketch.randomPulse("release", "rate: arrivals", "y: 'y + mu*uniform(0.5, 1.5)'");
    pest.loses("a*y", v -> v.of("a") * v.of("mu") * arrivals / decay);
  }

  /** A logistic rival that starts far from its capacity, and may be thinned each period. */
  static void slowRival(LonePest pest) {
    pest.dice.note("slow rival");
    rival(pest, pest.dice.overDecades(1e-5, 1e-2), "z", 0);
  }

  /** Hutchinson's rival, whose mean is its capacity also where the delay makes it cycle. */
  static void delayedRival(LonePest pest) {
    boolean cycling = pest.dice.gets("rival cycles by its delay", 0.3);
    pest.dice.note("delayed rival");
    double delay = pest.dice.overDecades(cycling ? 3 : 0.3, 30);
    double product = cycling ? pest.dice.between(1.8, 2.3) : pest.dice.overDecades(1e-3, 1);
    pest.takes(4 * pest.sketch.let("tau", delay * pest.unit));
    rival(pest, product / delay, "z(t - tau)", 0);
  }

  /** The same rival, with a delay near the period and too short to make it cycle. */
  static void brieflyDelayedRival(LonePest pest) {
    pest.dice.note("delayed rival");
    double delay = pest.dice.between(0.3, 2);
    pest.takes(4 * pest.sketch.let("tau", delay * pest.unit));
    rival(pest, pest.dice.between(0.2, 0.8) / delay, "z(t - tau)", 0);
  }

  static void noisyRival(LonePest pest) {
    pest.dice.note("noisy rival");
    double growth = pest.dice.overDecades(3e-3, 0.3);
    double strength =
        pest.sketch.let("sz", Math.sqrt(growth / pest.unit * pest.dice.between(0.01, 0.2)));
    pest.sketch.noise("z", "soil", "sz*z");
    rival(pest, growth, "z", strength * strength / 2);
  }

  /**
   * Rosenzweig and MacArthur's prey u and predator w on their limit cycle. The predator's equation
   * fixes the mean of u/(1 + u), which is what the pest feels.
   */
  static void slowCycle(LonePest pest) {
    pest.dice.note("residents cycle slowly");
    Sketch sketch = pest.sketch;
    double speed = sketch.let("ru", pest.dice.overDecades(2e-3, 0.3) / pest.unit);
    double share = sketch.draw("share", 0.35, 0.55);
    double prey = share / (1 - share);
    sketch.let("Ku", (1 + 2 * prey) * pest.dice.between(1.15, 1.5));
    sketch.let("au", 2 * pest.pace * pest.dice.between(0.5, 1.5));
    sketch.species("u", "ru*u*(1 - u/Ku - w/(1 + u))", prey * pest.dice.between(1.2, 2));
    sketch.species("w", "ru*w*(u/(1 + u) - share)", pest.dice.between(0.5, 1.5));
    pest.loses("au*u/(1 + u)", v -> v.of("au") * share);
    pest.takes(30 / speed);
  }

  /** Each dose passes through the gut and the blood in a small part of the period. */
  static void fastDrug(LonePest pest) {
    pest.dice.note("fast drug");
    Sketch sketch = pest.sketch;
    sketch.let("f", pest.dice.overDecades(1e2, 1e5) / pest.unit);
    double clearance = sketch.let("g", pest.dice.overDecades(10, 1e4) / pest.unit);
    sketch.let("kill", pest.pace * clearance * pest.unit);
    sketch.draw("dose", 0.5, 1.5);
    sketch.species("gut", "-f*gut", 0);
    sketch.species("blood", "f*gut - g*blood", 0);
    sketch.regularPulse("treat", "gut: gut + dose");
    pest.loses("kill*blood", v -> v.of("kill") * v.of("dose") / (clearance * v.of("T")));
    pest.lever("dose", 0.1, 3);
  }

  /** The pest breeds on a resource that returns to 1 at once. */
  static void fastResource(LonePest pest) {
    pest.dice.note("fast resource");
    pest.sketch.let("f", pest.pace * pest.dice.overDecades(1e3, 1e6));
    pest.sketch.species("soil", "f*(1 - soil - 0.1*x*soil)", pest.dice.between(0.2, 2));
    pest.modulateBirths("soil");
  }

  private static double enemy(LonePest pest, double rate) {
    double decay = pest.sketch.let("m", rate);
    pest.sketch.let("a", pest.pace * pest.dice.between(0.5, 1.5));
    pest.sketch.species("y", "m*y*(0.3*x/(1 + x) - 1)", pest.dice.overDecades(0.02, 3));
    pest.takes(1 / decay);
    return decay;
  }

  private static void rival(LonePest pest, double growthPerUnit, String crowd, double lossToNoise) {
    Sketch sketch = pest.sketch;
    double growth = sketch.let("r", growthPerUnit / pest.unit);
    double capacity = sketch.let("K", pest.dice.overDecades(0.01, 100));
    sketch.let("az", pest.pace * pest.dice.between(0.5, 2) / capacity);
    sketch.species("z", "r*z*(1 - " + crowd + "/K)", capacity * pest.dice.overDecades(0.01, 2));
    double loss =
        lossToNoise
            + (sketch.hasPeriod() && pest.dice.gets("rival is thinned", 0.4)
                ? thinning(pest, growth)
                : 0);
    pest.loses("az*z", v -> v.of("az") * v.of("K") * (1 - loss / growth));
    pest.lever("K", 0.2 * capacity, 3 * capacity);
    pest.takes(2 / growth);
  }

  private static double thinning(LonePest pest, double growth) {
    double share =
        pest.sketch.let("q", -Math.expm1(-growth * pest.unit * pest.dice.between(0.05, 0.4)));
    pest.sketch.regularPulse("thin", "z: (1 - q)*z");
    return -Math.log1p(-share) / pest.unit;
  }
}
