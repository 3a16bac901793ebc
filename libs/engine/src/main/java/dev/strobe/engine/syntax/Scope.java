package dev.strobe.engine.syntax;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that an expression may use. An inner scope hides the names of the outer one, so a
 * scenario's new parameter never changes what a name means inside a catalogue model.
 */
public final class Scope {
  private final @Nullable Scope outer;
  private final Set<String> symbols = new LinkedHashSet<>();
  private final Map<String, Definition> values = new LinkedHashMap<>();
  private final Map<String, Definition> functions = new LinkedHashMap<>();

  public Scope() {
    this(null);
  }

  private Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  public Scope inner() {
    return new Scope(this);
  }

  /** Adds a name that stands for itself: a species or a parameter. */
  public void declare(String symbol) {
    symbols.add(symbol);
  }

  /** Adds or replaces a definition. */
  public void define(Definition definition) {
    (definition.arguments().isEmpty() ? values : functions).put(definition.name(), definition);
  }

  boolean isSymbol(String name) {
    return symbols.contains(name)
        || (outer != null && !values.containsKey(name) && outer.isSymbol(name));
  }

  @Nullable Definition value(String name) {
    Definition own = values.get(name);
    return own != null || outer == null ? own : outer.value(name);
  }

  @Nullable Definition function(String name) {
    Definition own = functions.get(name);
    return own != null || outer == null ? own : outer.function(name);
  }

  Set<String> names() {
    Set<String> names = new LinkedHashSet<>(symbols);
    if (outer != null) {
      names.addAll(outer.names());
    }
    names.addAll(values.keySet());
    return names;
  }

  Set<String> functionNames() {
    Set<String> names = new LinkedHashSet<>(functions.keySet());
    if (outer != null) {
      names.addAll(outer.functionNames());
    }
    return names;
  }
}
