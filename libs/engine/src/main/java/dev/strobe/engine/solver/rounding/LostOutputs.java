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
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the outputs that read a {@link Complement} which rounding has lost, as {@code ln(1 - p)}
 * can.
 */
public final class LostOutputs {
  /** An output is lost if what is unknown of the gap can change it by this share. */
  private static final double SPOILT = 1e-3;

  private final List<String> names = new ArrayList<>();

  /** For each of those in turn: the gap, the output's derivative by it, and the output. */
  private final @Nullable Formulas formulas;

  public LostOutputs(Model written, List<Output> outputs) {
    Model model = Delays.removed(written).skeleton();
    List<Expr> all = new ArrayList<>();
    for (Gaps.Gap gap :
        outputs.isEmpty() ? List.<Gaps.Gap>of() : Gaps.of(model, model.species().size())) {
      List<String> species = gap.species().stream().map(model.species()::get).toList();
      for (Output output : outputs) {
        if (output.value().symbols().containsAll(species)) {
          names.add(output.name());
          Expr slope =
              Derivative.of(output.value(), species.get(0))
                  .over(Derivative.of(gap.distance(), species.get(0)));
          all.addAll(List.of(gap.distance(), slope, output.value()));
        }
      }
    }
    formulas = all.isEmpty() ? null : Formulas.of(model.inputs(), all);
  }

  /** Why the outputs of a state are no result, or null if they are. */
  public @Nullable Failure at(double[] parameters, State state) {
    double[] values =
        formulas == null ? new double[0] : formulas.at(parameters, state.time(), state::value);
    for (int k = 0; k < names.size(); k++) {
      double width = Math.abs(values[3 * k]);
      if (width > 0
          && width < Complement.LOST
          && Math.abs(values[3 * k + 1]) * Complement.NARROWEST
              > SPOILT * Math.abs(values[3 * k + 2])) {
        return new Failure(
            state.time(),
            "At the end the output %s reads a species' distance from its limit, which rounding has lost. %s."
                .formatted(names.get(k), Complement.CURE));
      }
    }
    return null;
  }
}
