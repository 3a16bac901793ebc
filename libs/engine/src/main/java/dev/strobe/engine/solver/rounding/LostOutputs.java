package dev.strobe.engine.solver.rounding;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.solver.scale.Gaps;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the outputs that magnify a distance which rounding has lost, as {@code ln(1 - p)} does. One
 * that merely vanishes with it is right to within the tolerance of its usual size.
 */
public final class LostOutputs {
  /** An output is lost if doubling the distance changes it by this share of its size. */
  private static final double SPOILT = 1e-3;

  /** A distance that steps do not watch is lost within so many tolerances, or this at the most. */
  private static final double TOLERANCES = 10;

  private static final double WIDEST = 1e-6;

  private final List<String> names = new ArrayList<>();
  private final int parameters;
  private final double lost;

  /** For each of those in turn: the distance, and what doubling it does to the output. */
  private final @Nullable Formulas formulas;

  public LostOutputs(Model written, List<Output> outputs, double tolerance) {
    Model model = Delays.removed(written).skeleton();
    parameters = model.parameters().size();
    lost = Math.max(Complement.LOST, Math.min(WIDEST, TOLERANCES * tolerance));
    List<Expr> all = new ArrayList<>();
    for (Gaps.Gap gap : outputs.isEmpty() ? List.<Gaps.Gap>of() : Gaps.kept(model)) {
      List<String> species = gap.species().stream().map(model.species()::get).toList();
      Map<Expr, Expr> halved = new HashMap<>();
      species.forEach(name -> halved.put(Expr.symbol(name), Expr.symbol(name).times(0.5)));
      for (Output output : outputs) {
        Expr value = output.value();
        if (value.symbols().containsAll(species)) {
          names.add(output.name());
          Expr slope =
              Derivative.of(value, species.get(0))
                  .over(Derivative.of(gap.distance(), species.get(0)));
          Expr size = value.abs().max(value.substitute(halved).abs());
          all.addAll(List.of(gap.distance().abs(), slope.times(gap.distance()).abs().over(size)));
        }
      }
    }
    formulas = all.isEmpty() ? null : Formulas.of(model.inputs(), all);
  }

  /** Why the outputs of a state are no result, or null if they are. */
  public @Nullable Failure at(double[] values, State state) {
    double[] found =
        formulas == null
            ? new double[0]
            : formulas.at(Arrays.copyOf(values, parameters), state.time(), state::value);
    for (int k = 0; k < names.size(); k++) {
      if (found[2 * k] < lost && found[2 * k + 1] > SPOILT) {
        return new Failure(
            state.time(),
            "At the end the output %s reads a species' distance from its limit, which rounding has lost. %s."
                .formatted(names.get(k), Complement.CURE));
      }
    }
    return null;
  }
}
