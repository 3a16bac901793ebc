package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.Exponents;
import dev.strobe.engine.numerics.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that turn evidence into verdicts. They run nothing, so each can be tested alone. */
final class Rules {
  private Rules() {}

  /**
   * What is known of survivors that close no orbit.
   *
   * @param time that of the stretch, and of the exponents
   * @param trends of each species
   * @param noise for each species, by how much the solver's errors alone could move it
   * @param pulsed whether pulses still move the state
   * @param dimensions of the state, less its conserved totals; any large number with delays
   * @param exponents those of the totals included
   */
  record Evidence(
      ForcingPeriod.Kind forcing,
      double time,
      List<Trend> trends,
      double[] noise,
      boolean pulsed,
      int dimensions,
      int totals,
      Exponents exponents) {
    /** The first species that drifts steadily, or -1. */
    int drifter() {
      return trends.stream()
          .filter(Trend::driftsSteadily)
          .mapToInt(trends::indexOf)
          .findFirst()
          .orElse(-1);
    }

    private boolean moves() {
      return IntStream.range(0, noise.length).anyMatch(i -> trends.get(i).deviation() > noise[i]);
    }

    private boolean isStationary() {
      return IntStream.range(0, noise.length)
          .allMatch(
              i ->
                  trends.get(i).change()
                      <= Tolerances.STATIONARY * trends.get(i).deviation() + noise[i]);
    }

    private Stream<Estimate> weakExponents() {
      return exponents.values().stream()
          .filter(each -> Math.abs(each.value()) * time < Tolerances.SHEARED);
    }
  }

  /** What such survivors do. */
  enum Motion {
    /** A species keeps rising or falling. */
    DRIFT,
    /** The model itself never settles. */
    APERIODIC,
    CHAOS,
    /** Differences grow, but not clearly enough for chaos. */
    MAYBE_CHAOS,
    TORUS,
    /** Irregular forcing leaves the state where it is. */
    REST,
    UNSETTLED;

    boolean isIrregular() {
      return this == CHAOS || this == TORUS;
    }
  }

  static Motion motion(Evidence seen) {
    double largest = seen.exponents.largest().value();
    double late = seen.exponents.late();
    double time = seen.time;
    if (seen.drifter() >= 0) {
      return Motion.DRIFT;
    }
    if (seen.forcing == ForcingPeriod.Kind.APERIODIC) {
      return Motion.APERIODIC;
    }
    if (largest * time > Tolerances.STRETCHED
        && seen.exponents.largest().sign() > 0
        && late > largest / 4) {
      return Motion.CHAOS;
    }
    if (!(largest * time < 1
        || (largest * time < Tolerances.SHEARED && late * time < Tolerances.SHEARED / 2))) {
      return Motion.MAYBE_CHAOS;
    }
    // A torus has two neutral directions, and the forcing brings its own.
    int needed =
        switch (seen.forcing) {
          case AUTONOMOUS -> 2;
          case PERIODIC -> 1;
          case QUASI_PERIODIC, APERIODIC -> 0;
        };
    boolean hasRoom =
        seen.weakExponents().count() - seen.totals >= needed
            && (needed < 2 || seen.pulsed || seen.dimensions > 2);
    // A decay that is too slow to have run its course hides in means that seem to stand still.
    boolean relaxing = seen.weakExponents().anyMatch(each -> each.sign() < 0);
    if (!hasRoom || relaxing || !seen.isStationary() || (needed > 0 && !seen.moves())) {
      return Motion.UNSETTLED;
    }
    // Only a pulse could bring a moving state back to the same place at every sample.
    return seen.moves() || seen.pulsed ? Motion.TORUS : Motion.REST;
  }

  /**
   * Chaos stands unless two plain runs rule its exponent out, and a torus unless they drift apart.
   */
  static boolean isBorneOut(Motion motion, Estimate largest, Estimate twins) {
    return !twins.refutes(largest) || (motion != Motion.CHAOS && twins.sign() <= 0);
  }

  /**
   * Under periodic forcing, runs that draw together and repeat in no short time repeat in a long
   * one.
   */
  static boolean mayRepeatSlowly(Evidence seen) {
    return seen.forcing == ForcingPeriod.Kind.PERIODIC
        && motion(seen) == Motion.UNSETTLED
        && seen.exponents.largest().value() * seen.time < -1;
  }

  /** What becomes of a species that keeps falling. */
  enum Fate {
    DIES_OUT,
    /** It can grow where the survivors end up. */
    RETURNS,
    /** The survivors move one way, towards no known end. */
    MAY_RECOVER
  }

  /**
   * That of one such species.
   *
   * @param growth when rare: where the survivors end up if that is known, and else where they are
   * @param bound whether it is known where they end up
   * @param drifting whether one of them moves one way throughout
   */
  static Fate fate(Estimate growth, boolean bound, boolean drifting) {
    return growth.sign() > 0 ? Fate.RETURNS : !bound && drifting ? Fate.MAY_RECOVER : Fate.DIES_OUT;
  }

  /**
   * Whether an orbit attracts from all sides, given whether it attracts its own species; null if
   * that is open.
   */
  static @Nullable Boolean stable(@Nullable Boolean amongResidents, Estimate fastestInvader) {
    if (Boolean.FALSE.equals(amongResidents) || fastestInvader.sign() > 0) {
      return false;
    }
    return fastestInvader.sign() < 0 ? amongResidents : null;
  }
}
