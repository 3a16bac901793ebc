package dev.strobe.engine.analysis;

import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.solver.state.State;

/**
 * A point of a sweep.
 *
 * @param initial the species at t = 0
 * @param kept the state at the start of the kept time; the initial one if there is no run
 */
public record Point(double[] parameters, double[] initial, State kept) {
  /** A point that has not been run. */
  public static Point starting(double[] parameters, double[] initial) {
    return new Point(parameters, initial, State.initial(initial));
  }

  /** Its run from t = 0 to a time. */
  public Orbit until(double end) {
    return new Orbit(parameters, State.initial(initial), end);
  }

  public Point without(Tallies tallies) {
    return new Point(parameters, tallies.strip(initial), tallies.strip(kept));
  }
}
