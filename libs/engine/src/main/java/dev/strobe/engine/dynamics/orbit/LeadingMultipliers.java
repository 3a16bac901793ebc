package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.equilibrium.Equilibrium;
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
    double filling = Lengths.covering(Lengths.of(dynamics, orbit).delay(), orbit.duration());
    State start = dynamics.advance(orbit.lasting(filling), replay).state();
    double[] sizes = dynamics.sizes(orbit.parameters(), start.values());
    double[] units = Magnitudes.of(dynamics).at(orbit.from(start));
    boolean[] relative = dynamics.relative(start);
    Arrays.setAll(
        units, i -> relative[i] ? 0 : dynamics.isMultiplied(i) ? FEW * sizes[i] : units[i]);
    return replay.all(
        Multiplier[].class, () -> SubspaceIteration.of(dynamics, orbit.from(start), units, replay));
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
    int trivial = NeutralDirections.totals(dynamics, cycle.orbit()).length + (cycle.free() ? 1 : 0);
    long ones = all.stream().filter(each -> Math.abs(each.log()) < Tolerances.SETTLED).count();
    List<Multiplier> rest = Multiplier.withoutTrivial(all, (int) Math.min(trivial, ones));
    double error = cycle.sections() > 0 ? 2 * Tolerances.CONVERGED : 0;
    Boolean stable =
        rest.isEmpty() ? null : new Estimate(Multiplier.leading(rest), error).isNegative();
    if (stable != null && cycle.stable() != null && !stable.equals(cycle.stable())) {
      return limitSet;
    }
    return limitSet.with(cycle.judged(all, stable != null ? stable : cycle.stable()));
  }

  /** From the characteristic roots. Beside a switch those would be the roots of one side alone. */
  private static List<Multiplier> atRest(Dynamics dynamics, Orbit orbit, ReplayLog replay) {
    double[] values = orbit.start().values();
    boolean rough =
        dynamics.flow().hasSwitches()
            || dynamics.forcing(orbit.parameters()).kind() != ForcingPeriod.Kind.AUTONOMOUS;
    double time = orbit.duration();
    double[] sizes = dynamics.sizes(orbit.parameters(), values);
    Equilibrium found =
        FrozenDelays.of(dynamics).judge(values, rough, orbit.parameters(), sizes, replay);
    return map(
        found.eigenvalues(),
        root ->
            new Multiplier(
                root.re() * time, FastMath.cos(root.im() * time), FastMath.sin(root.im() * time)));
  }
}
