/**
 * Random pulses as inputs: their draws, and their times. Start at {@code Hazard}, which takes any
 * rate, and then {@code DirectMethod}, the short cut for individuals. It may use the solver's noise
 * and what that uses.
 */
package dev.strobe.engine.solver.jumps;
