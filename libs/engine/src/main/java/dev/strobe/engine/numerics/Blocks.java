package dev.strobe.engine.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The irreducible blocks of a matrix, and the units that balance them (Osborne, 1960). */
public final class Blocks {
  /** Along a ring the balance spreads as heat does, in about the square of its length. */
  private static final int MOST_SWEEPS = 4096;

  private Blocks() {}

  /** For each two indices, whether a chain of entries leads from the first to the second. */
  public static boolean[][] leads(double[][] matrix) {
    int n = matrix.length;
    boolean[][] leads = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        leads[i][j] = i == j || matrix[i][j] != 0;
      }
    }
    for (int via = 0; via < n; via++) {
      for (boolean[] from : leads) {
        for (int to = 0; to < n && from[via]; to++) {
          from[to] |= leads[via][to];
        }
      }
    }
    return leads;
  }

  /** The sets of indices that lead to one another. */
  public static List<int[]> of(double[][] matrix) {
    int n = matrix.length;
    boolean[][] leads = leads(matrix);
    List<int[]> blocks = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int first = i;
      int[] members =
          IntStream.range(0, n).filter(j -> leads[first][j] && leads[j][first]).toArray();
      if (members[0] == i) {
        blocks.add(members);
      }
    }
    return blocks;
  }

  /**
   * Units, as powers of 2, in which each index of an irreducible block takes from the others about
   * as much as it gives them. Rounding must wait for the end, or it adds up along a ring of stages.
   */
  public static double[] balancing(double[][] matrix, int[] members) {
    double[] units = new double[members.length];
    Arrays.fill(units, 1);
    boolean changed = members.length > 1;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < units.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < units.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[members[i]][members[j]]) * (units[j] / units[i]);
          column += j == i ? 0 : Math.abs(matrix[members[j]][members[i]]) * (units[i] / units[j]);
        }
        double factor = Math.sqrt(row) / Math.sqrt(column);
        if (factor > 0 && Double.isFinite(factor) && Math.abs(factor - 1) > 0.01) {
          units[i] *= factor;
          changed = true;
        }
      }
    }
    Arrays.setAll(units, i -> Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * units[i])));
    return units;
  }
}
