/**
 * Follows a closed orbit or an equilibrium as a parameter moves, and locates its bifurcations.
 * Start with {@link dev.strobe.engine.dynamics.continuation.Continuation}. It may use rare and what
 * that uses.
 */
package dev.strobe.engine.dynamics.continuation;
