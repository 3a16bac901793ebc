package dev.strobe.engine.properties.inquiry;

/** Thrown by a {@link Check} that has no clear evidence either way. */
public final class NoEvidence extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoEvidence(String reason) {
    super(reason, null, false, false);
  }
}
