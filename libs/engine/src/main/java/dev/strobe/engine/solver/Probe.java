package dev.strobe.engine.solver;

import static dev.strobe.engine.solver.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import java.util.ArrayList;
import java.util.List;

/** Expressions that are evaluated in one lane between steps, each to a mantissa and an exponent. */
final class Probe {
  final int index;
  final Program program = new Program();
  private final int first;

  Probe(int index, List<Scaling.Scaled> values, Layout layout, Symbols symbols) {
    this.index = index;
    this.first = layout.reserve(2 * values.size());
    List<Expr> parts = new ArrayList<>();
    values.forEach(value -> parts.addAll(List.of(value.body(), value.exponent())));
    int row = first;
    Expr now = read(layout.origin).plus(read(layout.offset));
    for (Expr part : symbols.bind(parts, Layout.CURRENT, now)) {
      program.set(new Row(row++), part);
    }
  }

  double mantissa(Lane lane, int k) {
    return lane.get(first + 2 * k);
  }

  double exponent(Lane lane, int k) {
    return lane.get(first + 2 * k + 1);
  }

  /** The k-th value times {@code 2^shift}. */
  double value(Lane lane, int k, double shift) {
    return Scales.shifted(mantissa(lane, k), exponent(lane, k) + shift);
  }
}
