package dev.strobe.engine.properties.solved;

import static java.util.stream.Collectors.joining;

import dev.strobe.engine.properties.inquiry.Check;
import dev.strobe.engine.properties.inquiry.Nothing;
import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A scenario while it is being made, with what is known of its answers. */
final class Sketch {

  final Dice dice;

  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Map<String, String> rates = new LinkedHashMap<>();
  private final Map<String, Double> initial = new LinkedHashMap<>();
  private final Map<String, String> noise = new LinkedHashMap<>();
  private final Map<String, String> analyses = new LinkedHashMap<>();
  private final List<String> pests = new ArrayList<>();
  private final List<String> pulses = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> modelLines = new ArrayList<>();
  private final List<Fact> facts = new ArrayList<>();
  private boolean randomPulses;
  private boolean stiff;

  Sketch(SplittableRandom random) {
    dice = new Dice(random);
  }

  /** Declares a parameter with a value rounded to six digits, and returns that. */
  double let(String name, double value) {
    return letExactly(name, rounded(value));
  }

  double letExactly(String name, double value) {
    parameters.put(name, value);
    return value;
  }

  /** Declares a parameter with a value from a range. */
  double draw(String name, double low, double high) {
    return let(name, dice.between(low, high));
  }

  Values values() {
    return new Values(Map.copyOf(parameters));
  }

  /** Gives the model the period T, as a day, a week or some other time, and returns it. */
  double period() {
    return let("T", dice.oneOf(1, 1, 7, 0.02, dice.between(0.5, 3)));
  }

  boolean hasPeriod() {
    return parameters.containsKey("T");
  }

  void species(String name, String rate, double start) {
    rates.put(name, rate);
    initial.put(name, rounded(start));
  }

  void pest(String name, String rate, double start) {
    species(name, rate, start);
    pests.add(name);
  }

  double start(String species) {
    return initial.get(species);
  }

  List<String> pests() {
    return List.copyOf(pests);
  }

  /** Noise from a source that other species may share. */
  void noise(String species, String source, String strength) {
    noise.put(species, "{" + source + ": '" + strength + "'}");
  }

  /** A pulse, whose timing and new values are the insides of YAML maps. */
  void pulse(String name, String timing, String set) {
    pulses.add("{name: " + name + ", " + timing + ", set: {" + set + "}}");
  }

  /** A pulse at the end of some quarter of each period. */
  void regularPulse(String name, String set) {
    pulse(name, "phase: " + dice.whole(1, 4) / 4.0, set);
  }

  /** A pulse that has a rate or draws numbers. */
  void randomPulse(String name, String timing, String set) {
    randomPulses = true;
    pulse(name, timing, set);
  }

  void history(String values) {
    lines.add("history: {" + values + "}");
  }

  /** A further key of the model, such as its series, whose value is the inside of a YAML map. */
  void declare(String key, String entries) {
    modelLines.add("  " + key + ": {" + entries + "}");
  }

  /** A run to this time, with random numbers of its own and any further keys of {@code run}. */
  void runUntil(double time, String... options) {
    List<String> keys =
        new ArrayList<>(List.of("until: " + time, "seed: " + dice.whole(0, 999_999)));
    keys.addAll(List.of(options));
    lines.add("run: {" + String.join(", ", keys) + "}");
  }

  /** A run of at least this time, whose first half is discarded. */
  void runFor(double time) {
    if (hasPeriod()) {
      long half = Math.max(32, Math.round(time / parameters.get("T") / 2));
      lines.add("run: {periods: " + 2 * half + ", discard: " + half + "}");
    } else {
      lines.add("run: {until: " + rounded(time) + ", discard: " + rounded(time / 2) + "}");
    }
  }

  void markStiff() {
    stiff = true;
  }

  boolean hasChance() {
    return randomPulses || !noise.isEmpty();
  }

  /** Whether the model has no chance, no delay and no stiffness. */
  boolean isPlain() {
    return !hasChance() && !hasDelay() && !stiff;
  }

  // Chance beside a delay, and noise beside stiffness, are dear. They have families of their own.

  boolean mayAddNoise() {
    return mayAddRandomPulses() && !stiff;
  }

  boolean mayAddRandomPulses() {
    return !hasDelay();
  }

  /** Now and then adds a delay of 0 to the last reading of a species in its own rate. */
  void perhapsDelayByNothing(String species) {
    if (isPlain() && dice.chance(0.12)) {
      add(Nothing.DELAY);
      rates.put(species, Nothing.delayed(rates.get(species), species));
    }
  }

  /**
   * Now and then adds noise of 0 to a species, or a pulse that kills none of it at random times.
   */
  void perhapsAddIdleChance(String species, double rate) {
    if (hasChance() || !mayAddRandomPulses() || !dice.chance(0.15)) {
      return;
    }
    if (mayAddNoise() && dice.chance(0.5)) {
      add(Nothing.NOISE);
      noise(species, "calm", Nothing.PARAMETER + "*" + species);
    } else {
      add(Nothing.PULSE);
      randomPulse(
          "idle",
          "rate: " + rounded(rate),
          "%1$s: (1 - %2$s)*%1$s".formatted(species, Nothing.PARAMETER));
    }
  }

  /** Asks for an analysis, whose options are the inside of a YAML map. */
  void ask(String analysis, String options, Fact... known) {
    analyses.put(analysis, "{" + options + "}");
    facts.addAll(List.of(known));
  }

  /** Adds a fact to those of the analyses asked for, or of the plain run if there are none. */
  void expect(Fact fact) {
    facts.add(fact);
  }

  List<Question> finish() {
    return List.of(
        new Question(
            text(),
            analyses.isEmpty() ? List.of("final") : List.copyOf(analyses.keySet()),
            dice.traits(),
            replies -> checks(replies.get(0))));
  }

  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue();
  }

  private boolean hasDelay() {
    return rates.values().stream().anyMatch(rate -> rate.contains("(t - "));
  }

  private void add(Nothing nothing) {
    dice.note(nothing.toString());
    let(Nothing.PARAMETER, 0);
  }

  private Map<String, Check> checks(Reply reply) {
    Map<String, Check> checks = new LinkedHashMap<>();
    for (Fact fact : facts) {
      if (fact.claimed().test(reply)) {
        checks.put(fact.subject() + " by formula", () -> fact.against().apply(reply));
      }
    }
    return checks;
  }

  private String text() {
    List<String> text =
        new ArrayList<>(List.of("model:", "  parameters: " + map(parameters), "  equations:"));
    rates.forEach((name, rate) -> text.add("    " + name + ": '" + rate + "'"));
    text.addAll(modelLines);
    if (!noise.isEmpty()) {
      text.add("  noise: " + map(noise));
    }
    if (hasPeriod()) {
      text.add("  period: T");
    }
    if (!pests.isEmpty()) {
      text.add("  pests: " + pests);
    }
    if (!pulses.isEmpty()) {
      text.add("  pulses:");
      pulses.forEach(pulse -> text.add("    - " + pulse));
    }
    text.add("initial: " + map(initial));
    text.addAll(lines);
    if (!analyses.isEmpty()) {
      text.add("analyses: " + map(analyses));
    }
    return String.join("\n", text) + "\n";
  }

  private static String map(Map<String, ?> entries) {
    return entries.entrySet().stream()
        .map(one -> one.getKey() + ": " + one.getValue())
        .collect(joining(", ", "{", "}"));
  }
}
