package dev.strobe.engine.properties.solved;

import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.SplittableRandom;

/** The families of a {@link LonePest}. Each has one difficulty for certain, and may have others. */
public final class LonePests {
  private LonePests() {}

  public static List<Question> underSeasons(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    boolean daily = sketch.dice.gets("years against short periods", 0.5);
    LonePest pest =
        daily ? new LonePest(sketch, true, 1e-3, 0.05) : new LonePest(sketch, true, 0.05, 1.5);
    if (daily) {
      Seasons.years(pest);
    } else if (pest.dice.chance(0.3)) {
      Seasons.seasonalAttack(pest);
      return pest.finish();
    } else {
      Seasons.aFewPeriods(pest);
    }
    if (pest.dice.chance(0.3)) {
      Residents.releasedEnemy(pest, pest.dice.overDecades(0.05, 3));
    }
    if (pest.dice.chance(0.25)) {
      Seasons.secondCycle(pest);
    }
    pest.spray();
    return pest.finish();
  }

  public static List<Question> amongSlowResidents(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    LonePest pest = new LonePest(sketch, !sketch.dice.gets("no period", 0.2), 1e-3, 1);
    switch (pest.dice.whole(sketch.hasPeriod() ? 0 : 1, 5)) {
      case 0 -> Residents.releasedEnemy(pest, pest.dice.overDecades(1e-5, 1e-2));
      case 1 -> Residents.slowCycle(pest);
      case 2 -> Residents.delayedRival(pest);
      case 3 -> Residents.noisyRival(pest);
      default -> Residents.slowRival(pest);
    }
    if (sketch.mayAddRandomPulses() && pest.dice.chance(0.2)) {
      Hazards.any(pest);
    }
    return withUsualControl(pest);
  }

  public static List<Question> underChance(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    LonePest pest = new LonePest(sketch, !sketch.dice.gets("no period", 0.3), 3e-3, 1);
    Hazards.any(pest);
    if (pest.dice.chance(0.3)) {
      Residents.randomlyReleasedEnemy(pest);
    }
    return withUsualControl(pest);
  }

  public static List<Question> withFastProcesses(SplittableRandom random) {
    Sketch sketch = new Sketch(random);
    LonePest pest = new LonePest(sketch, !sketch.dice.gets("no period", 0.3), 0.01, 1);
    sketch.markStiff();
    if (sketch.hasPeriod() && pest.dice.chance(0.6)) {
      Residents.fastDrug(pest);
    } else {
      Residents.fastResource(pest);
    }
    if (pest.dice.chance(0.3)) {
      Residents.slowRival(pest);
    }
    if (pest.dice.chance(0.2)) {
      Hazards.catastrophes(pest);
    }
    return withUsualControl(pest);
  }

  public static List<Question> withSetParameters(SplittableRandom random) {
    LonePest pest = new LonePest(new Sketch(random), true, 0.01, 1);
    pest.dice.among(Policies.ALL).accept(pest);
    if (pest.dice.chance(0.3)) {
      Residents.releasedEnemy(pest, pest.dice.overDecades(0.01, 3));
    }
    if (pest.dice.chance(0.15)) {
      Hazards.any(pest);
    }
    return withUsualControl(pest);
  }

  /** The pest's rival has a delay, chance strikes the pest, and its resource may be very fast. */
  public static List<Question> underDelayAndChance(SplittableRandom random) {
    LonePest pest = new LonePest(new Sketch(random), true, 0.1, 1);
    Residents.brieflyDelayedRival(pest);
    Hazards.any(pest);
    if (pest.dice.chance(0.5)) {
      Residents.fastResource(pest);
    }
    pest.spray();
    return pest.finishWithStability();
  }

  private static List<Question> withUsualControl(LonePest pest) {
    if (pest.sketch.hasPeriod()) {
      pest.spray();
    }
    if (pest.dice.chance(0.15)) {
      Seasons.aFewPeriods(pest);
    }
    return pest.finish();
  }
}
