package dev.strobe.engine.syntax;

import java.util.Collection;
import java.util.HashSet;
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
  private boolean draws;
  private final Set<String> symbols = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Set<String> variables = new HashSet<>();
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

  /** The same names, for a formula that may also draw random numbers. */
  public Scope withDraws() {
    Scope inner = inner();
    inner.draws = true;
    return inner;
  }

  boolean allowsDraws() {
    return draws;
  }

  /** Adds a name that stands for itself, such as a parameter. */
  public void declare(String symbol) {
    symbols.add(symbol);
  }

  /** Adds a symbol that changes with time, and so may also be written {@code x(t)}. */
  public void declareVariable(String symbol) {
    declare(symbol);
    variables.add(symbol);
  }

  /** Adds the names of a table's columns, which the message about an unknown name lists. */
  public void suggestColumns(Collection<String> names) {
    columns.addAll(names);
  }

  Set<String> columns() {
    Set<String> all = new LinkedHashSet<>(columns);
    all.addAll(outer == null ? Set.of() : outer.columns());
    return all;
  }

  /** Puts a definition in the place of the symbol of its name. */
  public void replace(Definition definition) {
    if (symbols.remove(definition.name()) || outer == null) {
      define(definition);
    } else {
      outer.replace(definition);
    }
  }

  /** Whether a name is a symbol or a named expression here. */
  public boolean has(String name) {
    return isSymbol(name) || value(name) != null;
  }

  /** Whether a name is that of a function or a named expression here. */
  public boolean defines(String name) {
    return value(name) != null || function(name) != null;
  }

  boolean isVariable(String name) {
    return symbols.contains(name)
        ? variables.contains(name)
        : outer != null && !values.containsKey(name) && outer.isVariable(name);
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
    columns.stream().filter(Parser::isName).forEach(names::add);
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
