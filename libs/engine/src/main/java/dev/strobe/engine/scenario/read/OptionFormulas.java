package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Inequality;
import dev.strobe.engine.syntax.Scope;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the formulas in the options of analyses, with the names of their scenario. */
public final class OptionFormulas {
  private final Declarations names;
  private final ModelReader reader;

  OptionFormulas(Declarations names, ModelReader reader) {
    this.names = names;
    this.reader = reader;
  }

  /**
   * An option's expression, in the parameters and the extra symbols, which may hold dots. Null,
   * with a fault, if it is none.
   */
  public @Nullable Expr expression(Field field, Collection<String> extra) {
    ResultPaths paths = ResultPaths.of(field, extra);
    Expr value = names.vocabulary.expression(paths.field(), scope(paths.names()), Map.of());
    return timeless(paths.restored(value), extra, field);
  }

  /** An option's expression in the parameters and in draws. Null, with a fault, if it is none. */
  public @Nullable Expr drawn(Field field) {
    Expr value = names.vocabulary.expression(field, scope(List.of()).withDraws(), Map.of());
    return value == null ? null : timeless(value, Draws.in(List.of(value)), field);
  }

  /** Like {@link #expression}, for {@code left < right} and its relatives. */
  public @Nullable Inequality inequality(Field field, Collection<String> extra) {
    ResultPaths paths = ResultPaths.of(field, extra);
    Inequality value = names.vocabulary.inequality(paths.field(), scope(paths.names()), Map.of());
    Expr excess = value == null ? null : timeless(paths.restored(value.excess()), extra, field);
    return value == null || excess == null ? null : new Inequality(excess, value.strict());
  }

  /**
   * An option's expression that may read all that the formulas of the {@link Study#written} model
   * may. Null, with a fault, if it is none.
   *
   * @param amounts the columns of a pulse's table
   */
  public @Nullable Expr formula(Field field, Collection<String> amounts) {
    Expr value = names.vocabulary.expression(field, scope(amounts).withDraws(), Map.of());
    return value == null ? null : reader.withSeries(value, field);
  }

  private Scope scope(Collection<String> extra) {
    Scope scope = names.scenarioScope.inner();
    extra.forEach(scope::declare);
    return scope;
  }

  private @Nullable Expr timeless(@Nullable Expr resolved, Collection<String> extra, Field field) {
    Expr value = names.vocabulary.plain(resolved, field);
    if (value == null) {
      return null;
    }
    for (String symbol : value.symbols()) {
      if (!names.parameters.containsKey(symbol) && !extra.contains(symbol)) {
        List<String> results =
            extra.stream().filter(e -> e.contains("." + symbol)).limit(3).toList();
        field.fault(
            symbol
                + " changes with time. Use parameters"
                + (results.isEmpty()
                    ? "."
                    : ", or results such as " + String.join(", ", results) + "."));
        return null;
      }
    }
    return value;
  }
}
