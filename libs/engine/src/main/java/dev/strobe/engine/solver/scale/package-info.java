/**
 * Holds a population as a mantissa and a separate exponent, so that it never underflows, and gives
 * formulas their limits where species are absent. Start at {@code ScaledExpressions}. It uses only
 * expressions and the model.
 */
package dev.strobe.engine.solver.scale;
