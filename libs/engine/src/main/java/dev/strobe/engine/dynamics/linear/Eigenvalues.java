package dev.strobe.engine.dynamics.linear;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.numerics.SchurForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * The eigenvalues of a matrix whose rows and columns may have any units. It is split into its
 * irreducible blocks, and each is balanced (Osborne, 1960), which Hipparchus does not do.
 */
public final class Eigenvalues {
  private static final Comparator<Complex> BY_REAL_PART =
      Comparator.comparingDouble(Complex::getReal)
          .thenComparingDouble(Complex::getImaginary)
          .reversed();

  private Eigenvalues() {}

  /**
   * By falling real part; none if they cannot be found. A real part that is only the rounding of
   * its block is 0.
   */
  public static List<Complex> of(double[][] matrix) {
    List<Complex> all = new ArrayList<>();
    for (int[] members : blocks(matrix)) {
      double[][] block = new double[members.length][];
      Arrays.setAll(
          block, i -> Arrays.stream(members).mapToDouble(j -> matrix[members[i]][j]).toArray());
      balance(block);
      double largest = Arrays.stream(block).mapToDouble(Norms::maximum).max().orElseThrow();
      double scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
      List<Complex> found = Double.isFinite(largest) ? Eigenvalues.scaled(block, scale) : List.of();
      if (found.isEmpty()) {
        return List.of();
      }
      for (Complex value : found) {
        double real = Math.abs(value.getReal()) <= 1e-12 ? 0 : value.getReal();
        all.add(new Complex(real * scale, value.getImaginary() * scale));
      }
    }
    all.sort(BY_REAL_PART);
    return all;
  }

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
  private static List<int[]> blocks(double[][] matrix) {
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

  private static void balance(double[][] block) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 100; sweep++) {
      changed = false;
      for (int i = 0; i < block.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < block.length; j++) {
          row += j == i ? 0 : Math.abs(block[i][j]);
          column += j == i ? 0 : Math.abs(block[j][i]);
        }
        int twos = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        for (int j = 0; j < block.length && twos != 0; j++) {
          if (j != i) {
            block[i][j] = Math.scalb(block[i][j], -twos);
            block[j][i] = Math.scalb(block[j][i], twos);
            changed = true;
          }
        }
      }
    }
  }

  /** The eigenvalues of a matrix divided by a scale; none if the iteration does not converge. */
  public static List<Complex> scaled(double[][] matrix, double scale) {
    return SchurForm.eigenvalues(
        Arrays.stream(matrix)
            .map(row -> MathArrays.scale(1 / scale, row))
            .toArray(double[][]::new));
  }

  /** The time in which the fastest mode changes e-fold or turns a radian, at most the duration. */
  public static double fastestTime(Dynamics dynamics, Orbit stretch) {
    double fastest =
        of(Magnitudes.of(dynamics).jacobian(stretch)).stream()
            .mapToDouble(Complex::norm)
            .max()
            .orElse(0);
    return Math.min(stretch.duration(), 1 / fastest);
  }
}
