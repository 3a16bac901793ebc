package dev.strobe.engine.syntax;

import java.util.List;
import java.util.function.Consumer;

/**
 * A function, or with no arguments a named expression.
 *
 * @param scope what the other names in its body mean
 * @param faults hears what is wrong with its body, wherever that comes to light
 */
public record Definition(
    String name, List<String> arguments, Term body, Scope scope, Consumer<String> faults) {

  /** As it is declared: {@code phi(u, z)}. */
  public String signature() {
    return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
  }
}
