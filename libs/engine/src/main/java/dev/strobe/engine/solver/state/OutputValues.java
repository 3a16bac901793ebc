package dev.strobe.engine.solver.state;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.solver.calendar.Clock;
import dev.strobe.engine.solver.scale.ScaledExpressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Computes a model's outputs at a state, also where species lie far below the smallest double. */
public final class OutputValues {
  private final int count;
  private final int species;
  private final int own;
  private final @Nullable Formulas formulas;

  public OutputValues(Model model, List<Output> outputs) {
    count = outputs.size();
    own = model.parameters().size();
    species = model.species().size();
    List<String> inputs = new ArrayList<>(model.parameters());
    inputs.addAll(List.of(Expr.TIME.name(), Output.TURN.name()));
    Map<Expr, Expr> exponents = new HashMap<>();
    for (String name : model.species()) {
      inputs.addAll(List.of(name, "#exponent of " + name));
      exponents.put(Expr.symbol(name), Expr.symbol("#exponent of " + name));
    }
    List<Expr> values =
        RemovableSingularities.regular(outputs.stream().map(Output::atPulses).toList());
    ScaledExpressions scaling = new ScaledExpressions(exponents, List.of(), Map.of(), true);
    List<Expr> parts = new ArrayList<>();
    values.stream()
        .map(scaling::of)
        .forEach(each -> parts.addAll(List.of(each.body(), each.exponent())));
    formulas = count == 0 ? null : Formulas.of(inputs, parts);
  }

  /** The outputs, as a state of their own at the same instant. */
  public State at(double[] parameters, State state) {
    return at(
        parameters,
        state.time(),
        Output.AFTER_ALL,
        i -> state.mantissas[i],
        i -> state.exponents[i],
        state.clock);
  }

  /**
   * The outputs while a solution runs, at a time within rounding of its own and an {@link
   * Output#TURN}.
   */
  public double[] at(double[] parameters, StateView now, double time, int turn) {
    return at(parameters, time, turn, now::mantissa, now::exponent, State.initial().clock).values();
  }

  private State at(
      double[] parameters,
      double time,
      int turn,
      IntToDoubleFunction mantissa,
      IntToDoubleFunction exponent,
      Clock clock) {
    double[] inputs = Arrays.copyOf(parameters, own + 2 + 2 * species);
    int next = own;
    inputs[next++] = time;
    inputs[next++] = turn;
    for (int i = 0; i < species; i++) {
      inputs[next++] = mantissa.applyAsDouble(i);
      inputs[next++] = exponent.applyAsDouble(i);
    }
    double[] parts = formulas == null ? new double[0] : formulas.evaluate(inputs);
    double[] mantissas = new double[count];
    double[] exponents = new double[count];
    Arrays.setAll(mantissas, k -> parts[2 * k]);
    Arrays.setAll(exponents, k -> parts[2 * k + 1]);
    return new State(mantissas, exponents, clock, State.NOTHING, State.NOTHING);
  }
}
