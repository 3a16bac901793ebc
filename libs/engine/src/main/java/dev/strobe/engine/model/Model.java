package dev.strobe.engine.model;

import dev.strobe.engine.expression.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pulsed system, ready to solve. Functions and definitions are already written out, so every
 * symbol in its expressions is a species, a parameter or {@code t}.
 *
 * @param equations the rate of change of each species, in the order of {@code species}
 * @param parameters the order of the values in a point's parameter array
 * @param period an expression in the parameters, or null for a model without a calendar
 */
public record Model(
    List<String> species,
    List<Expr> equations,
    List<String> parameters,
    @Nullable Expr period,
    List<Pulse> pulses,
    List<String> pests) {}
