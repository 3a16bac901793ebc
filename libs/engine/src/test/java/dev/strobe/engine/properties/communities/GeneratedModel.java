package dev.strobe.engine.properties.communities;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A generated model, as formulas in its species, the time {@code t}, the share {@code p} of pests
 * that survive a spray, and {@code ON}, which is 1 above the level of its rate switch and 0 below.
 * The first species is the main pest, {@code x}.
 *
 * @param traits what the model is made of, in words
 * @param period 0 if there is none
 * @param rateSwitch null if there is none
 * @param recipient the species that gets removed pests in a closed population, else null
 * @param separatePests whether no pest gives rise to another, so that each has a rate of its own
 * @param births the terms of the pests' rates that are births; empty if they are not named
 */
record GeneratedModel(
    List<String> traits,
    List<Population> populations,
    List<Treatment> treatments,
    double period,
    double survival,
    RateSwitch rateSwitch,
    String recipient,
    boolean separatePests,
    Map<String, String> births) {

  /** The length of a scenario's run in strides. Its first half is discarded. */
  static final int RUN = 192;

  record Population(String name, String rate, double initial, boolean pest) {}

  /** A jump in the rates where x passes a level, written with {@code sign} or with {@code if}. */
  record RateSwitch(double level, boolean withSign) {}

  /** A pulse: when it fires, and the new values. */
  record Treatment(String name, Occasion occasion, Map<String, String> set) {}

  /** When a pulse fires. Dates are whole quarters of a stride, so that none is lost to rounding. */
  sealed interface Occasion {
    default boolean firesAt(long quarters) {
      return false;
    }
  }

  /** At the end of a quarter (1 to 4) of each period whose number {@code every} divides. */
  record Regular(int quarter, int every) implements Occasion {
    @Override
    public boolean firesAt(long quarters) {
      return quarters % (4L * every) == (4L * (every - 1) + quarter) % (4L * every);
    }
  }

  record Once(int date) implements Occasion {
    @Override
    public boolean firesAt(long quarters) {
      return quarters == date;
    }
  }

  /** Whenever {@code greater >= lesser} turns true. */
  record Triggered(String greater, String lesser) implements Occasion {}

  /** The time by which runs are measured: the period, or 2 where there is none. */
  double stride() {
    return period > 0 ? period : 2;
  }

  /** The periods until the pulses repeat. */
  int span() {
    return treatments.stream()
        .mapToInt(pulse -> pulse.occasion() instanceof Regular regular ? regular.every() : 1)
        .max()
        .orElse(1);
  }

  List<String> species() {
    return populations.stream().map(Population::name).toList();
  }

  List<String> pests() {
    return populations.stream().filter(Population::pest).map(Population::name).toList();
  }

  double[] initial() {
    return populations.stream().mapToDouble(Population::initial).toArray();
  }

  /** Whether a rate has a match for this regular expression. */
  boolean ratesHold(String pattern) {
    return rates().anyMatch(rate -> rate.matches(".*" + pattern + ".*"));
  }

  /** Whether a total, or a species by itself, is constant between pulses. */
  boolean conserves() {
    return recipient != null || rates().anyMatch("0"::equals);
  }

  GeneratedModel withSurvival(double share) {
    return new GeneratedModel(
        traits,
        populations,
        treatments,
        period,
        share,
        rateSwitch,
        recipient,
        separatePests,
        births);
  }

  /** Only rare pests are run in such a model, so nobody else need get what the births lose. */
  GeneratedModel withBirthsDividedBy(double divisor) {
    List<Population> divided = new ArrayList<>();
    for (Population one : populations) {
      String change = " + (1/" + divisor + " - 1)*" + births.getOrDefault(one.name(), "0");
      divided.add(new Population(one.name(), one.rate() + change, one.initial(), one.pest()));
    }
    return new GeneratedModel(
        traits,
        divided,
        treatments,
        period,
        survival,
        rateSwitch,
        recipient,
        separatePests,
        births);
  }

  private Stream<String> rates() {
    return populations.stream().map(Population::rate);
  }
}
