package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.solver.system.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The array that a stepper works in. Its rows may start at any of the first eight places, so that
 * they can be put on cache lines: a vector that straddles two costs double, and a step a fifth
 * more.
 */
public final class Workspace {
  private static final int LINE = 8;

  public final double[] numbers;

  /** Where lane 0 of row 0 lies. */
  public int origin;

  /** Kernels take only each so-manyth vector of a row, and the others' lanes must be empty. */
  public int spacing = 1;

  private final int size;

  private final @Nullable Column[] occupied;

  /** With room after the rows for {@link #align} to try a kernel on. */
  Workspace(int lanes, int size, int trialSize) {
    this.size = size;
    numbers = new double[size + 2 * LINE + trialSize];
    occupied = new Column[lanes];
  }

  public void run(Kernel kernel) {
    kernel.run(numbers, origin, spacing, 0, 0);
  }

  public void run(Routine routine, double argument) {
    routine.run(numbers, origin, spacing, argument);
  }

  /** Where a row of a lane lies among the numbers. It may change between steps. */
  public int address(int row, int lane) {
    return origin + Row.address(row, occupied.length) + lane;
  }

  /** A lane, or null if it is empty. */
  public @Nullable Column occupied(int lane) {
    return occupied[lane];
  }

  public void occupy(int lane, @Nullable Column column) {
    occupied[lane] = column;
  }

  /**
   * Moves the rows to where a kernel that only copies runs fastest. Java does not tell an array's
   * address, and the collector may move it, so this is timed, and repeated now and then. The
   * numbers do not depend on where they lie.
   */
  void align(Routine copy) {
    long[] times = new long[LINE];
    Arrays.fill(times, Long.MAX_VALUE);
    for (int trial = 0; trial < 3 * LINE; trial++) {
      int from = size + LINE + trial % LINE;
      long began = System.nanoTime();
      for (int repeat = 0; repeat < 32; repeat++) {
        copy.run(numbers, from);
      }
      times[trial % LINE] = Math.min(times[trial % LINE], System.nanoTime() - began);
    }
    int best = origin;
    for (int place = 0; place < LINE; place++) {
      best = times[place] < times[best] ? place : best;
    }
    System.arraycopy(numbers, origin, numbers, best, size);
    origin = best;
  }
}
