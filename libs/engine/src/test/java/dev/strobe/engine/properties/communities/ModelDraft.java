package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.communities.GeneratedModel.Occasion;
import dev.strobe.engine.properties.communities.GeneratedModel.Population;
import dev.strobe.engine.properties.communities.GeneratedModel.RateSwitch;
import dev.strobe.engine.properties.communities.GeneratedModel.Treatment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** A model while it is being generated. In a formula, {@code [1..2]} is a draw from that range. */
final class ModelDraft {
  private static final Pattern RANGE = Pattern.compile("\\[([0-9.]+?)\\.\\.([0-9.]+)]");

  private final SplittableRandom random;
  private final List<String> traits = new ArrayList<>();
  private final Map<String, Population> populations = new LinkedHashMap<>();
  private final List<Treatment> treatments = new ArrayList<>();

  final Map<String, String> births = new LinkedHashMap<>();

  double period;
  RateSwitch rateSwitch;
  String recipient;
  boolean separatePests;

  /** Whether x, once 0, stays 0 whatever the others do. */
  boolean selfRenewing;

  /** Whether the enemy y lives on without the pests. */
  boolean generalist;

  ModelDraft(SplittableRandom random) {
    this.random = random;
  }

  /** A number with three decimals. */
  double between(double low, double high) {
    return Math.rint(1000 * random.nextDouble(low, high)) / 1000;
  }

  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Whether the model gets a trait, which is then noted. */
  boolean gets(String trait, double probability) {
    return chance(probability) && traits.add(trait);
  }

  void note(String trait) {
    traits.add(trait);
  }

  /** One of some formulas, each given as {@code trait: formula}, with its numbers drawn. */
  String oneOf(String... choices) {
    String[] choice = choices[random.nextInt(choices.length)].split(": ");
    note(choice[0]);
    return drawn(choice[1]);
  }

  String drawn(String formula) {
    return RANGE
        .matcher(formula)
        .replaceAll(
            range ->
                Double.toString(
                    between(
                        Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)))));
  }

  void pest(String name, String rate) {
    populations.put(name, new Population(name, drawn(rate), between(0.1, 0.4), true));
  }

  /** Names a term as the births of a pest, and returns it with its numbers drawn. */
  String births(String pest, String term) {
    births.put(pest, drawn(term));
    return births.get(pest);
  }

  void resident(String name, String rate, double initial) {
    populations.put(name, new Population(name, drawn(rate), initial, false));
  }

  void resident(String name, String rate) {
    resident(name, rate, between(0.3, 1));
  }

  boolean has(String name) {
    return populations.containsKey(name);
  }

  void startAt(String name, double initial) {
    Population old = populations.get(name);
    populations.put(name, new Population(name, old.rate(), initial, old.pest()));
  }

  /** Puts a species' rate in the place of the {@code %s} of a formula. */
  void amend(String name, String formula) {
    Population old = populations.get(name);
    populations.put(
        name, new Population(name, formula.formatted(old.rate()), old.initial(), old.pest()));
  }

  /** Takes x away at this rate per head. A closed population keeps its total. */
  void removePests(String perHead) {
    String loss = drawn(perHead) + "*x";
    amend("x", "%s - " + loss);
    if (recipient != null) {
      amend(recipient, "%s + " + loss);
    }
  }

  /** The new values of a spray that this share of x survives. */
  Map<String, String> spray(String share) {
    Map<String, String> set = new LinkedHashMap<>(Map.of("x", share + "*x"));
    if (recipient != null) {
      set.put(recipient, recipient + " + (1 - " + share + ")*x");
    }
    return set;
  }

  void pulse(String name, Occasion occasion, Map<String, String> set) {
    Map<String, String> values = new LinkedHashMap<>();
    set.forEach((species, value) -> values.put(species, drawn(value)));
    treatments.add(new Treatment(name, occasion, values));
  }

  List<Population> populations() {
    return List.copyOf(populations.values());
  }

  GeneratedModel finish() {
    return new GeneratedModel(
        List.copyOf(traits),
        populations(),
        List.copyOf(treatments),
        period,
        between(0.1, 0.95),
        rateSwitch,
        recipient,
        separatePests,
        births);
  }
}
