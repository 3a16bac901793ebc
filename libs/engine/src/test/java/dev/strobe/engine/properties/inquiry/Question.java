package dev.strobe.engine.properties.inquiry;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A scenario, and how to test what is said of it.
 *
 * @param traits what the model is made of and how it is written, in words
 * @param checks the checks by their subjects, given the replies to the model's questions so far, of
 *     which the last is to this one
 */
public record Question(
    String scenario,
    List<String> analyses,
    List<String> traits,
    Function<List<Reply>, Map<String, Check>> checks) {}
