package dev.strobe.engine.solver.stiff;

import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.numerics.SchurForm;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.system.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * Finds the columns of the tangent that lie along very fast decay. No long step can follow them, so
 * they are left out of its error, and their decay is taken from the Jacobian instead. A column
 * counts only once the frame has sorted itself: no slow column may still lean towards it.
 */
record FastModes(Layout layout, StiffRows rows, Expr[][] jacobian) {
  /** Without a period, a mode is fast if it is within this factor of the fastest. */
  private static final double GAP = 30;

  /** How far a fast column may follow from an earlier slow one, and a later slow one from it. */
  private static final double SORTED = 1e-3;

  private static final double APART = 1e-12;

  /** Writes their rates, and 0 for the others. The Jacobian's rows must have been filled. */
  void mark(Workspace workspace, int lane) {
    int n = layout.columns;
    IntToDoubleFunction get = row -> workspace.numbers[workspace.address(row, lane)];
    double[][] rates = rates(get);
    double fastest = IntStream.range(0, n).mapToDouble(c -> -rates[c][c]).max().orElseThrow();
    double threshold =
        Double.isNaN(get.applyAsDouble(rows.threshold))
            ? Math.max(0, fastest / GAP)
            : get.applyAsDouble(rows.threshold);
    boolean sorted = true;
    for (int c = 0; c < n; c++) {
      for (int k = 0; k < n && -rates[c][c] > threshold; k++) {
        boolean slow = -rates[k][k] <= threshold;
        sorted &=
            !slow || Math.abs(k < c ? rates[c][k] / SORTED : rates[k][c] / APART) <= -rates[c][c];
      }
    }
    int[] candidates = IntStream.range(0, n).filter(c -> -rates[c][c] > threshold).toArray();
    sorted = sorted && (candidates.length < 2 || holdsOnlyFastModes(rates, candidates, threshold));
    workspace.numbers[workspace.address(rows.unsorted, lane)] = sorted ? 0 : fastest;
    for (int c = 0; c < n; c++) {
      boolean fast = sorted && -rates[c][c] > threshold;
      workspace
              .numbers[
              workspace.address(layout.row(StiffRows.FAST_RATES, layout.tangent(0, c)), lane)] =
          fast ? rates[c][c] : 0;
    }
  }

  /**
   * Amends the error of a proposed step. One that is long for a frame which has yet to sort itself
   * is rejected. And what a slow column gains along an earlier fast mode is taken out of it again
   * at once. That mode lies in the span of its own column and all those before it.
   */
  void amendError(Workspace workspace, int lane) {
    int n = layout.columns;
    double[] numbers = workspace.numbers;
    IntBinaryOperator error =
        (i, c) -> workspace.address(layout.row(EulerPrograms.ERROR, layout.tangent(i, c)), lane);
    IntToDoubleFunction get = row -> numbers[workspace.address(row, lane)];
    if (get.applyAsDouble(rows.unsorted) * get.applyAsDouble(layout.step) > StiffRows.UNRESOLVED) {
      numbers[error.applyAsInt(0, 0)] = 1e100;
      return;
    }
    int nextFast = n;
    for (int k = n - 1; k >= 0; k--) {
      if (get.applyAsDouble(layout.row(StiffRows.FAST_RATES, layout.tangent(0, k))) < 0) {
        nextFast = k;
      }
      for (int c = nextFast + 1; c < n; c++) {
        double along = 0;
        for (int i = 0; i < n; i++) {
          double weight = get.applyAsDouble(layout.weights + i);
          along +=
              (numbers[error.applyAsInt(i, c)] * weight)
                  * (get.applyAsDouble(layout.tangent(i, k)) * weight);
        }
        for (int i = 0; i < n; i++) {
          numbers[error.applyAsInt(i, c)] -= along * get.applyAsDouble(layout.tangent(i, k));
        }
      }
    }
  }

  /**
   * After a pulse each of two columns may be half slow and half fast, and so look fast by itself.
   */
  private static boolean holdsOnlyFastModes(double[][] rates, int[] columns, double threshold) {
    RealMatrix block = new Array2DRowRealMatrix(rates, false).getSubMatrix(columns, columns);
    double norm = block.getNorm1();
    List<Complex> values = SchurForm.eigenvalues(block.scalarMultiply(1 / norm).getData());
    return !values.isEmpty()
        && values.stream().allMatch(value -> -value.getReal() * norm > threshold / 2);
  }

  /** The Jacobian in the frame's own orthonormal columns. */
  private double[][] rates(IntToDoubleFunction get) {
    int n = layout.columns;
    double[][] columns = new double[n][n];
    double[] weights = new double[n];
    Arrays.setAll(
        weights,
        i -> get.applyAsDouble(rows.relative + i) > 0 ? 1 : get.applyAsDouble(layout.weights + i));
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        columns[i][j] =
            get.applyAsDouble(layout.tangent(i, j)) * get.applyAsDouble(layout.weights + i);
        Expr entry = jacobian[i][j];
        matrix[i][j] =
            (entry.isNumber() ? entry.value() : get.applyAsDouble(Row.of(entry).index()))
                * weights[i]
                / weights[j];
      }
    }
    RealMatrix frame = new Array2DRowRealMatrix(columns, false);
    return frame
        .transposeMultiply(new Array2DRowRealMatrix(matrix, false).multiply(frame))
        .getData();
  }
}
