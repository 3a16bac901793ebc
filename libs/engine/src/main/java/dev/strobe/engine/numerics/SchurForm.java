package dev.strobe.engine.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The eigenvalues of a real matrix, read off its real Schur form and checked by the residual.
 *
 * <p>Hipparchus's {@code EigenDecompositionNonSymmetric} must not be used. It tells the blocks of
 * the form apart by another threshold than the one at which the form was deflated, and between the
 * two it returns two real eigenvalues as a complex pair.
 */
public final class SchurForm {
  /** An entry below the diagonal that is no larger, next to the matrix's norm, is only rounding. */
  private static final double ROUNDING = 1e-15;

  /** The eigenvalues must be exact for a matrix that differs by no more than this share. */
  private static final double RESIDUAL = 1e-12;

  private SchurForm() {}

  /** In no order; none if they cannot be found. */
  public static List<Complex> eigenvalues(double[][] entries) {
    if (entries.length == 1) {
      return List.of(new Complex(entries[0][0]));
    }
    RealMatrix matrix = new Array2DRowRealMatrix(entries, false);
    List<Complex> found = checked(matrix);
    // The iteration can stall on a matrix and not on its transpose.
    return found.isEmpty() ? checked(matrix.transpose()) : found;
  }

  private static List<Complex> checked(RealMatrix matrix) {
    SchurTransformer schur;
    try {
      schur = new SchurTransformer(matrix);
    } catch (MathRuntimeException stalled) {
      return List.of();
    }
    double norm = matrix.getNorm1();
    double[][] form = schur.getT().getData();
    List<Complex> values = new ArrayList<>();
    while (values.size() < form.length) {
      int at = values.size();
      double below = below(form, at);
      values.addAll(
          below > ROUNDING * norm && below >= below(form, at + 1)
              ? ofBlock(form[at][at], form[at][at + 1], form[at + 1][at], form[at + 1][at + 1])
              : List.of(new Complex(form[at][at])));
      for (int row = values.size(); row < form.length; row++) {
        Arrays.fill(form[row], at, values.size(), 0);
      }
    }
    RealMatrix rebuilt =
        schur.getP().multiply(new Array2DRowRealMatrix(form, false)).multiply(schur.getPT());
    return rebuilt.subtract(matrix).getNorm1() <= RESIDUAL * form.length * norm
        ? values
        : List.of();
  }

  private static double below(double[][] form, int column) {
    return column + 1 < form.length ? Math.abs(form[column + 1][column]) : 0;
  }

  /** Of the matrix with the rows (a, b) and (c, d), whether they are real or not. */
  private static List<Complex> ofBlock(double a, double b, double c, double d) {
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + b * c;
    double root = Math.sqrt(Math.abs(discriminant));
    return discriminant < 0
        ? List.of(new Complex(mean, root), new Complex(mean, -root))
        : List.of(new Complex(mean + root), new Complex(mean - root));
  }
}
