package dev.strobe.engine.solver.system;

import dev.strobe.engine.compile.Routine;
import org.jspecify.annotations.Nullable;

/**
 * One column of a workspace: the numbers of one lane, and the functions that can be evaluated
 * there.
 */
public class Column {
  public final PreparedModel system;
  public final Layout layout;
  public final Evaluators evaluators;

  /** While it slides, its velocity at the latest instant at which the modes were seen to. */
  public @Nullable SlidingVelocity slidingVelocity;

  private final Routine prepare;
  private final Routine[] compiled;
  private final double[] numbers;
  private final int stride;
  private int index;

  protected Column(
      RegimeEquations equations,
      Routine prepare,
      Routine[] compiled,
      double[] numbers,
      int index,
      int stride) {
    system = equations.system;
    layout = equations.layout;
    evaluators = equations.evaluators;
    this.prepare = prepare;
    this.compiled = compiled;
    this.numbers = numbers;
    this.index = index;
    this.stride = stride;
  }

  /** Follows the rows when the workspace has moved them. */
  public final void moveTo(int place) {
    index = place;
  }

  public final double get(int row) {
    return numbers[index + row * stride];
  }

  public final void set(int row, double value) {
    numbers[index + row * stride] = value;
  }

  /** Fills so many rows from an array. */
  public final void set(int row, double[] values, int from, int count) {
    int at = index + row * stride;
    for (int k = 0; k < count; k++, at += stride) {
      numbers[at] = values[from + k];
    }
  }

  public final double exponent(int species) {
    return get(layout.exponents + species);
  }

  public final double offset() {
    return get(layout.offset);
  }

  public final void evaluate(Evaluator evaluator) {
    compiled[evaluator.index].run(numbers, index);
  }

  /** Computes what depends only on parameters and scales. */
  public final void prepare() {
    prepare.run(numbers, index);
  }

  /** Copies a plane of a column, which may be this one, into the current plane. */
  public final void takeCurrent(Column source, int plane) {
    for (int v = 0; v < layout.variables; v++) {
      set(v, source.get(layout.row(plane, v)));
    }
  }
}
