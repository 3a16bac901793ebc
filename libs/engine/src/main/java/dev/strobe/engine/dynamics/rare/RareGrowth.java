package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
    List<Multiplier> multipliers = closed ? over(rates, trip.duration()) : List.of();
    return new RareGrowth(rates, trip, closed, multipliers, List.of(check), null);
  }

  private static List<Multiplier> over(List<Estimate> rates, double time) {
    return rates.stream()
        .filter(Estimate::isKnown)
        .map(rate -> new Multiplier(rate.value() * time, 1, 0))
        .toList();
  }

  RareGrowth measuredAs(IntFunction<Estimate> rate) {
    return of(Batches.each(rates, rate), trip, closed, SecondOpinion.INOCULA);
  }

  /** With another's rates for the species that have none here. */
  RareGrowth completedBy(RareGrowth other) {
    if (obstacle != null || other.obstacle != null) {
      return obstacle != null ? this : other;
    }
    return measuredAs(i -> (rates.get(i).isKnown() ? this : other).rates.get(i));
  }

  /** With each rate replaced, by its species' index. */
  public RareGrowth withRates(IntFunction<Estimate> rule) {
    return new RareGrowth(Batches.each(rates, rule), trip, closed, multipliers, checked, obstacle);
  }

  /** With its errors cut short. Runs that are only too vague to refute a rate do not support it. */
  RareGrowth takenAtItsWord() {
    return withRates(
        i -> {
          Estimate rate = rates.get(i);
          double most = rate.isKnown() ? Tolerances.SETTLED * Math.abs(rate.value()) : 0;
          return new Estimate(rate.value(), Math.min(rate.error(), most));
        });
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
    List<Multiplier> own = closed ? multipliers : over(rates, time);
    return Stream.concat(residents.stream(), own.stream()).sorted(Multiplier.ORDER).toList();
  }

  /** The largest rate; minus infinity if no species is absent, and unknown if nothing is known. */
  public Estimate fastest() {
    return obstacle != null
        ? Estimate.UNKNOWN
        : rates.stream().filter(Estimate::isKnown).reduce(Estimate.BOTTOMLESS, Estimate::max);
  }

  /** The absent species whose rates have a sign that passes a test, one bit each. */
  public long withSign(IntPredicate test) {
    return SpeciesSets.where(
        SpeciesSets.first(rates.size()),
        i -> rates.get(i).isKnown() && test.test(rates.get(i).sign()));
  }

  /** Whether all of some species clearly decline. */
  boolean declines(long species) {
    return (species & ~withSign(sign -> sign < 0)) == 0;
  }

  /**
   * Whether these rates, found by linearising, are borne out by measured ones. In a run a species
   * also keeps pace with a faster one that feeds it, and a life stage may be empty at the instant
   * of counting.
   */
  boolean agreesWith(RareGrowth measured) {
    long absent = withSign(sign -> true);
    return obstacle == null
        && measured.obstacle == null
        && SpeciesSets.where(
                absent, i -> SpeciesSets.where(absent, j -> explains(j, measured, i)) != 0)
            == absent;
  }

  private boolean explains(int own, RareGrowth measured, int theirs) {
    Estimate rate = rates.get(own).widened(10 * rates.get(own).error());
    boolean empty =
        measured.rates.get(theirs).equals(Estimate.BOTTOMLESS)
            && rates.get(own).equals(rates.get(theirs));
    return rate.value() >= rates.get(theirs).value()
        && rate.agreesWith(measured.rates.get(empty ? own : theirs));
  }
}
