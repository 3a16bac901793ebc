package dev.strobe.cli;

/** Ends the command with a message that is meant for the user as it stands. */
final class Failure extends RuntimeException {
  static final int FAILED = 1;
  static final int INVALID = 2;

  private static final long serialVersionUID = 1;

  private final int status;

  private Failure(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The input was sound, but the work could not be done. */
  static Failure failed(String message) {
    return new Failure(FAILED, message);
  }

  /** The user has to change the input. */
  static Failure invalid(String message) {
    return new Failure(INVALID, message);
  }

  int status() {
    return status;
  }
}
