package dev.strobe.engine.dynamics.linear;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.numerics.Blocks;
import dev.strobe.engine.numerics.SchurForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * The eigenvalues of a matrix whose rows and columns may have any units. It is split into its
 * irreducible blocks, and each is balanced, which Hipparchus does not do.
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
    for (int[] members : Blocks.of(matrix)) {
      double[] units = Blocks.balancing(matrix, members);
      double[][] block = new double[members.length][members.length];
      for (int i = 0; i < members.length; i++) {
        for (int j = 0; j < members.length; j++) {
          block[i][j] = matrix[members[i]][members[j]] * (units[j] / units[i]);
        }
      }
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
