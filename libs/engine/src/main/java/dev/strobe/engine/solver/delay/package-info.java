/**
 * The past as an input, by the method of steps. Start reading at {@link
 * dev.strobe.engine.solver.delay.MethodOfSteps}. Outside the solver only {@link
 * dev.strobe.engine.solver.delay.Past} is used. It may use the solver's system, method and state.
 */
package dev.strobe.engine.solver.delay;
