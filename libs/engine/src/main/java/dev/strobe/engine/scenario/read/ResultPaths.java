package dev.strobe.engine.scenario.read;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets a formula read a path with hyphens in it, such as {@code threshold.pest-free.0}, which would
 * otherwise be a subtraction. The path is given another name of the same length while it is parsed.
 *
 * @param field as the parser should see it
 * @param names all that it may read
 */
record ResultPaths(Field field, List<String> names, Map<Expr, Expr> paths) {
  static ResultPaths of(Field written, Collection<String> offered) {
    Map<Expr, Expr> paths = new HashMap<>();
    List<String> names = new ArrayList<>(offered);
    String text = written.node() instanceof Node.Scalar scalar ? scalar.text() : "";
    for (String path :
        offered.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      String name = path.replaceAll("[^\\p{L}\\p{N}.]|\\.(?=[0-9]+[^0-9.])", "_");
      if (!name.equals(path) && text.contains(path)) {
        text = text.replace(path, name);
        names.add(name);
        paths.put(Expr.symbol(name), Expr.symbol(path));
      }
    }
    return new ResultPaths(paths.isEmpty() ? written : written.holding(text), names, paths);
  }

  /** What was parsed, in terms of the true paths. */
  @Nullable Expr restored(@Nullable Expr parsed) {
    return parsed == null ? null : parsed.substitute(paths);
  }
}
