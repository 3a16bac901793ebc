package dev.strobe.engine.dynamics.rare;

import static dev.strobe.engine.dynamics.SpeciesSets.has;

import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes an inoculum smaller and smaller until its growth over one trip no longer depends on its
 * size. A species whose growth goes on changing has a rate without bound.
 *
 * @param open the species that are put in, one bit each
 * @param unbounded by species: an infinite rate that has been found, else 0
 * @param level the place of its depth among the {@link #DEPTHS}
 * @param change by species: how the growth differs from that of the level before
 * @param end of the last trip
 * @param steps of that trip
 */
record InoculumLimit(
    Site site,
    long open,
    double[] unbounded,
    int level,
    double[] growth,
    double[] change,
    State end,
    long steps,
    boolean over,
    @Nullable Obstacle obstacle) {
  /** As multiples of {@link Tolerances#RARE}. The last leave room for the growth of a long trip. */
  private static final double[] DEPTHS = {1, 2, 4, 8, 64, 512, 4096};

  /** Leaves out the species whose rates are known to be infinite. */
  static InoculumLimit from(Site site, long species, double[] unbounded) {
    long open = SpeciesSets.where(species, i -> unbounded[i] == 0);
    double[] none = new double[unbounded.length];
    return new InoculumLimit(
        site, open, unbounded, 0, none, none, site.trip().start(), 0, open == 0, null);
  }

  /** In e-folds below 1. */
  double depth() {
    return DEPTHS[level] * Tolerances.RARE;
  }

  InoculumLimit failed(Obstacle why) {
    return new InoculumLimit(site, open, unbounded, level, growth, change, end, steps, true, why);
  }

  /** Those of the open species that the last trip left. */
  long alive() {
    return open & end.present();
  }

  /** Whether some species grows without bound. */
  boolean rises() {
    return Arrays.stream(unbounded).anyMatch(rate -> rate > 0);
  }

  /** The growth that the last trip showed. */
  RareGrowth inOneTrip(Tolerances tolerances) {
    Orbit trip = site.trip();
    double error = tolerances.ofGrowth((double) steps);
    List<Estimate> rates =
        Arrays.stream(growth)
            .mapToObj(log -> new Estimate(log, error).times(1 / trip.duration()))
            .toList();
    return obstacle != null
        ? RareGrowth.unknown(trip, obstacle)
        : RareGrowth.of(rates, trip, site.closed(), SecondOpinion.INOCULA);
  }

  /**
   * The growth of some species at the last depth, with what a smaller inoculum may still change.
   */
  RareGrowth inTheLimit(RareGrowth settled, long species) {
    IntFunction<Estimate> rate =
        i ->
            unbounded[i] != 0
                ? Estimate.exact(unbounded[i])
                : settled
                    .rates()
                    .get(i)
                    .widened(
                        Double.isFinite(change[i])
                            ? Math.abs(change[i]) / site.trip().duration()
                            : 0);
    return settled.obstacle() != null
        ? settled
        : settled.measuredAs(i -> has(species, i) ? rate.apply(i) : Estimate.UNKNOWN);
  }

  /** After a trip. */
  InoculumLimit next(Solution trip, Tolerances tolerances) {
    State reached = trip.state();
    double[] now = new double[growth.length];
    double[] moved = new double[now.length];
    double noise = tolerances.ofGrowth((double) trip.steps()) + 1e-14 * depth();
    long unsettled = 0;
    for (int i : SpeciesSets.members(open)) {
      now[i] = reached.log(i) - trip.start.log(i);
      // Rounding up, as ceil does, sees nothing below the smallest double.
      boolean underflows =
          level > 1 && now[i] == Double.NEGATIVE_INFINITY && change[i] > Tolerances.RARE / 2;
      now[i] = underflows ? growth[i] + 2 * change[i] : now[i];
      moved[i] = now[i] == growth[i] ? 0 : now[i] - growth[i];
      unsettled |=
          level == 0 || !(Math.abs(moved[i]) <= noise * (1 + Math.min(1e3, Math.abs(now[i]))))
              ? 1L << i
              : 0;
    }
    boolean over = unsettled == 0 || level == DEPTHS.length - 1;
    double[] infinite = unbounded.clone();
    long left = open;
    for (int i : SpeciesSets.members(over ? unsettled : 0)) {
      if (Math.abs(moved[i]) > Math.max(1e3 * noise, 0.7 * Math.abs(change[i]))) {
        infinite[i] = Math.copySign(Double.POSITIVE_INFINITY, moved[i]);
        left &= ~(1L << i);
      }
    }
    return new InoculumLimit(
        site,
        left,
        infinite,
        over ? level : level + 1,
        now,
        moved,
        reached,
        trip.steps(),
        over,
        null);
  }
}
