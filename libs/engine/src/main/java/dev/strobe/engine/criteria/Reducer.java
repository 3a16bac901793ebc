package dev.strobe.engine.criteria;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.numerics.Quadrature;
import dev.strobe.engine.syntax.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/** One integral or extreme, as a function of the names that it reads. */
final class Reducer {
  private static final int MOST_PERIODS_SPLIT = 256;

  private final Reduction.Kind kind;
  private final List<String> inputs;
  private final CompiledFormulas ends;
  private final CompiledFormulas body;
  private final Memo memo = new Memo(this::compute);

  Reducer(Reduction reduction, Reducers reducers) {
    kind = reduction.kind();
    List<Expr> marks = new ArrayList<>(List.of(reduction.from(), reduction.to()));
    if (kind == Reduction.Kind.INTEGRAL) {
      marks.addAll(reducers.calendar());
    }
    Set<String> read = reducers.inputs(List.of(reduction.body()));
    read.remove(reduction.variable());
    read.addAll(reducers.inputs(marks));
    inputs = List.copyOf(read);
    ends = new CompiledFormulas(inputs, marks, reducers);
    List<String> inner = new ArrayList<>(inputs);
    inner.add(reduction.variable());
    body = new CompiledFormulas(inner, List.of(reduction.body()), reducers);
  }

  List<String> inputs() {
    return inputs;
  }

  double evaluate(double[] values) {
    return memo.get(values);
  }

  private double compute(double[] values) {
    double[] marks = ends.evaluate(values);
    double[] inner = Arrays.copyOf(values, values.length + 1);
    DoubleUnaryOperator function =
        u -> {
          inner[values.length] = u;
          return body.evaluate(inner)[0];
        };
    return switch (kind) {
      case INTEGRAL -> (marks[1] < marks[0] ? -1 : 1) * Quadrature.over(function, pieces(marks));
      case GREATEST -> Supremum.of(function, marks[0], marks[1]);
      case LEAST -> -Supremum.of(u -> -function.applyAsDouble(u), marks[0], marks[1]);
    };
  }

  /** The ends of the interval and, between them, the instants of the periodic pulses. */
  private static double[] pieces(double[] marks) {
    double low = Math.min(marks[0], marks[1]);
    double high = Math.max(marks[0], marks[1]);
    Set<Double> cuts = new TreeSet<>(List.of(low, high));
    if (marks.length > 3 && marks[2] > 0 && high - low <= MOST_PERIODS_SPLIT * marks[2]) {
      double first = Math.floor(low / marks[2]);
      for (int n = 0; n <= Math.ceil((high - low) / marks[2]); n++) {
        for (int i = 3; i < marks.length; i++) {
          double instant = (first + n + marks[i]) * marks[2];
          if (instant > low && instant < high) {
            cuts.add(instant);
          }
        }
      }
    }
    return cuts.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
