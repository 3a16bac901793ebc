package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.solver.state.State;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Host} as rare species meet it: in the whole system, whose forcing may not repeat when
 * the residents do.
 *
 * @param trip after which residents and forcing repeat if it is closed, and otherwise one cycle
 * @param repels whether the residents would leave it in a run of many trips
 * @param memory a time that an average must be well over
 */
record Site(
    Orbit trip, boolean closed, boolean repels, double memory, @Nullable Obstacle obstacle) {
  static Site of(Face face, Host host) {
    Dynamics whole = face.whole();
    Orbit own = face.widen(host.trip());
    ForcingPeriod forcing = whole.forcing(own.parameters());
    boolean free = host.closure() == Host.Closure.FREE;
    boolean repeats = free ? forcing.kind() == ForcingPeriod.Kind.AUTONOMOUS : forcing.span() > 0;
    if (whole.isRandom() || host.closure() == Host.Closure.OPEN || !repeats) {
      // Residents that repeat in a time of their own are one more rhythm to average over.
      double memory =
          face.feelsChance() || host.closure() == Host.Closure.OPEN
              ? host.memory()
              : free ? 4 * own.duration() : 0;
      return new Site(
          own.lasting(Lengths.of(whole, own).cycle()), false, false, memory, host.obstacle());
    }
    // Residents at rest in a model without a period have a trip of no particular length.
    boolean rests =
        !free
            && whole.model().period() == null
            && !face.inside().forcing(own.parameters()).drives();
    if (forcing.drives()) {
      own = own.lasting(rests ? forcing.cycle() : inStep(own.duration(), forcing.cycle()));
    } else if (rests && face.absent() != 0) {
      own = own.lasting(Lengths.ofRest(face, own));
    }
    return new Site(own, true, host.repels(whole), 0, host.obstacle());
  }

  /** The least whole number of cycles that is a whole number of trips. Their ratio is rational. */
  private static double inStep(double trip, double cycle) {
    int cycles = 1;
    while (Math.abs(Math.IEEEremainder(cycles * cycle, trip)) > 1e-9 * cycles * cycle) {
      cycles++;
    }
    return cycles * cycle;
  }

  /** Whether the residents came back to where they started, as they do with no inoculum. */
  boolean isBackAt(State end) {
    State start = trip.start();
    IntPredicate back =
        i ->
            start.sign(i) == end.sign(i)
                && Math.abs(end.log(i) - start.log(i)) < Tolerances.SETTLED;
    return closed && SpeciesSets.where(start.present(), back) == start.present();
  }
}
