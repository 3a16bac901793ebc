package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.ConservedTotals;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The conserved totals along a family, among them the parameters that pulses no longer change. Each
 * has the level that the scenario's own start gives it at that value of the parameter. One that the
 * run changed later keeps the level that it had at the origin, but for such a parameter.
 */
final class Totals {
  private final Family family;
  private final Dynamics dynamics;
  private final ReplayLog replay;
  private final double[][] usual;

  /** For each total, whether the run at the origin has left it as it was at the start. */
  private final boolean[] kept;

  Totals(Family family, ReplayLog replay) {
    this.family = family;
    this.replay = replay;
    dynamics = family.course.dynamics();
    usual = weightsAt(family.course.usual());
    kept = new boolean[usual.length];
    double[] reached = amounts(family.origin);
    double[] given = usual.length == 0 ? reached : atStart(family.origin);
    double same = dynamics.hasDelays() ? Tolerances.SAME_DELAYED_TOTAL : Tolerances.SAME_TOTAL;
    for (int a = 0; a < kept.length; a++) {
      double size = Math.abs(reached[a]) + Math.abs(given[a]);
      kept[a] = Math.abs(reached[a] - given[a]) <= same * size;
    }
  }

  /** Those at an orbit's value. Totals that hold at single values only do not count. */
  double[][] weights(Orbit orbit) {
    double[][] own = usual.length == 0 ? usual : weightsAt(orbit.parameters());
    return own.length == usual.length ? own : usual;
  }

  private double[][] weightsAt(double[] parameters) {
    Dynamics inside = family.face.inside();
    return ConservedTotals.of(
        inside.undelayed(),
        parameters,
        Magnitudes.of(inside)
            .at(new Orbit(parameters, family.origin.start(), family.origin.duration())));
  }

  /** What the totals are at an orbit's start. */
  double[] amounts(Orbit orbit) {
    return amounts(orbit, family.face.widen(orbit.start()), false);
  }

  private double[] amounts(Orbit orbit, State whole, boolean atStart) {
    double[] values = whole.values();
    if (dynamics.hasDelays() && usual.length > 0) {
      double[] reference = family.face.widen(family.origin.start()).values();
      values =
          FrozenDelays.of(dynamics).withTransit(orbit.parameters(), values, atStart, reference);
    }
    return NeutralDirections.levels(weights(orbit), family.face.narrow(State.initial(values)));
  }

  /** What they should be there. */
  double[] levels(Orbit orbit) {
    double[] levels = amounts(orbit.from(family.origin.start()));
    double[] given = usual.length == 0 ? levels : atStart(orbit);
    List<String> residents = family.face.inside().model().species();
    for (int a = 0; a < levels.length; a++) {
      boolean held = Model.heldIn(residents.get(leader(a))) != null;
      levels[a] = kept[a] ? given[a] : held ? afterRun(orbit)[a] : levels[a];
    }
    return levels;
  }

  /** The first resident of a total, which is in no other. */
  int leader(int total) {
    return IntStream.range(0, usual[total].length)
        .filter(i -> usual[total][i] != 0)
        .findFirst()
        .orElseThrow();
  }

  /** At the start of the long run. */
  private double[] atStart(Orbit orbit) {
    State start = LongRun.begun(dynamics, family.run(orbit), replay);
    return amounts(orbit, start, start.time() == 0);
  }

  private double[] afterRun(Orbit orbit) {
    Solution run = dynamics.advance(List.of(family.run(orbit)), replay).get(0);
    return MathArrays.scale(
        run.failure() == null ? 1 : Double.NaN, amounts(orbit, run.state(), false));
  }
}
