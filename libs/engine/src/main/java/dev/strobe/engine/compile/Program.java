package dev.strobe.engine.compile;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Interruption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Assignments to rows that happen all at once: every expression reads the rows as they were.
 *
 * <p>A program uses only operations that IEEE 754 rounds exactly, and its scalar and vector forms
 * do the same ones. So a lane's bits depend on neither the form, the machine nor the JIT.
 */
public final class Program {
  /** A number that is the same in all lanes, given at each call. */
  public static final Expr ARGUMENT = Expr.symbol("#argument");

  /** Vector calls to a kernel. Java 17's JIT stops inlining, and boxes, at about twice as many. */
  private static final int VECTOR_CALLS = 64;

  /** Operations to a scalar kernel, which keeps it under the 8000 bytes that the JIT accepts. */
  private static final int SCALAR_CALLS = 400;

  /** Which lanes of a row one call runs, and how. */
  public enum Form {
    ONE_LANE,
    SCALARS,
    /** The lanes must fill whole vectors. */
    VECTORS
  }

  private final Map<Row, Expr> assignments = new LinkedHashMap<>();

  /** How many lanes a vector holds on this processor. */
  public static int vectorLength() {
    return VectorWriter.LENGTH;
  }

  public Program set(Row row, Expr value) {
    assignments.put(row, value);
    return this;
  }

  public Program set(List<Row> rows, List<Expr> values) {
    IntStream.range(0, rows.size()).forEach(k -> set(rows.get(k), values.get(k)));
    return this;
  }

  /** What the program assigns to a row; the row's own value if it leaves it alone. */
  public Expr get(Row row) {
    return assignments.getOrDefault(row, row.value());
  }

  /** Adds the other program's assignments. */
  public Program and(Program other) {
    assignments.putAll(other.assignments);
    return this;
  }

  public int operations() {
    return Expr.nodes(assignments.values()).size();
  }

  /** This program in elementary operations, with its expressions passed through a rewriting. */
  public Program lowered(UnaryOperator<List<Expr>> rewriting) {
    List<Expr> values = rewriting.apply(Elementary.lower(List.copyOf(assignments.values())));
    Program lowered = new Program();
    int next = 0;
    for (Row row : assignments.keySet()) {
      lowered.set(row, values.get(next++));
    }
    return lowered;
  }

  /**
   * Generates the classes.
   *
   * @param lanes the length of a row
   * @param rows how many rows are in use; the routine may take scratch rows after them
   */
  public Routine compile(int lanes, Form form, int rows) {
    boolean vector = form == Form.VECTORS;
    Schedule schedule =
        new Schedule(
            lowered(UnaryOperator.identity()).assignments,
            vector ? VECTOR_CALLS : SCALAR_CALLS,
            rows);
    List<Kernel> kernels = new ArrayList<>();
    for (List<Schedule.Instruction> loop : schedule.loops()) {
      if (!kernels.isEmpty()) {
        Interruption.check();
      }
      KernelWriter writer = vector ? new VectorWriter(lanes) : new ScalarWriter(lanes);
      kernels.add(writer.write(loop, form == Form.ONE_LANE ? 1 : lanes));
    }
    return new Routine(kernels, schedule.rows());
  }
}
