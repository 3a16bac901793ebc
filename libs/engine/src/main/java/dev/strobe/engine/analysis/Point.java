package dev.strobe.engine.analysis;

import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.solver.state.State;

/**
 * A point of a sweep.
 *
 * @param initial the species at t = 0
 * @param kept the state at the start of the kept time; the initial one if there is no run
 * @param number of the sweep's point that this is, or was moved from; -1 if it is of none
 */
public record Point(double[] parameters, double[] initial, State kept, long number) {
  /** A point that has not been run. */
  public static Point starting(double[] parameters, double[] initial) {
    return new Point(parameters, initial, State.initial(initial), -1);
  }

  /** The same point of the sweep with other values, before any run. */
  public Point moved(double[] values, double[] start) {
    return new Point(values, start, State.initial(start), number);
  }

  /** Its run from t = 0 to a time. */
  public Orbit until(double end) {
    return new Orbit(parameters, State.initial(initial), end);
  }

  public Point without(Tallies tallies) {
    return new Point(parameters, tallies.strip(initial), tallies.strip(kept), number);
  }
}
