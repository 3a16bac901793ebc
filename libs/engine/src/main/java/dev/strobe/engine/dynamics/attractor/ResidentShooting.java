package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.orbit.Floquet;
import dev.strobe.engine.dynamics.orbit.Shooting;
import dev.strobe.engine.dynamics.rare.Host;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.Optional;

/**
 * The quick way to the orbit that a system is heading for: a run of one cycle, then Newton's
 * method.
 */
public final class ResidentShooting {
  private ResidentShooting() {}

  private record Reach(boolean hasTraps) {}

  /**
   * From the start of each stretch, an orbit that may repel. Where none is found, the open motion.
   */
  public static List<Host> of(Dynamics dynamics, List<Orbit> starts, ReplayLog replay) {
    List<Orbit> trips =
        starts.stream().map(start -> start.lasting(Lengths.of(dynamics, start).cycle())).toList();
    if (dynamics.size() == 0) {
      return trips.stream()
          .map(trip -> Host.closed(trip, Host.Closure.TIED, List.of(), List.of()))
          .toList();
    }
    List<Solution> runs = dynamics.advance(trips, replay);
    List<Orbit> moved = Batches.each(trips, k -> trips.get(k).from(runs.get(k).state()));
    boolean applies =
        !dynamics.hasDelays()
            && !dynamics.derive(Reach.class, () -> new Reach(hasTraps(dynamics.model()))).hasTraps;
    List<Optional<Orbit>> closed =
        Batches.some(
            moved,
            k ->
                applies
                    && runs.get(k).failure() == null
                    && dynamics.forcing(moved.get(k).parameters()).span() > 0,
            some -> new Shooting(dynamics, false, true).close(Batches.at(moved, some), replay),
            k -> Optional.empty());
    List<Optional<Host>> hosts =
        Batches.present(
            closed,
            orbits -> {
              List<Floquet.Spectrum> spectra = Floquet.of(dynamics, orbits, replay);
              return Batches.each(
                  orbits,
                  k ->
                      Optional.of(
                              Host.closed(
                                  orbits.get(k),
                                  Host.Closure.TIED,
                                  spectra.get(k).multipliers(),
                                  List.of()))
                          .filter(any -> spectra.get(k).obstacle() == null));
            });
    return Batches.each(
        moved,
        k ->
            hosts
                .get(k)
                .orElseGet(
                    () -> Host.open(moved.get(k), 0, List.of()).failed(Obstacle.of(runs.get(k)))));
  }

  /**
   * A condition on the state can catch a motion on its way, and the derivative knows nothing of it.
   */
  private static boolean hasTraps(Model model) {
    return model.pulses().stream()
        .anyMatch(
            pulse -> pulse.timing() instanceof Pulse.When when && !model.isConstant(when.excess()));
  }
}
