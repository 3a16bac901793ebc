package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Host} as rare species meet it: in the whole system, whose forcing may not repeat when
 * the residents do.
 *
 * @param trip after which residents and forcing repeat if it is closed, and otherwise one cycle
 * @param first the length of the first round in which the rare species are followed
 */
record Site(Orbit trip, boolean closed, double first, @Nullable Obstacle obstacle) {
  static Site of(Face face, Host host) {
    Dynamics whole = face.whole();
    Orbit own = face.widen(host.trip());
    ForcingPeriod forcing = whole.forcing(own.parameters());
    boolean closed =
        !whole.isRandom()
            && switch (host.closure()) {
              case OPEN -> false;
              case TIED -> forcing.span() > 0;
              case FREE -> forcing.kind() == ForcingPeriod.Kind.AUTONOMOUS;
            };
    if (closed && forcing.drives()) {
      // Residents at rest in a model without a period have a trip of no particular length.
      boolean rests =
          !face.inside().forcing(own.parameters()).drives() && whole.model().period() == null;
      own = own.lasting(rests ? forcing.cycle() : inStep(own.duration(), forcing.cycle()));
    }
    if (closed && !whole.hasDelays()) {
      return new Site(own, true, own.duration(), host.obstacle());
    }
    Lengths lengths = Lengths.of(whole, own);
    Orbit trip = closed ? own : own.lasting(lengths.cycle());
    double memory = face.feelsChance() || host.closure() == Host.Closure.OPEN ? host.memory() : 0;
    // Residents that repeat in a time of their own are one more rhythm to average over.
    memory =
        closed || host.closure() == Host.Closure.OPEN
            ? memory
            : Math.max(
                memory,
                whole.isRandom() && host.closure() == Host.Closure.TIED ? 0 : 4 * own.duration());
    return new Site(
        trip,
        closed,
        lengths.firstRound(trip.duration(), closed, whole.isRandom(), memory),
        host.obstacle());
  }

  /** The least whole number of cycles that is a whole number of trips. Their ratio is rational. */
  private static double inStep(double trip, double cycle) {
    int cycles = 1;
    while (Math.abs(Math.IEEEremainder(cycles * cycle, trip)) > 1e-9 * cycles * cycle) {
      cycles++;
    }
    return cycles * cycle;
  }

  /**
   * The same with residents that do not come back, since a few of the absent species disturb them.
   */
  Site opened(Dynamics whole) {
    return closed
        ? new Site(
            trip,
            false,
            Lengths.of(whole, trip).firstRound(trip.duration(), false, false, 0),
            obstacle)
        : this;
  }
}
