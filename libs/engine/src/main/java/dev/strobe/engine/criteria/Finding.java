package dev.strobe.engine.criteria;

import org.jspecify.annotations.Nullable;

/**
 * What a criterion says at one point.
 *
 * @param holds null when the criterion does not apply; {@code broken} then says why
 * @param margin the least excess of its conditions: positive where they hold, negative where one
 *     fails. It may be infinite, and is NaN where a hypothesis on a function is broken or the
 *     conditions have no value
 */
public record Finding(
    String name, @Nullable Boolean holds, double margin, @Nullable String broken) {}
