package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A way to take one step of ordinary equations. It knows nothing of delays or chance, which inputs
 * have written into the equations. A scheme writes programs, which are compiled for each model, so
 * this interface is not on the path of the arithmetic. Threads share a scheme, so it has no state.
 */
public interface Scheme {
  /**
   * The programs of a step in one regime.
   *
   * @param cost about how many operations a step of one lane takes, by which work is sliced
   * @param stepper compiles the programs, once for a single lane and perhaps once for many
   */
  record Plan(long cost, Function<StepCompiler, Stepper> stepper) {}

  /**
   * Writes the programs. All rows must be reserved, and all hoisting done, before it returns.
   *
   * @param amendment may change what {@link StepAcceptance} decides, such as the next step
   */
  Plan plan(RegimeEquations equations, UnaryOperator<Program> amendment);

  /** How many planes it works in, from {@link Layout#STAGES} on, with polynomials or without. */
  int planes(boolean polynomials);
}
