package dev.strobe.engine.properties;

/** What became of an analysis of a scenario, or of a test of one of its claims. */
record Observation(String subject, Status status, String detail) {
  enum Status {
    /** An analysis came to a verdict. */
    DECIDED,
    UNDECIDED,
    TIMEOUT,
    REFUSED,
    /** A claim stood a test. */
    UPHELD,
    ABSTAINED,
    WRONG;

    /** Whether an analysis was asked for and gave no verdict. */
    boolean isNull() {
      return this == UNDECIDED || this == TIMEOUT || this == REFUSED;
    }
  }

  @Override
  public String toString() {
    return status + " " + subject + ": " + detail.replaceAll("\\s+", " ");
  }
}
