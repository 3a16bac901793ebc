/**
 * Numerical tools that know nothing of models: numbers with their errors, long-run averages, the
 * place where such a number crosses 0, and checked eigenvalues. Start with {@link
 * dev.strobe.engine.numerics.Estimate}. It may use Hipparchus, and nothing of the engine.
 */
package dev.strobe.engine.numerics;
