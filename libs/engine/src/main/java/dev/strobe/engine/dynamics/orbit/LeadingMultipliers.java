package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The multipliers that results list for an orbit of a system with delays, which has infinitely
 * many. Its stability is known without them, so they are found only for show, and as a second
 * opinion.
 */
public final class LeadingMultipliers {
  /** An absent species is disturbed by shares of this part of its typical size. */
  private static final double FEW = 1e-20;

  private LeadingMultipliers() {}

  /**
   * Of a periodic orbit, as far as they converge. Its past need only be that of its own species.
   */
  public static List<Multiplier> of(Dynamics dynamics, Orbit orbit, ReplayLog replay) {
    return List.of(
        replay.once(
            Multiplier[].class,
            () -> {
              Orbit filling =
                  orbit.lasting(
                      Lengths.covering(Lengths.of(dynamics, orbit).delay(), orbit.duration()));
              State start = dynamics.advance(List.of(filling), replay).get(0).state();
              double[] sizes = dynamics.sizes(orbit.parameters(), start.values());
              double[] units = Magnitudes.of(dynamics).at(orbit.from(start));
              boolean[] relative = dynamics.relative(start);
              Arrays.setAll(
                  units,
                  i ->
                      relative[i]
                          ? 0
                          : start.sign(i) == 0 && dynamics.isMultiplied(i)
                              ? FEW * sizes[i]
                              : units[i]);
              return SubspaceIteration.of(dynamics, orbit.from(start), units, replay)
                  .toArray(Multiplier[]::new);
            }));
  }

  /**
   * A limit set with them, if it has a closed orbit that lacks its multipliers for delays. They
   * settle a stability that was left open, and are left out where they contradict it.
   */
  public static LimitSet added(Dynamics written, LimitSet limitSet, ReplayLog replay) {
    LimitSet.Cycle cycle = limitSet.cycle();
    Dynamics dynamics = cycle == null ? written : written.inTheLongRun(cycle.orbit().parameters());
    if (cycle == null || !dynamics.hasDelays() || !cycle.multipliers().isEmpty()) {
      return limitSet;
    }
    List<Multiplier> all =
        cycle.sections() > 0
            ? of(dynamics, cycle.orbit(), replay)
            : atRest(dynamics, cycle.orbit(), replay);
    long ones =
        Math.min(
            NeutralDirections.totals(dynamics, cycle.orbit()).length + (cycle.free() ? 1 : 0),
            all.stream().filter(m -> Math.abs(m.log()) < Tolerances.SETTLED).count());
    double error = cycle.sections() > 0 ? 2 * Tolerances.CONVERGED : 0;
    int sign =
        all.size() > ones
            ? new Estimate(Multiplier.leading(Multiplier.withoutTrivial(all, (int) ones)), error)
                .sign()
            : 0;
    Boolean stable = cycle.stable();
    LimitSet.Cycle listed =
        sign == 0
            ? cycle.judged(all, stable)
            : stable == null || stable == sign < 0 ? cycle.judged(all, sign < 0) : cycle;
    return new LimitSet(
        limitSet.kind(),
        limitSet.gone(),
        limitSet.extinct(),
        limitSet.state(),
        limitSet.samples(),
        listed,
        limitSet.exponent(),
        null,
        limitSet.checked());
  }

  /** From the characteristic roots. Beside a switch those would be the roots of one side alone. */
  private static List<Multiplier> atRest(Dynamics dynamics, Orbit orbit, ReplayLog replay) {
    double[] values = orbit.start().values();
    boolean rough =
        dynamics.flow().hasSwitches()
            || dynamics.forcing(orbit.parameters()).kind() != ForcingPeriod.Kind.AUTONOMOUS;
    double time = orbit.duration();
    return FrozenDelays.of(dynamics)
        .judge(
            values, rough, orbit.parameters(), dynamics.sizes(orbit.parameters(), values), replay)
        .eigenvalues()
        .stream()
        .map(
            root ->
                new Multiplier(
                    root.re() * time,
                    FastMath.cos(root.im() * time),
                    FastMath.sin(root.im() * time)))
        .toList();
  }
}
