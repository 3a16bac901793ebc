/**
 * A model as a dynamical system, with its faces, conserved totals and tallies, and the {@link
 * dev.strobe.engine.dynamics.Lengths} and {@link dev.strobe.engine.dynamics.Tolerances} of its long
 * run. Start with {@link dev.strobe.engine.dynamics.Dynamics}. It may use {@code forcing}, {@code
 * numerics}, {@code replay} and the solver. The other sub-packages hold the methods, and each may
 * use those before it: gradient, linear, equilibrium, orbit, rare, attractor, boundary,
 * continuation.
 */
package dev.strobe.engine.dynamics;
