package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;

/** A stretch of motion: from a state, for a duration. Where it closes, it is a periodic orbit. */
public record Orbit(double[] parameters, State start, double duration) {
  public double end() {
    return start.time() + duration;
  }

  public Solution start(Flow flow) {
    return flow.start(parameters, start, end());
  }

  public Orbit from(State other) {
    return new Orbit(parameters, other, duration);
  }

  public Orbit lasting(double time) {
    return new Orbit(parameters, start, time);
  }
}
