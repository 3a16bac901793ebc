package dev.strobe.engine.syntax;

import dev.strobe.engine.expression.Expr;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The symbols that stand for a scenario's integrals and extremes, and what each of them reads. */
public final class ReductionSymbols {
  private final Map<Reduction, String> symbols = new HashMap<>();
  private final Map<String, Reduction> meanings = new HashMap<>();
  private final Map<String, Set<String>> read = new HashMap<>();

  ReductionSymbols() {}

  /** The integrals and extremes met so far, by the symbol that stands for each. */
  public Map<String, Reduction> meanings() {
    return Collections.unmodifiableMap(meanings);
  }

  public boolean occurIn(Expr expression) {
    return expression.symbols().stream().anyMatch(meanings::containsKey);
  }

  /** The symbols that an expression reads, inside its integrals and extremes too. */
  public Set<String> reads(Expr expression) {
    Set<String> names = new LinkedHashSet<>();
    for (String symbol : expression.symbols()) {
      names.addAll(read.getOrDefault(symbol, Set.of(symbol)));
    }
    return names;
  }

  /** Whether an integral or an extreme of the expression depends on the variable. */
  boolean enclose(String variable, Expr expression) {
    return expression.symbols().stream()
        .anyMatch(symbol -> read.getOrDefault(symbol, Set.of()).contains(variable));
  }

  boolean has(Reduction reduction) {
    return symbols.containsKey(reduction);
  }

  /** Equal reductions get the same symbol. */
  Expr symbolOf(Reduction reduction) {
    String symbol = symbols.computeIfAbsent(reduction, r -> "#r" + meanings.size());
    if (meanings.put(symbol, reduction) == null) {
      Set<String> free = reads(reduction.body());
      free.remove(reduction.variable());
      free.addAll(reads(reduction.from()));
      free.addAll(reads(reduction.to()));
      read.put(symbol, free);
    }
    return Expr.symbol(symbol);
  }
}
