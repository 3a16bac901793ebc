/**
 * The explicit scheme, and the parts that all schemes share. Start at {@code Scheme}, with {@code
 * DormandPrince853} as the example. It may use system and scale.
 */
package dev.strobe.engine.solver.method;
