/**
 * Inputs that keep what rounding has lost from passing for a result. Start at {@code Complement}.
 * It may use the solver's scale, system, method and state.
 */
package dev.strobe.engine.solver.rounding;
