package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the species that are absent from a motion grow on it when they are rare.
 *
 * @param rates by species: the logarithm of its growth in a unit of time, which may be infinite;
 *     unknown for a resident
 * @param trip of the whole system. If it is closed, it lasts until residents and forcing repeat
 * @param multipliers the absent species' over that trip, if it is closed and they are finitely many
 * @param obstacle why nothing is known
 */
public record RareGrowth(
    List<Estimate> rates,
    Orbit trip,
    boolean closed,
    List<Multiplier> multipliers,
    List<SecondOpinion> checked,
    @Nullable Obstacle obstacle) {
  public static RareGrowth unknown(Orbit trip, @Nullable Obstacle obstacle) {
    return new RareGrowth(
        Collections.nCopies(trip.start().size(), Estimate.UNKNOWN),
        trip,
        false,
        List.of(),
        List.of(),
        obstacle);
  }

  /** Growth in which each absent species has one multiplier, that of its rate. */
  static RareGrowth of(List<Estimate> rates, Orbit trip, boolean closed, SecondOpinion check) {
    List<Multiplier> multipliers = new ArrayList<>();
    for (Estimate rate : rates) {
      if (closed && rate.isKnown()) {
        multipliers.add(new Multiplier(rate.value() * trip.duration(), 1, 0));
      }
    }
    return new RareGrowth(rates, trip, closed, multipliers, List.of(check), null);
  }

  /** With each rate replaced, by its species' index. */
  public RareGrowth withRates(IntFunction<Estimate> rule) {
    return new RareGrowth(Batches.each(rates, rule), trip, closed, multipliers, checked, obstacle);
  }

  RareGrowth checkedBy(SecondOpinion... checks) {
    return new RareGrowth(rates, trip, closed, multipliers, List.of(checks), obstacle);
  }

  /**
   * All multipliers of the whole system over a time, given the residents'. There are none if those
   * are not known, or if a delay makes them endless. Off a closed orbit, a rate stands for a
   * multiplier.
   */
  public List<Multiplier> multipliersWith(Face face, List<Multiplier> residents, double time) {
    boolean finite = !face.whole().hasDelays() || checked.contains(SecondOpinion.FORMULAS);
    if (!finite
        || (residents.isEmpty() && face.residents() > Long.bitCount(face.inside().settings()))) {
      return List.of();
    }
    List<Multiplier> own =
        closed
            ? multipliers
            : of(rates, trip.lasting(time), true, SecondOpinion.INOCULA).multipliers;
    return Stream.concat(residents.stream(), own.stream()).sorted(Multiplier.ORDER).toList();
  }

  /** The largest rate; minus infinity if no species is absent, and unknown if nothing is known. */
  public Estimate fastest() {
    Estimate fastest =
        obstacle == null ? Estimate.exact(Double.NEGATIVE_INFINITY) : Estimate.UNKNOWN;
    for (Estimate rate : rates) {
      fastest =
          !rate.isKnown()
              ? fastest
              : fastest.value() == Double.NEGATIVE_INFINITY ? rate : fastest.max(rate);
    }
    return fastest;
  }

  /** The absent species whose rates have a sign that passes a test, one bit each. */
  public long withSign(IntPredicate test) {
    return IntStream.range(0, rates.size())
        .filter(i -> rates.get(i).isKnown() && test.test(rates.get(i).sign()))
        .mapToLong(i -> 1L << i)
        .sum();
  }

  /**
   * Whether these rates, found by linearising, are borne out by measured ones. In a run a species
   * also keeps pace with a faster one that feeds it, and a life stage may be empty at the instant
   * of counting.
   */
  boolean agreesWith(RareGrowth measured) {
    int[] absent = SpeciesSets.members(withSign(sign -> true));
    IntPredicate isEmpty = i -> measured.rates.get(i).value() == Double.NEGATIVE_INFINITY;
    BiPredicate<Integer, Integer> near =
        (own, theirs) ->
            rates
                .get(own)
                .widened(10 * rates.get(own).error())
                .agreesWith(measured.rates.get(theirs));
    return obstacle == null
        && measured.obstacle == null
        && Arrays.stream(absent)
            .allMatch(
                i ->
                    Arrays.stream(absent)
                        .anyMatch(
                            j ->
                                (rates.get(j).value() >= rates.get(i).value() && near.test(j, i))
                                    || (rates.get(j).equals(rates.get(i))
                                        && isEmpty.test(i)
                                        && near.test(j, j))));
  }
}
