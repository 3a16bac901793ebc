package dev.strobe.engine.properties.inquiry;

import java.util.Optional;

/** An attempt to refute one claim of the engine. */
@FunctionalInterface
public interface Check {
  /**
   * The evidence against the claim, or nothing if it stands.
   *
   * @throws NoEvidence if the check cannot tell
   */
  Optional<String> refutation();

  @SuppressWarnings("AnnotateFormatMethod")
  static Optional<String> wrongIf(boolean wrong, String evidence, Object... values) {
    return wrong ? Optional.of(evidence.formatted(values)) : Optional.empty();
  }
}
