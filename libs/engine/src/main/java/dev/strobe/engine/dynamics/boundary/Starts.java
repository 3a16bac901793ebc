package dev.strobe.engine.dynamics.boundary;

import static dev.strobe.engine.dynamics.SpeciesSets.has;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.LevelSet;
import dev.strobe.engine.dynamics.LongRun;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.Objects;

/**
 * Starts for one point in its long run, with any of its species present. The scenario's own start
 * says how large the species and their conserved totals are. Sets of species are bits.
 */
public final class Starts {
  final Dynamics dynamics;
  final double[] parameters;
  final Lengths lengths;

  /** A positive typical value of each species. */
  final double[] sizes;

  /** The variables that are species, and those of them that can be there at all. */
  final long species;

  final long everyone;

  /** Whether the model has a long run that is in reach. */
  final boolean settles;

  /** At the start of the long run. */
  private final double[] values;

  private final LevelSet totals;

  public Starts(Dynamics written, double[] parameters, double[] initial, ReplayLog replay) {
    this.parameters = parameters;
    dynamics = written.inTheLongRun(parameters);
    double time = LongRun.start(written.at(parameters), parameters, initial);
    settles = Double.isFinite(time);
    // A species that starts at 0 is as large as the run soon makes it.
    double soon = Math.max(settles ? time : 0, Lengths.of(dynamics, parameters, initial).glance());
    Solution run =
        written.at(parameters).advance(new Orbit(parameters, State.initial(initial), soon), replay);
    double[] later = run.failure() == null ? run.state().values() : initial;
    double[] known = new double[initial.length];
    Arrays.setAll(known, i -> initial[i] > 0 ? initial[i] : Math.max(0, later[i]));
    values = time > 0 ? later : initial;
    sizes = written.sizes(parameters, known);
    totals = new LevelSet(dynamics, parameters, values);
    lengths = Lengths.of(dynamics, parameters, sizes);
    species = dynamics.species();
    everyone = species & ~totals.barred();
  }

  /**
   * Some species at these values, or as near them as the conserved totals allow, now and earlier.
   */
  Orbit at(double[] wanted, long present, double duration) {
    double[] given = new double[wanted.length];
    Arrays.setAll(given, i -> !has(species, i) ? values[i] : has(present, i) ? wanted[i] : 0);
    double[] start = Objects.requireNonNullElse(totals.nearest(given, present | ~species), given);
    State state = dynamics.full(parameters, State.initial(start)).holding(-1, i -> start[i]);
    return new Orbit(parameters, state, duration);
  }

  /** Whether some species can hold the conserved totals by themselves. */
  boolean suffice(long present) {
    return totals.nearest(sizes, present | ~species) != null;
  }

  Face face(long present) {
    return dynamics.face(species & ~present, species & ~present & ~everyone);
  }

  String names(long some) {
    return String.join(" and ", SpeciesSets.named(dynamics.model().species(), some));
  }
}
