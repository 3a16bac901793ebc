package dev.strobe.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class SchurFormTest {
  @Test
  void realEigenvaluesNearOneStayReal() {
    Random random = new Random(22);
    for (int trial = 0; trial < 3000; trial++) {
      int n = 3 + trial % 8;
      double[] wanted = random.doubles(n, 0.8, 1.2).sorted().toArray();
      RealMatrix change = MatrixUtils.createRealIdentityMatrix(n);
      for (int k = 0; k < n * n; k++) {
        change.addToEntry(k / n, k % n, 0.3 * random.nextGaussian() / n);
      }
      RealMatrix matrix =
          change
              .multiply(MatrixUtils.createRealDiagonalMatrix(wanted))
              .multiply(MatrixUtils.inverse(change));

      List<Complex> found = SchurForm.eigenvalues(matrix.getData());

      assertThat(found).allMatch(value -> value.getImaginary() == 0);
      assertThat(found.stream().mapToDouble(Complex::getReal).sorted().toArray())
          .containsExactly(wanted, within(1e-12));
    }
  }

  @Test
  void aCycleOfStagesHasTheRootsOfUnity() {
    for (int n = 2; n <= 12; n++) {
      double[][] shift = new double[n][n];
      for (int i = 0; i < n; i++) {
        shift[(i + 1) % n][i] = 1;
      }
      int stages = n;

      assertThat(SchurForm.eigenvalues(shift))
          .hasSize(n)
          .doesNotHaveDuplicates()
          .allMatch(value -> value.pow(stages).subtract(1).norm() < 1e-12);
    }
  }

  @Test
  void aMatrixThatIsNotFiniteHasNone() {
    assertThat(SchurForm.eigenvalues(new double[][] {{1, Double.NaN}, {2, 3}})).isEmpty();
  }
}
