package dev.strobe.engine.solver.state;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.system.RegimeEquations;
import org.jspecify.annotations.Nullable;

/**
 * Something that the equations read besides the state: the past, a Brownian path, random draws. Its
 * constructor writes it into an {@link ExtendedModel}, as further parameters and variables, which
 * it then keeps up to date. So any scheme takes any inputs. Threads share an input: what belongs to
 * one solution lives in that solution's rows, or in its {@link Memory}.
 */
public interface SolverInput {
  /** What is too large for rows. It is part of a checkpoint, and is the past of a state. */
  interface Memory {
    double[] save();

    void restore(double[] saved);
  }

  /** That of a new solution. At most one input of a model has any. */
  default @Nullable Memory newMemory(double[] parameters) {
    return null;
  }

  /** May change what the acceptance of a step decides. */
  default Program amended(Program decision, RegimeEquations equations) {
    return decision;
  }

  /** Adds its own work to a step. It may lower {@link Layout#limit} and {@link Layout#call}. */
  default Scheme.Plan around(Scheme.Plan inner, RegimeEquations equations) {
    return inner;
  }

  /**
   * A solution starts. The lane is prepared, and the inputs before this one have started.
   *
   * @param carried whether its state has filled the carried rows
   */
  void start(Lane lane, boolean carried);

  /**
   * The lane has stopped at an instant: for its calendar, a crossing or a call. No pulse has fired
   * yet. Returns whether it has made a variable or a slope jump.
   */
  default boolean arrive(Lane lane) {
    return false;
  }

  /** After that, the pulses that it wants fired, one bit each. */
  default long due(Lane lane) {
    return 0;
  }

  /** A pulse has had its turn. Returns the same as {@link #arrive}. */
  default boolean afterPulse(Lane lane, int pulse) {
    return false;
  }

  /** A step stands, and the observer {@link Observer#watchesCells watches cells}. */
  default void report(Lane lane, Observer observer) {}
}
