package dev.strobe.engine.properties;

import dev.strobe.engine.properties.Observation.Status;
import dev.strobe.engine.properties.inquiry.Question;
import java.util.List;
import java.util.stream.Stream;

/** All that was seen of one scenario, and the seconds that the engine took over it. */
record Examination(
    long seed, Family family, Question question, List<Observation> observations, double seconds) {

  boolean has(Status status) {
    return observations.stream().anyMatch(one -> one.status() == status);
  }

  /** A line for each observation with a status. */
  Stream<String> headlines(Status status) {
    return observations.stream()
        .filter(one -> one.status() == status)
        .map(one -> "seed %d, %s (%s: %s)".formatted(seed, one, family, traits()));
  }

  String traits() {
    return String.join(", ", question.traits());
  }
}
