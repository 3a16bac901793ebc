package dev.strobe.engine.solver.method;

import dev.strobe.engine.solver.system.Column;

/**
 * What a method remembers of one solution from step to step, such as its past. It follows the
 * solution from lane to lane; a stepper finds it with {@link Workspace#memory}.
 */
public interface MethodMemory {
  /**
   * The solution starts; the lane holds its parameters, values and time, and is not yet prepared.
   *
   * @param inherited what {@link #save} gave for the state that it starts from; empty at t = 0
   */
  void start(Column lane, double[] inherited);

  /**
   * The lane has stopped at an instant: for its calendar, a crossing or a breakpoint. No pulse has
   * fired yet. Returns whether the method's own variables have jumped.
   */
  default boolean arrive(Column lane) {
    return false;
  }

  /** A pulse has changed the lane's state. Returns the same as {@link #arrive}. */
  boolean afterPulse(Column lane, int pulse);

  /** Whether it has outgrown a checkpoint, which fails the solution. */
  default boolean isOverfull() {
    return false;
  }

  /**
   * The first time later than this, by more than rounding, at which a step must end, or infinity.
   */
  double nextBreakpoint(double time);

  /** All of it as numbers, for a checkpoint and for the state that the solution ends in. */
  double[] save();

  /** Takes up what {@link #save} gave, after a pause. */
  void restore(double[] saved);
}
