/**
 * What lives where some species are absent: the pest-free orbit, all the boundary orbits, and their
 * invasion graph. Start with {@link dev.strobe.engine.dynamics.boundary.PestFreeOrbit}. It may use
 * attractor and what that uses.
 */
package dev.strobe.engine.dynamics.boundary;
