package dev.strobe.engine.properties.solved;

import static dev.strobe.engine.properties.inquiry.Check.wrongIf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * All that follows from the exact growth of rare pests: their stability, R0, thresholds and fate.
 * The parameter b must be a factor of all births and of nothing else, so that R0 is b over the
 * value of b at which the growth is 0.
 */
final class RareGrowth {
  /** A parameter in which the growth is monotone over a range. */
  private record Lever(String name, double from, double to) {}

  private final Sketch sketch;
  private final ToDoubleFunction<Values> growth;
  private final List<Lever> levers = new ArrayList<>();
  private final double r0;

  /**
   * Declares b, so that R0 is clearly on one side of 1. Its nearest side is further away under
   * chance, where a sign costs the square of its closeness.
   *
   * @param growth the rate per unit of time
   * @param scale the order of size of b
   */
  RareGrowth(Sketch sketch, ToDoubleFunction<Values> growth, double scale) {
    this.sketch = sketch;
    this.growth = growth;
    Values values = sketch.values();
    double neutral =
        scale
            * Math.exp(
                Roots.ofFalling(
                    0.5, u -> -growth.applyAsDouble(values.with("b", scale * Math.exp(u)))));
    double distance = sketch.dice.overDecades(sketch.hasChance() ? 0.3 : 0.02, 1);
    double b = sketch.let("b", neutral * Math.exp(sketch.dice.oneOf(-1, 1) * distance));
    r0 = b / neutral;
    lever("b", neutral * sketch.dice.between(0.3, 0.7), neutral * sketch.dice.between(1.5, 3));
  }

  /** Offers a parameter to {@code threshold}, unless an end of its range is nearly neutral. */
  void lever(String name, double from, double to) {
    Lever lever = new Lever(name, Sketch.rounded(from), Sketch.rounded(to));
    double atFrom = Math.abs(growthAt(lever, lever.from()));
    double atTo = Math.abs(growthAt(lever, lever.to()));
    boolean clear = Math.min(atFrom, atTo) > 0.15 * Math.max(atFrom, atTo);
    if (levers.isEmpty() || clear) {
      levers.add(lever);
    }
  }

  /** The rate per unit of time. */
  double rate() {
    return growth.applyAsDouble(sketch.values());
  }

  /**
   * Asks for {@code stability}, {@code reproduction} or {@code threshold}.
   *
   * @param births the inside of the YAML map of births
   */
  void ask(String births) {
    // A threshold costs dozens of rates, so it is asked less where those are dear.
    double lot = sketch.dice.between(0, 1);
    if (lot < (sketch.isPlain() ? 0.2 : 0.07)) {
      askThreshold(sketch.dice.among(levers));
    } else if (lot < (sketch.hasChance() ? 0.25 : 0.45)) {
      sketch.ask(
          "reproduction",
          "births: {" + births + "}",
          Fact.is("reproduction.aboveOne", r0 > 1),
          new Fact(
              "reproduction.R0",
              reply ->
                  reply.decides("reproduction") || reply.json().at("/reproduction/R0").isNumber(),
              reply -> withLuck(reply.reproductionNumber()).refutedBy(r0)));
    } else {
      askStability();
    }
  }

  /**
   * Now and then asks who persists. It is for models in which only pests can be lost, and are lost
   * exactly if they cannot grow when rare.
   *
   * @param slowest the longest time in the model but that of the pests' growth
   * @param step the time that a step of the solver can span
   */
  void perhapsAskFate(double slowest, double step) {
    if (sketch.hasChance()) {
      return;
    }
    double time = 60 * Math.max(slowest, 1 / Math.abs(rate()));
    if (sketch.dice.chance(0.15)) {
      sketch.ask("invasion", "", Fact.is("invasion.permanent", r0 > 1));
    } else if (time < 5000 * step && sketch.dice.chance(0.3)) {
      sketch.runFor(time);
      sketch.ask("attractor", "", Fact.extinct(r0 > 1 ? List.of() : sketch.pests()));
    }
  }

  void askStability() {
    double reported = rate() * (sketch.hasPeriod() ? sketch.values().of("T") : 1);
    String first = sketch.pests().get(0);
    sketch.ask(
        "stability",
        "",
        Fact.is("pestFree.stable", "/stability/pestFree/stable", r0 < 1),
        new Fact(
            "pestFree.invasion",
            reply -> reply.decides("stability") || !Double.isNaN(reply.invasionRate(first).value()),
            reply ->
                sketch.pests().stream()
                    .flatMap(
                        pest -> withLuck(reply.invasionRate(pest)).refutedBy(reported).stream())
                    .findFirst()));
  }

  private void askThreshold(Lever lever) {
    boolean stableFirst = growthAt(lever, lever.from()) < 0;
    boolean stableLast = growthAt(lever, lever.to()) < 0;
    List<Double> turns =
        stableFirst == stableLast
            ? List.of()
            : List.of(Roots.between(lever.from(), lever.to(), value -> growthAt(lever, value)));
    sketch.ask(
        "threshold",
        "vary: %s, from: %s, to: %s".formatted(lever.name(), lever.from(), lever.to()),
        Fact.of(
            "threshold.pest-free",
            reply ->
                Fact.unlessAll(reply.thresholds().stream().map(this::withLuck).toList(), turns)),
        Fact.of(
            "threshold.windows",
            reply -> {
              JsonNode windows = reply.json().at("/threshold/windows/pest-free");
              return wrongIf(
                  covers(windows, lever.from()) != stableFirst
                      || covers(windows, lever.to()) != stableLast,
                  "said %s, but at the ends it is stable: %s and %s",
                  windows,
                  stableFirst,
                  stableLast);
            }));
  }

  private static boolean covers(JsonNode windows, double value) {
    double rounding = 1e-9 * Math.abs(value);
    return windows
        .valueStream()
        .anyMatch(
            one ->
                one.get(0).asDouble() <= value + rounding
                    && value - rounding <= one.get(1).asDouble());
  }

  private double growthAt(Lever lever, double value) {
    return growth.applyAsDouble(sketch.values().with(lever.name(), value));
  }

  private Stated withLuck(Stated number) {
    return sketch.hasChance() ? number.underChance() : number;
  }
}
