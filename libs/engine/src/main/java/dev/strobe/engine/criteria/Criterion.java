package dev.strobe.engine.criteria;

import dev.strobe.engine.syntax.Inequality;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A theorem: where its conditions hold, so does its claim.
 *
 * @param says the claim in words, or nothing
 * @param own whether it comes from the user and not from the catalogue
 * @param when the conditions, whose least excess is the margin
 * @param provided what the theorem takes for granted of the parameters, by its wording
 * @param needs what it takes for granted of the functions
 * @param unfit why it applies at no point, if so
 */
public record Criterion(
    String name,
    Claim claim,
    String says,
    String source,
    boolean own,
    List<Inequality> when,
    Map<String, Inequality> provided,
    List<Hypothesis> needs,
    @Nullable String unfit) {}
