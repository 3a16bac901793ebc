/**
 * Decides what runs settle on, who dies out on the way, and which runs share an attractor. Start
 * with {@link dev.strobe.engine.dynamics.attractor.Settling}; the verdicts are in {@link
 * dev.strobe.engine.dynamics.attractor.Rules}. It may use rare and what that uses.
 */
package dev.strobe.engine.dynamics.attractor;
