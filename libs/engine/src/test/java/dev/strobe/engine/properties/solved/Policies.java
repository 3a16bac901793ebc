package dev.strobe.engine.properties.solved;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Pulses that set a parameter of a {@link LonePest}. Only what they leave in the end counts. */
final class Policies {
  static final List<Consumer<LonePest>> ALL =
      List.of(
          Policies::resistance,
          Policies::listedChanges,
          Policies::openAndClose,
          Policies::beginOnce);

  private Policies() {}

  /** The kill h falls towards a floor with each treatment. */
  private static void resistance(LonePest pest) {
    pest.dice.note("resistance");
    Sketch sketch = pest.sketch;
    double floor =
        sketch.let("lasting", -Math.expm1(-pest.pace * pest.unit * pest.dice.between(0.2, 1)));
    sketch.let("h", floor + (1 - floor) * pest.dice.between(0.2, 0.8));
    pest.takes(pest.unit / sketch.let("fading", pest.dice.overDecades(1e-3, 0.3)));
    sketch.regularPulse("treat", "x: (1 - h)*x, h: h - fading*(h - lasting)");
    pest.losesOtherwise(v -> -Math.log1p(-v.of("lasting")) / v.of("T"));
  }

  /** The births change by a factor on some dates. A threshold in b is one in its first value. */
  private static void listedChanges(LonePest pest) {
    pest.dice.note("listed changes of the births");
    double factor =
        pest.sketch.let("factor", pest.dice.oneOf(0.5, 1.5) * pest.dice.between(0.8, 1.2));
    List<Double> dates = new ArrayList<>();
    double date = 0;
    for (int left = pest.dice.whole(1, 3); left > 0; left--) {
      date += pest.unit * pest.dice.overDecades(1, 300);
      dates.add(Sketch.rounded(date));
      pest.changeBirths(factor);
    }
    pest.takes(date);
    pest.sketch.pulse("change", "times: " + dates, "b: factor*b");
  }

  /** A harvest h is open for a part of each period. */
  private static void openAndClose(LonePest pest) {
    pest.dice.note("harvest opens and closes");
    double opening = pest.dice.whole(1, 8) / 10.0;
    double effort = pest.sketch.let("effort", pest.pace * pest.dice.between(0.5, 2));
    pest.sketch.let("h", 0);
    pest.sketch.pulse("opens", "phase: " + opening, "h: effort");
    pest.sketch.pulse("closes", "phase: 1", "h: 0");
    pest.loses("h", v -> v.of("effort") * (1 - opening));
    pest.lever("effort", 0.1 * effort, 4 * effort);
  }

  /** A harvest h begins for good when a forest, which pests do not touch, first passes a size. */
  private static void beginOnce(LonePest pest) {
    pest.dice.note("harvest begins at a level");
    Sketch sketch = pest.sketch;
    pest.takes(1 / sketch.let("rf", pest.dice.overDecades(1e-3, 0.3) / pest.unit));
    sketch.draw("level", 0.5, 0.95);
    sketch.let("effort", pest.pace * pest.dice.between(0.5, 2));
    sketch.let("h", 0);
    sketch.species("forest", "rf*(1 - forest)", pest.dice.between(0.05, 0.4));
    sketch.pulse("begin", "when: forest >= level", "h: effort");
    pest.loses("h", v -> v.of("effort"));
  }
}
