package dev.strobe.messages.flow;

/** The broker or the database is away. The same call will succeed when it is back. */
public final class PassingFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public PassingFault(String message, Throwable cause) {
    super(message + ": " + cause.getMessage(), cause);
  }
}
