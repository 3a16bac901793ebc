package dev.strobe.engine.solver.tangent;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the species whose perturbations cannot be measured as fractions of them. A drug that fades
 * to nothing and is then given anew forgets such a fraction by more than a double can tell, and its
 * exponent would be lost. Life stages that recover by their own growth forget nothing.
 */
record Refills(Model model, double[] parameters) {
  /** The marked species without those that are fed from outside the marked ones that are fed. */
  boolean[] without(boolean[] marked) {
    boolean[] kept = marked.clone();
    List<Integer> fed =
        IntStream.range(0, kept.length).filter(i -> kept[i] && !isMultiplied(i)).boxed().toList();
    for (int round = 0; round < fed.size(); round++) {
      Map<Expr, Expr> zeros = new HashMap<>();
      fed.stream()
          .filter(i -> kept[i])
          .forEach(i -> zeros.put(model.speciesSymbols().get(i), Expr.ZERO));
      IntStream.range(0, model.parameters().size())
          .filter(k -> parameters[k] == 0)
          .forEach(k -> zeros.put(Expr.symbol(model.parameters().get(k)), Expr.ZERO));
      fed.forEach(
          i -> kept[i] &= Expr.substitute(lasting(i), zeros).stream().allMatch(f -> f.is(0)));
    }
    return kept;
  }

  private boolean isMultiplied(int species) {
    Expr symbol = model.speciesSymbols().get(species);
    return RemovableSingularities.regular(lasting(species)).stream()
        .allMatch(f -> Quotient.of(f, symbol) != null);
  }

  private List<Expr> lasting(int species) {
    return model
        .with(
            model.species(),
            model.equations(),
            model.pulses().stream().filter(p -> !p.ends()).toList())
        .formulasOf(species);
  }
}
