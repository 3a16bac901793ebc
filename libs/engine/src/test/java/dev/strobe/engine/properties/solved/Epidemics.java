package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Diseases I of susceptibles S, in populations that are closed or that renew themselves slowly. */
public final class Epidemics {
  private static final String CASES = "b*S*I";

  private final Sketch sketch;
  private final Dice dice;
  private final double unit;
  private final double recovery;

  private Epidemics(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    unit = dice.gets("vaccination", 0.55) ? sketch.period() : dice.overDecades(0.01, 100);
    recovery = sketch.let("g", dice.overDecades(0.1, 2) / unit);
  }

  public static List<Question> draw(SplittableRandom random) {
    Epidemics epidemic = new Epidemics(random);
    int lot = epidemic.dice.whole(0, epidemic.sketch.hasPeriod() ? 2 : 5);
    switch (lot) {
      case 0, 1 -> epidemic.open();
      case 2 -> epidemic.waningImmunity();
      case 3 -> epidemic.noisyContacts();
      default -> epidemic.fixedImmunity();
    }
    return epidemic.sketch.finish();
  }

  /**
   * A life lasts up to 10,000 illnesses, and the start is after an epidemic. A latent time of whole
   * periods meets the same phase of every periodic factor, so that only the mean of S counts.
   */
  private void open() {
    dice.note("open population");
    double turnover = sketch.let("m", recovery * dice.overDecades(1e-4, 0.1));
    double delay =
        dice.gets("latent time", 0.6) ? sketch.letExactly("tau", unit * dice.whole(1, 3)) : 0;
    String cases = delay > 0 ? "b*exp(-m*tau)*S(t - tau)*I(t - tau)" : CASES;
    double start = dice.between(0.1, 0.9);
    sketch.species("S", "m - " + CASES + " - m*S", start);
    sketch.pest("I", cases + " - g*I - m*I", 0.001);
    sketch.species("R", "g*I - m*R", 0.999 - start);
    vaccinate(turnover);
    sketch.perhapsDelayByNothing("I");
    sketch.perhapsAddIdleChance("I", recovery);
    ToDoubleFunction<Values> rate =
        v -> {
          double force = v.of("b") * susceptibleShare(v, turnover);
          return Roots.ofFalling(
              0.1 * recovery,
              r -> force * Math.exp(-(turnover + r) * delay) - recovery - turnover - r);
        };
    RareGrowth growth = ask(rate, 1, cases);
    if (growth.rate() > 0 && !sketch.hasChance() && dice.gets("run ends in a trough", 0.3)) {
      // The run may be too short for a verdict, but none that it gives may lose the disease.
      sketch.runFor(dice.between(100, 400) / recovery);
      sketch.ask("attractor", "", Fact.extinct(List.of()));
    }
  }

  /** Everyone returns to S in the end, so its level is the total of the start. */
  private void waningImmunity() {
    dice.note("closed population, waning immunity");
    double waning = sketch.let("w", recovery * dice.overDecades(1e-4, 1));
    double size = dice.overDecades(1, 1e6);
    sketch.species("S", "w*R - " + CASES, size * dice.between(0.2, 0.9));
    sketch.pest("I", CASES + " - g*I", size * dice.between(0.01, 0.1));
    sketch.species("R", "g*I - w*R", size * dice.between(0, 0.5));
    vaccinate(waning);
    sketch.perhapsDelayByNothing("I");
    sketch.perhapsAddIdleChance("I", recovery);
    double total = sketch.start("S") + sketch.start("I") + sketch.start("R");
    ask(v -> v.of("b") * total * susceptibleShare(v, waning) - recovery, total, CASES);
  }

  /** The noise moves people between S and I, and keeps their total. */
  private void noisyContacts() {
    dice.note("closed population, noisy contacts");
    double size = dice.overDecades(1, 1e4);
    sketch.species("S", "g*I - " + CASES, size * dice.between(0.5, 0.9));
    sketch.pest("I", CASES + " - g*I", size * dice.between(0.01, 0.3));
    double total = sketch.start("S") + sketch.start("I");
    double strength =
        total * sketch.let("s", Math.sqrt(recovery * dice.between(0.05, 0.6)) / total);
    sketch.noise("S", "contacts", "-s*S*I");
    sketch.noise("I", "contacts", "s*S*I");
    ask(v -> v.of("b") * total - recovery - strength * strength / 2, total, CASES);
  }

  /** Nobody was ill before the start, so nobody is on the way back to S. */
  private void fixedImmunity() {
    dice.note("closed population, fixed time of immunity");
    sketch.let("tau", dice.overDecades(0.5, 30) / recovery);
    double size = dice.overDecades(1, 1e6);
    sketch.species("S", "g*I(t - tau) - " + CASES, size * dice.between(0.7, 1));
    sketch.pest("I", CASES + " - g*I", size * dice.between(0.01, 0.1));
    sketch.species("R", "g*I - g*I(t - tau)", 0);
    sketch.history("I: 0");
    double total = sketch.start("S") + sketch.start("I");
    ask(v -> v.of("b") * total - recovery, total, CASES);
  }

  private void vaccinate(double renewal) {
    if (sketch.hasPeriod()) {
      sketch.let("p", -Math.expm1(-renewal * unit * dice.between(0.2, 1.5)));
      sketch.regularPulse("vaccinate", "S: (1 - p)*S, R: R + p*S");
    }
  }

  /** The mean of S where {@code S' = renewal*(1 - S)} between campaigns. */
  private double susceptibleShare(Values values, double renewal) {
    if (!sketch.hasPeriod()) {
      return 1;
    }
    double p = values.of("p");
    double regained = -Math.expm1(-renewal * unit);
    double immuneAfter = p / (p + regained - p * regained);
    return 1 - immuneAfter * regained / (renewal * unit);
  }

  private RareGrowth ask(ToDoubleFunction<Values> rate, double total, String cases) {
    RareGrowth growth = new RareGrowth(sketch, rate, recovery / total);
    if (sketch.hasPeriod()) {
      double p = sketch.values().of("p");
      growth.lever("p", 0.1 * p, Math.min(0.99, 4 * p));
    }
    growth.ask("I: " + cases);
    return growth;
  }
}
