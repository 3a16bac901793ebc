package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.at;
import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Whether a closed orbit attracts the states near it, with each conserved total at the orbit's own
 * value.
 *
 * @param rate the logarithm of the factor by which a small difference grows in a trip; exactly 0
 *     where it cannot be told from that
 * @param multipliers all of them, unless delays make them endless or a corner makes them
 *     meaningless
 * @param checked whether plain runs have checked it
 */
public record OrbitStability(double rate, List<Multiplier> multipliers, boolean checked) {
  /**
   * By the multipliers of a system without delays. Where they cannot be found, it is left to plain
   * runs.
   */
  public static List<OrbitStability> byTangent(
      Dynamics dynamics, List<Orbit> orbits, boolean free, ReplayLog replay) {
    List<Floquet.Spectrum> spectra = Floquet.of(dynamics, orbits, replay);
    List<double[][]> totals = map(orbits, orbit -> NeutralDirections.totals(dynamics, orbit));
    List<OrbitStability> first =
        map(
            spectra,
            each ->
                new OrbitStability(
                    each.obstacle() == null ? Multiplier.leading(each.multipliers()) : 0,
                    each.multipliers(),
                    false));
    IntPredicate delicate =
        k ->
            spectra.get(k).obstacle() == null
                && (free || totals.get(k).length > 0 || first.get(k).rate >= -Tolerances.WEAK);
    Function<List<Integer>, List<OrbitStability>> refine =
        some -> {
          List<ReturnMap> maps = ReturnMap.of(dynamics, at(orbits, some), replay);
          Shooting shooting = new Shooting(dynamics, free, false);
          List<Orbit> overshot =
              Batches.each(some, c -> shooting.overshot(maps.get(c), totals.get(some.get(c))));
          List<ReturnMap> beyond = ReturnMap.of(dynamics, overshot, replay);
          return Batches.each(
              some,
              c ->
                  first
                      .get(some.get(c))
                      .refined(
                          dynamics, maps.get(c), beyond.get(c), totals.get(some.get(c)), free));
        };
    return Batches.some(orbits, delicate, refine, first::get);
  }

  /**
   * Without the multipliers that are 1 by nature, and neutral if the rest changes just beyond the
   * orbit.
   */
  private OrbitStability refined(
      Dynamics dynamics, ReturnMap map, ReturnMap beyond, double[][] totals, boolean free) {
    double own = Multiplier.leading(map.nontrivial(multipliers, totals, free));
    double other = Multiplier.leading(beyond.nontrivial(multipliers, totals, free));
    if (Math.abs(own) <= noise(dynamics, map, free)
        || (Math.abs(own) < Tolerances.WEAK && Math.abs(other - own) > Math.abs(own) / 2)) {
      return new OrbitStability(0, multipliers, false);
    }
    int trivial = totals.length + (free ? 1 : 0);
    List<Multiplier> all = Multiplier.withoutTrivial(multipliers, trivial);
    all.addAll(Collections.nCopies(trivial, new Multiplier(0, 1, 0)));
    return new OrbitStability(own, all, false);
  }

  /** By the exponents of runs beside an orbit, of which so many are 0 by nature. */
  public static OrbitStability byRuns(Exponents exponents, int trivial, double trip) {
    Estimate rate = exponents.largestBut(trivial);
    boolean clear = exponents.obstacle() == null && rate.sign() != 0;
    return new OrbitStability(clear ? rate.value() * trip : 0, List.of(), true);
  }

  /** Shear along a family of free orbits magnifies the error of the multiplier across it. */
  private static double noise(Dynamics dynamics, ReturnMap map, boolean free) {
    double neutral = dynamics.tolerances().neutral();
    double shear = free && !map.failed() ? 10 * Math.max(1, map.derivative().getNorm1()) : 1;
    return Math.min(neutral * shear, Math.max(neutral, Math.sqrt(neutral)));
  }

  /** What stands once plain runs have checked it. Where they disagree, they are right. */
  public OrbitStability after(Estimate runs) {
    return runs.refutes(Estimate.exact(rate))
        ? new OrbitStability(runs.sign() == 0 ? 0 : runs.value(), List.of(), true)
        : new OrbitStability(rate, multipliers, checked || runs.isKnown());
  }
}
