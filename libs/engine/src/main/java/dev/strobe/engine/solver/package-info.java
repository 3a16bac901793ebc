/**
 * Integrates a pulsed model for many points at once. Start at {@link
 * dev.strobe.engine.solver.Flow}, which compiles a model and advances its solutions. A step is a
 * scheme (method, stiff) with inputs around it (delay, noise, jumps, rounding). Code outside the
 * solver needs only Flow, the options in system, the tangent frame and the types in state.
 */
package dev.strobe.engine.solver;
