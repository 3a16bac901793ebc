package dev.strobe.engine.solver.system;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.scale.ScaledExpressions;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import java.util.ArrayList;
import java.util.List;

/** Expressions that are evaluated in one lane between steps, each to a mantissa and an exponent. */
public final class Evaluator {
  final int index;
  final Program program = new Program();

  /** Each value's mantissa and exponent in turn, as formulas of the rows. */
  final List<Expr> parts;

  private final int first;

  Evaluator(int index, List<ScaledExpressions.Scaled> values, Layout layout, Symbols symbols) {
    this.index = index;
    this.first = layout.reserve(2 * values.size());
    List<Expr> unbound = new ArrayList<>();
    values.forEach(value -> unbound.addAll(List.of(value.body(), value.exponent())));
    int row = first;
    parts = symbols.bind(unbound, Layout.CURRENT, layout.now());
    for (Expr part : parts) {
      program.set(new Row(row++), part);
    }
  }

  public double mantissa(Column lane, int k) {
    return lane.get(first + 2 * k);
  }

  public double exponent(Column lane, int k) {
    return lane.get(first + 2 * k + 1);
  }

  /** The k-th value times {@code 2^shift}. */
  public double value(Column lane, int k, double shift) {
    return ScaledNumbers.shifted(mantissa(lane, k), exponent(lane, k) + shift);
  }
}
