/**
 * Methods for one orbit: shooting, Floquet multipliers, Lyapunov exponents, sections, and their
 * checks by plain runs. Start with {@link dev.strobe.engine.dynamics.orbit.Shooting}. It may use
 * equilibrium, linear and the parent package.
 */
package dev.strobe.engine.dynamics.orbit;
