package dev.strobe.engine.properties.solved;

import static dev.strobe.engine.properties.inquiry.Check.wrongIf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Branches whose folds, flips, tori and Hopf points have closed forms. The parameter is v. */
public final class Bifurcations {
  private static final List<Consumer<Bifurcations>> ALL =
      List.of(
          Bifurcations::budworm,
          Bifurcations::budworm,
          Bifurcations::quota,
          Bifurcations::ricker,
          Bifurcations::laggedMap,
          Bifurcations::enrichment,
          Bifurcations::hutchinson,
          Bifurcations::blowflies,
          Bifurcations::ontoASwitch);

  private final Sketch sketch;
  private final Dice dice;
  private final double pace;

  private Bifurcations(SplittableRandom random) {
    sketch = new Sketch(random);
    dice = sketch.dice;
    pace = sketch.let("k", dice.overDecades(1e-3, 100));
  }

  public static List<Question> draw(SplittableRandom random) {
    Bifurcations branch = new Bifurcations(random);
    branch.dice.among(ALL).accept(branch);
    return branch.sketch.finish();
  }

  /** The equilibria have {@code v = x/((1 + x^2)(1 - x/q))}, and fold at the extremes of that. */
  private void budworm() {
    dice.note("budworm");
    double first = sketch.draw("q", 8, 16);
    double capacity =
        dice.gets("listed change of the capacity", 0.25) ? sketch.draw("later", 8, 16) : first;
    if (capacity != first) {
      sketch.pulse("change", "times: [" + Sketch.rounded(5 / pace) + "]", "q: later");
    }
    if (dice.gets("fast birds", 0.4)) {
      sketch.let("f", pace * dice.overDecades(1e2, 1e6));
      sketch.species("x", "k*(v*x*(1 - x/q) - eaten)", 0.2);
      sketch.species("eaten", "f*(x^2/(1 + x^2) - eaten)", 0.04);
    } else if (dice.gets("delayed crowding", 0.4)) {
      // A pair of roots can cross only once k*v*tau exceeds 1.
      sketch.let("tau", dice.between(0.1, 1) / pace);
      sketch.species("x", "k*(v*x*(1 - x(t - tau)/q) - x^2/(1 + x^2))", 0.2);
    } else {
      sketch.species("x", "k*(v*x*(1 - x/q) - x^2/(1 + x^2))", 0.2);
      sketch.perhapsDelayByNothing("x");
    }
    DoubleUnaryOperator slope = x -> 2 * x * x * x - capacity * x * x + capacity;
    List<Double> folds =
        Stream.of(Roots.between(1, 2, slope), Roots.between(2, capacity, slope))
            .map(x -> x / ((1 + x * x) * (1 - x / capacity)))
            .toList();
    sketch.runFor(600 / pace);
    follow(dice.between(0.1, 0.2), dice.between(0.65, 0.9), "arrived", "fold", folds);
  }

  /** A logistic stock can yield at most {@code K*tanh(k*T/4)} at the end of each period. */
  private void quota() {
    dice.note("fixed quota");
    double growth = pace * sketch.let("T", dice.overDecades(0.01, 3) / pace);
    double capacity = sketch.let("K", dice.overDecades(0.01, 1e4));
    sketch.species("x", "k*x*(1 - x/K)", capacity);
    sketch.regularPulse("harvest", "x: x - v");
    sketch.runFor(100 / pace);
    double fold = capacity * Math.tanh(growth / 4);
    follow(
        fold * dice.between(0.3, 0.7),
        fold * dice.between(1.2, 2),
        "returned",
        "fold",
        List.of(fold));
  }

  /**
   * Ricker's fixed point has the multiplier {@code 1 - v + k*T}. A twin that mixes fast adds none.
   */
  private void ricker() {
    dice.note("Ricker's births");
    double loss = pace * sketch.let("T", dice.between(0.1, 1.5) / pace);
    if (dice.gets("fast mixing", 0.5)) {
      sketch.let("f", pace / loss * dice.overDecades(10, 1e5));
      sketch.species("x", "f*(y - x) - k*x", 1);
      sketch.species("y", "f*(x - y) - k*y", 0.5);
      sketch.regularPulse("breed", "x: x*exp(v - x), y: y*exp(v - y)");
    } else {
      sketch.species("x", "-k*x", 1);
      sketch.regularPulse("breed", "x: x*exp(v - x)");
    }
    sketch.runFor(100 * loss / pace);
    losesStability(loss + dice.between(0.6, 1.5), loss + dice.between(2.2, 3), "flip", 2 + loss);
  }

