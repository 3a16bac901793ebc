/**
 * Numerical tools that know nothing of models. Start with {@link
 * dev.strobe.engine.numerics.SchurForm}. It may use Hipparchus, and nothing of the engine.
 */
package dev.strobe.engine.numerics;
