/**
 * How absent species grow when they are rare, on any motion of the residents. Start with {@link
 * dev.strobe.engine.dynamics.rare.Invasion}. It may use orbit and what that uses.
 */
package dev.strobe.engine.dynamics.rare;
