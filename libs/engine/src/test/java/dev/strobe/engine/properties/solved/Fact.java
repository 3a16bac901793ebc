package dev.strobe.engine.properties.solved;

import static dev.strobe.engine.properties.inquiry.Check.wrongIf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.properties.inquiry.Reply;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Something that is known of a model's answers.
 *
 * @param claimed whether a reply says anything of it
 * @param against the evidence against what a reply says
 */
record Fact(String subject, Predicate<Reply> claimed, Function<Reply, Optional<String>> against) {

  /** A fact that is claimed wherever its analysis, the start of the subject, has a verdict. */
  static Fact of(String subject, Function<Reply, Optional<String>> against) {
    return new Fact(subject, reply -> reply.decides(subject.split("\\.")[0]), against);
  }

  /** A field that has this truth, word or whole number unless it is null. */
  static Fact is(String subject, String pointer, Object truth) {
    String analysis = pointer.split("/")[1];
    return new Fact(
        subject,
        reply -> reply.decides(analysis) && reply.json().at(pointer).asText(null) != null,
        reply -> {
          String said = reply.json().at(pointer).asText();
          return wrongIf(!said.equals(truth.toString()), "said %s, but it is %s", said, truth);
        });
  }

  /** The same, for a field whose path is the subject. */
  static Fact is(String subject, Object truth) {
    return is(subject, "/" + subject.replace('.', '/'), truth);
  }

  /** A number with no error beside it, which must be right to six digits. */
  static Fact number(String subject, double truth) {
    return of(
        subject,
        reply -> {
          JsonNode said = reply.json().at("/" + subject.replace('.', '/'));
          return new Stated(said.asDouble(Double.NaN), 0).refutedBy(truth);
        });
  }

  /** A species at the end of a plain run, which must be right to six digits. */
  static Fact end(String species, double truth) {
    return ofEnd("final." + species, end -> end.path(species).asDouble(Double.NaN), truth, 5e-6);
  }

  /**
   * A number that follows from the end of a plain run, to a relative error. The run must not fail.
   */
  static Fact ofEnd(String subject, ToDoubleFunction<JsonNode> number, double truth, double error) {
    return of(
        subject,
        reply -> {
          if (reply.json().has("error")) {
            return Optional.of("failed with " + reply.json().get("error"));
          }
          double said = number.applyAsDouble(reply.json().path("final"));
          return wrongIf(
              !(Math.abs(said / truth - 1) <= error), "said %s, but it is %s", said, truth);
        });
  }

  /** These die out and no others. An undecided run may leave some out. */
  static Fact extinct(List<String> lost) {
    return new Fact(
        "attractor.extinct",
        reply -> reply.json().at("/attractor/extinct").isArray(),
        reply -> {
          List<String> said =
              reply.json().at("/attractor/extinct").valueStream().map(JsonNode::asText).toList();
          boolean missed = reply.decides("attractor") && !said.containsAll(lost);
          return wrongIf(missed || !lost.containsAll(said), "said %s, but it is %s", said, lost);
        });
  }

  /** Evidence unless the numbers are as many as the truths, and each is within its error. */
  static Optional<String> unlessAll(List<Stated> said, List<Double> truths) {
    return wrongIf(
        said.size() != truths.size()
            || IntStream.range(0, said.size())
                .anyMatch(k -> said.get(k).refutedBy(truths.get(k)).isPresent()),
        "said %s, but it is %s",
        said,
        truths);
  }
}
