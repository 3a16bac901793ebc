package dev.strobe.engine.solver.method;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A way to take one step. A method writes programs, which are compiled for each model, so this
 * interface is not on the path of the arithmetic. Threads share a method, so it has no state: what
 * belongs to one solution lives in a {@link MethodMemory}.
 */
public interface IntegrationMethod {
  /**
   * A method's programs for one regime.
   *
   * @param cost about how many operations a step of one lane takes, by which work is sliced
   * @param stepper compiles the programs, once for a single lane and perhaps once for many
   */
  record Plan(long cost, Function<StepCompiler, Stepper> stepper) {}

  /** Writes the programs. All rows must be reserved, and all hoisting done, before it returns. */
  Plan plan(RegimeEquations equations);

  /**
   * The model that it solves in the place of a written one. Further variables, after the species,
   * and further parameters are the method's own to fill in, and no part of a state.
   */
  default Model rewritten(Model written) {
    return written;
  }

  /** How many planes it works in, from {@link Layout#STAGES} on; at least one. */
  int planes();

  /** The memory of a new solution, or null if the method needs none. */
  default @Nullable MethodMemory newMemory(double[] parameters) {
    return null;
  }
}
