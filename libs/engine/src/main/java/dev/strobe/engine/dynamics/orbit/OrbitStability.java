package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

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
    List<double[][]> totals =
        orbits.stream().map(o -> NeutralDirections.totals(dynamics, o)).toList();
    IntFunction<List<Multiplier>> all = k -> spectra.get(k).multipliers();
    return Batches.some(
        orbits,
        k ->
            spectra.get(k).obstacle() == null
                && (free
                    || totals.get(k).length > 0
                    || Multiplier.leading(all.apply(k)) >= -Tolerances.WEAK),
        some -> {
          List<ReturnMap> maps = ReturnMap.of(dynamics, Batches.at(orbits, some), replay);
          Shooting shooting = new Shooting(dynamics, free, false);
          List<ReturnMap> beyond =
              ReturnMap.of(
                  dynamics,
                  Batches.each(some, c -> shooting.overshot(maps.get(c), totals.get(some.get(c)))),
                  replay);
          return Batches.each(
              some,
              c -> {
                int k = some.get(c);
                double rate =
                    Multiplier.leading(maps.get(c).nontrivial(all.apply(k), totals.get(k), free));
                double other =
                    Multiplier.leading(beyond.get(c).nontrivial(all.apply(k), totals.get(k), free));
                boolean neutral =
                    Math.abs(rate) <= noise(dynamics, maps.get(c), free)
                        || (Math.abs(rate) < Tolerances.WEAK
                            && Math.abs(other - rate) > Math.abs(rate) / 2);
                int trivial = totals.get(k).length + (free ? 1 : 0);
                // Those that are 1 by nature are given as that, unless another cannot be told from
                // them.
                return neutral
                    ? new OrbitStability(0, all.apply(k), false)
                    : new OrbitStability(
                        rate,
                        Stream.concat(
                                Multiplier.withoutTrivial(all.apply(k), trivial).stream(),
                                Collections.nCopies(trivial, new Multiplier(0, 1, 0)).stream())
                            .toList(),
                        false);
              });
        },
        k ->
            new OrbitStability(
                spectra.get(k).obstacle() == null ? Multiplier.leading(all.apply(k)) : 0,
                all.apply(k),
                false));
  }

  /** By runs beside each orbit, which ask for one exponent more than are 0 by nature. */
  public static List<OrbitStability> byRuns(
      Dynamics dynamics, List<Exponents.Request> requests, List<Orbit> orbits, ReplayLog replay) {
    List<Exponents> all = Exponents.of(dynamics, requests, replay);
    return Batches.each(
        all,
        k -> {
          Estimate rate =
              all.get(k).values().stream()
                  .sorted(Comparator.comparingDouble(each -> Math.abs(each.value())))
                  .skip(requests.get(k).wanted() - 1L)
                  .findFirst()
                  .orElse(Estimate.exact(Double.NEGATIVE_INFINITY));
          boolean clear = all.get(k).obstacle() == null && rate.sign() != 0;
          return new OrbitStability(
              clear ? rate.value() * orbits.get(k).duration() : 0, List.of(), true);
        });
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
