/**
 * Random numbers, and Itô noise as an input. Start at {@code BrownianMotions}. It may use the
 * solver's scale, system, method and state.
 */
package dev.strobe.engine.solver.noise;
