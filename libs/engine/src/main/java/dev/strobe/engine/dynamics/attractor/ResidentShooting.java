package dev.strobe.engine.dynamics.attractor;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.orbit.Floquet;
import dev.strobe.engine.dynamics.orbit.Shooting;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The quick way to the orbit that a system is heading for: a run of one cycle, then Newton's
 * method.
 */
public final class ResidentShooting {
  private ResidentShooting() {}

  /**
   * From the start of each stretch, an orbit that may repel. Where none is found, the open motion.
   */
  public static List<Host> of(Dynamics dynamics, List<Orbit> starts, ReplayLog replay) {
    List<Orbit> trips = map(starts, start -> start.lasting(Lengths.of(dynamics, start).cycle()));
    if (dynamics.size() == 0) {
      return map(trips, trip -> Host.closed(trip, Host.Closure.TIED, List.of()));
    }
    List<Solution> runs = dynamics.advance(trips, replay);
    List<Host> open = Batches.each(trips, k -> Host.after(trips.get(k), runs.get(k)));
    Predicate<Host> mayClose =
        host -> host.obstacle() == null && dynamics.forcing(host.trip().parameters()).span() > 0;
    return appliesTo(dynamics)
        ? Batches.where(open, mayClose, some -> close(dynamics, some, replay))
        : open;
  }

  private static List<Host> close(Dynamics dynamics, List<Host> open, ReplayLog replay) {
    List<Optional<Orbit>> closed =
        new Shooting(dynamics, false, true).close(map(open, Host::trip), replay);
    List<Orbit> orbits = closed.stream().flatMap(Optional::stream).toList();
    Iterator<Floquet.Spectrum> spectra = Floquet.of(dynamics, orbits, replay).iterator();
    return Batches.each(
        open,
        k -> {
          Floquet.Spectrum spectrum = closed.get(k).isPresent() ? spectra.next() : null;
          return spectrum == null || spectrum.obstacle() != null
              ? open.get(k)
              : Host.closed(closed.get(k).orElseThrow(), Host.Closure.TIED, spectrum.multipliers());
        });
  }

  /**
   * Delays leave no tangent, and that knows nothing of a condition which catches a motion on its
   * way.
   */
  public static boolean appliesTo(Dynamics dynamics) {
    return !dynamics.hasDelays()
        && dynamics.conditions().reading(SpeciesSets.first(dynamics.size())) == 0;
  }
}
