package dev.strobe.engine.syntax;

/** A text that is not an expression, or is past a limit. The message gives place and cure. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SyntaxException(String message) {
    super(message, null, false, false);
  }
}
