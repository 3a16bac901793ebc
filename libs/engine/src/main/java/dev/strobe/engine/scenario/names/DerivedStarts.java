package dev.strobe.engine.scenario.names;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The starts that are formulas in the parameters, such as {@code S: N - I0}. Thread-safe. */
public final class DerivedStarts {
  public static final DerivedStarts NONE = new DerivedStarts(List.of(), List.of(), Map.of());

  private final List<String> parameters;
  private final List<String> species;
  private final Map<String, Expr> formulas;
  private final int[] places;
  private final Lazy<Formulas> compiled;

  /** With a formula for some of the species. */
  public DerivedStarts(List<String> parameters, List<String> species, Map<String, Expr> formulas) {
    this.parameters = parameters;
    this.species = species;
    List<String> derived = species.stream().filter(formulas::containsKey).toList();
    this.formulas = new LinkedHashMap<>();
    derived.forEach(name -> this.formulas.put(name, Objects.requireNonNull(formulas.get(name))));
    places = derived.stream().mapToInt(species::indexOf).toArray();
    compiled = new Lazy<>(() -> Formulas.of(parameters, List.copyOf(this.formulas.values())));
  }

  public boolean isEmpty() {
    return formulas.isEmpty();
  }

  /** Those that read a parameter. */
  public DerivedStarts reading(String parameter) {
    Map<String, Expr> some = new LinkedHashMap<>(formulas);
    some.values().removeIf(formula -> !formula.symbols().contains(parameter));
    return new DerivedStarts(parameters, species, some);
  }

  /** Their derivatives by a parameter. */
  public DerivedStarts slopes(String parameter) {
    Map<String, Expr> slopes = new LinkedHashMap<>(formulas);
    slopes.replaceAll((name, formula) -> Derivative.of(formula, parameter));
    return new DerivedStarts(parameters, species, slopes);
  }

  /** The same for a system that has only these species. */
  public DerivedStarts among(List<String> some) {
    return new DerivedStarts(parameters, some, formulas);
  }

  /** Writes their values into a start, and leaves the other species as they are. */
  public void fill(double[] values, double[] start) {
    if (!isEmpty()) {
      double[] found = compiled.get().evaluate(values);
      for (int k = 0; k < places.length; k++) {
        start[places[k]] = found[k];
      }
    }
  }
}