  /** The delayed logistic map, which turns into a torus where its net growth factor is 2. */
  private void laggedMap() {
    dice.note("crowding by the last generation");
    double loss = pace * sketch.let("T", dice.between(0.1, 1) / pace);
    sketch.species("x", "-k*x", 0.3);
    sketch.species("y", "-k*y", 0.3);
    sketch.regularPulse("breed", "x: v*x*(1 - y), y: x");
    sketch.runFor(300 * loss / pace);
    double torus = 2 * Math.exp(loss);
    losesStability(
        torus * dice.between(0.65, 0.85), torus * dice.between(1.05, 1.3), "torus", torus);
  }

  /** Rosenzweig and MacArthur's prey cycles once its capacity exceeds 1 plus twice its level. */
  private void enrichment() {
    dice.note("enrichment");
    double share = sketch.draw("share", 0.3, 0.7);
    double predatorPace = sketch.let("slow", pace * dice.overDecades(1e-3, 1));
    if (predatorPace < 0.05 * pace) {
      sketch.markStiff();
    }
    double prey = share / (1 - share);
    double hopf = 1 + 2 * prey;
    sketch.species("x", "k*x*(1 - x/v - y/(1 + x))", prey);
    sketch.species("y", "slow*y*(x/(1 + x) - share)", 0.5);
    sketch.perhapsDelayByNothing("x");
    sketch.runFor(1000 / predatorPace);
    losesStability(
        prey + (1 + prey) * dice.between(0.3, 0.6), hopf * dice.between(1.1, 1.6), "hopf", hopf);
  }

  private void hutchinson() {
    dice.note("Hutchinson's delay");
    sketch.species("x", "k*x*(1 - x(t - v))", 0.5);
    sketch.runFor(300 / pace);
    double hopf = Math.PI / 2 / pace;
    losesStability(hopf * dice.between(0.1, 0.7), hopf * dice.between(1.1, 3), "hopf", hopf);
  }

  /** About Nicholson's equilibrium, {@code u' = -k*u - k*feedback*u(t - v)}. */
  private void blowflies() {
    dice.note("Nicholson's blowflies");
    double feedback = Math.log(sketch.let("eggs", dice.overDecades(12, 100))) - 1;
    sketch.species("x", "k*(eggs*x(t - v)*exp(-x(t - v)) - x)", 2);
    sketch.runFor(400 / pace);
    double hopf = Math.acos(-1 / feedback) / (pace * Math.sqrt(feedback * feedback - 1));
    losesStability(hopf * dice.between(0.1, 0.5), hopf * dice.between(1.1, 2.5), "hopf", hopf);
  }

  /**
   * The equilibrium rises to a level, is held there by a harvest, and leaves it. It never folds.
   */
  private void ontoASwitch() {
    dice.note("onto a switch");
    double level = sketch.let("level", dice.overDecades(0.1, 100));
    double harvest = sketch.draw("h", 0.2, 0.7);
    sketch.species("x", "k*x*(1 - x/v - if(x > level, h, 0))", 0.3 * level);
    sketch.runFor(100 / pace);
    follow(
        level * dice.between(0.4, 0.8),
        level / (1 - harvest) * dice.between(0.9, 1.6),
        "arrived",
        "fold",
        List.of());
  }

  private void losesStability(double from, double to, String kind, double value) {
    Fact stableBelow =
        Fact.of(
            "branch.orbit",
            reply ->
                reply
                    .json()
                    .at("/branch/orbit")
                    .valueStream()
                    .filter(one -> one.path("stable").isBoolean())
                    .filter(one -> Math.abs(one.get("value").asDouble() / value - 1) > 1e-5)
                    .filter(
                        one ->
                            one.get("stable").asBoolean() != (one.get("value").asDouble() < value))
                    .findFirst()
                    .map(one -> "said " + one + ", but it is stable below " + value));
    sketch.expect(stableBelow);
    follow(from, to, "arrived", kind, List.of(value));
  }

  private void follow(double from, double to, String end, String kind, List<Double> values) {
    sketch.ask(
        "branch",
        "vary: v, from: " + sketch.let("v", from) + ", to: " + Sketch.rounded(to),
        Fact.is("branch.end", end),
        Fact.of("branch.points", reply -> unlessJust(reply.json().get("branch"), kind, values)));
  }

  private static Optional<String> unlessJust(JsonNode branch, String kind, List<Double> values) {
    List<JsonNode> points =
        Stream.of("points", "otherPoints").flatMap(key -> branch.path(key).valueStream()).toList();
    boolean otherKinds = points.stream().anyMatch(one -> !one.get("kind").asText().equals(kind));
    List<Stated> said =
        points.stream().map(one -> Stated.of(one.get("value"), one.path("error"))).toList();
    return wrongIf(otherKinds, "said %s, but there is only %s at %s", points, kind, values)
        .or(() -> Fact.unlessAll(said, values));
  }
}
