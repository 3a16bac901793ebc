package dev.strobe.embedded;

/** Something that the user can mend keeps the pipeline from starting. */
final class CannotStart extends RuntimeException {
  private static final long serialVersionUID = 1;

  CannotStart(String message) {
    super(message);
  }
}
