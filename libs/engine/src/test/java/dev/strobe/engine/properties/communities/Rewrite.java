package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.inquiry.Nothing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Another way to write a model, which may change no verdict.
 *
 * @param names the new name of each species, in the new order
 * @param units the factor by which each species' numbers grow, where it is not 1
 * @param timeUnit the factor by which times grow
 * @param tally the rate of an added count of pulses and pests that nothing reads, or null
 * @param bystander whether a logistic species is added that meets no other
 * @param nothing a delay or chance that is added and changes nothing, or null
 */
record Rewrite(
    Map<String, String> names,
    Map<String, Double> units,
    double timeUnit,
    String tally,
    boolean bystander,
    Nothing nothing) {

  static final String TALLY = "spent";
  static final String BYSTANDER = "weed";

  private static final List<String> NAMES = List.of("N", "host", "e", "B_2", "y", "x", "Ω");
  private static final double[] TIME_UNITS = {1e-3, 1 / 365.0, 7, 24, 86_400};

  static Rewrite none(GeneratedModel model) {
    Map<String, String> names = new LinkedHashMap<>();
    model.species().forEach(name -> names.put(name, name));
    return new Rewrite(names, Map.of(), 1, null, false, null);
  }

  static Rewrite adding(GeneratedModel model, Nothing nothing) {
    return new Rewrite(none(model).names(), Map.of(), 1, null, false, nothing);
  }

  /** Each of the five changes is made with even odds, and at least one is. */
  static Rewrite draw(GeneratedModel model, SplittableRandom random) {
    int changes = random.nextInt(1, 32);
    List<String> order = new ArrayList<>(model.species());
    List<String> fresh = new ArrayList<>(NAMES);
    Random shuffler = new Random(random.nextLong());
    Collections.shuffle(order, shuffler);
    Collections.shuffle(fresh, shuffler);
    Map<String, String> names = new LinkedHashMap<>();
    Map<String, Double> units = new LinkedHashMap<>();
    for (String name : order) {
      names.put(name, fresh.get(names.size()));
      units.put(name, random.nextBoolean() ? 1e9 : 1e-9);
    }
    double timeUnit = TIME_UNITS[random.nextInt(TIME_UNITS.length)];
    String tally = List.of("0", "x", "1 + x").get(random.nextInt(3));
    return new Rewrite(
        (changes & 1) == 0 ? none(model).names() : names,
        (changes & 2) == 0 ? Map.of() : units,
        (changes & 4) == 0 ? 1 : timeUnit,
        (changes & 8) == 0 ? null : tally,
        (changes & 16) != 0,
        null);
  }

  boolean addsChance() {
    return nothing != null && nothing.isChance();
  }

  double unit(String species) {
    return units.getOrDefault(species, 1.0);
  }

  /** The first name of a species. An added one has no other. */
  String original(String name) {
    return names.keySet().stream()
        .filter(old -> names.get(old).equals(name))
        .findAny()
        .orElse(name);
  }

  /** The changes in words. */
  String describe() {
    List<String> changes = new ArrayList<>();
    if (!List.copyOf(names.keySet()).equals(List.copyOf(names.values()))) {
      changes.add("names " + names);
    }
    if (!units.isEmpty()) {
      changes.add("units " + units);
    }
    if (timeUnit != 1) {
      changes.add("time x " + timeUnit);
    }
    if (tally != null) {
      changes.add("a tally");
    }
    if (bystander) {
      changes.add("an uncoupled species");
    }
    if (nothing != null) {
      changes.add(nothing.toString());
    }
    return changes.isEmpty() ? "as generated" : String.join(", ", changes);
  }
}
