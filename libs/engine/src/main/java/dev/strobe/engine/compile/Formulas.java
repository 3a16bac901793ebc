package dev.strobe.engine.compile;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.expression.RemovableSingularities;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Expressions compiled to be evaluated one point at a time, in plain doubles, from any thread. */
public final class Formulas {
  private final Routine routine;
  private final int inputs;
  private final int outputs;

  /** The series that are read, whose values follow the inputs, and the times to read them at. */
  private final List<Expr> lookups;

  private final @Nullable Formulas times;

  private Formulas(List<String> names, List<Expr> written) {
    List<Expr> expressions = RemovableSingularities.regular(written);
    lookups = Expr.nodes(expressions).stream().filter(node -> node.op() == Op.SERIES).toList();
    times = lookups.isEmpty() ? null : of(names, lookups.stream().map(s -> s.arg(0)).toList());
    inputs = names.size();
    outputs = written.size();
    Map<Expr, Expr> rows = new HashMap<>();
    for (int i = 0; i < inputs + lookups.size(); i++) {
      Expr read = i < inputs ? Expr.symbol(names.get(i)) : lookups.get(i - inputs);
      rows.put(read, new Row(i).value());
    }
    Program program = new Program();
    int next = inputs + lookups.size();
    for (Expr output : Expr.substitute(expressions, rows)) {
      program.set(new Row(next++), output);
    }
    routine = program.compile(1, Program.Form.ONE_LANE, next);
  }

  public static Formulas of(List<String> inputs, List<Expr> outputs) {
    return new Formulas(inputs, outputs);
  }

  /** The value of an expression without symbols. */
  public static double constant(Expr expression) {
    return expression.isNumber()
        ? expression.value()
        : of(List.of(), List.of(expression)).evaluate()[0];
  }

  /** For inputs that are a model's parameters, the time and its species, in that order. */
  public double[] at(double[] parameters, double time, double[] species) {
    return at(parameters, time, i -> species[i]);
  }

  public double[] at(double[] parameters, double time, IntToDoubleFunction species) {
    double[] values = Arrays.copyOf(parameters, inputs);
    values[parameters.length] = time;
    for (int first = parameters.length + 1, i = first; i < inputs; i++) {
      values[i] = species.applyAsDouble(i - first);
    }
    return evaluate(values);
  }

  public double[] evaluate(double... values) {
    // With one lane, a row is one number.
    double[] workspace = new double[routine.rows()];
    System.arraycopy(values, 0, workspace, 0, inputs);
    if (times != null) {
      double[] at = times.evaluate(values);
      for (int k = 0; k < at.length; k++) {
        Expr lookup = lookups.get(k);
        workspace[inputs + k] = lookup.series().at(at[k], (int) lookup.value());
      }
    }
    routine.run(workspace, 0);
    int first = inputs + lookups.size();
    return Arrays.copyOfRange(workspace, first, first + outputs);
  }
}
