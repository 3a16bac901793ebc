package dev.strobe.engine.solver.noise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class RandomNumbersTest {
  @Test
  void normalNumbersHaveTheRightDistributionFarIntoTheTails() {
    int draws = 4_000_000;
    long[] counts = new long[34];
    for (int k = 0; k < draws; k++) {
      double x = RandomNumbers.normal(RandomNumbers.key(0, k % 1000), k / 1000);
      counts[(int) Math.max(0, Math.min(33, Math.floor(4 * x) + 17))]++;
    }
    NormalDistribution normal = new NormalDistribution();
    double chiSquared = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      double expected =
          draws
              * normal.probability(
                  bin == 0 ? -40 : (bin - 17) / 4.0, bin == 33 ? 40 : (bin - 16) / 4.0);
      chiSquared += Math.pow((double) counts[bin] - expected, 2) / expected;
    }
    // With 33 degrees of freedom, 64 is passed once in a thousand times.
    assertThat(chiSquared).isLessThan(64);
  }

  @Test
  void generatedCodeDrawsPairsOfIndependentNormalNumbers() {
    Formulas pair =
        Formulas.of(
            List.of("key", "counter"),
            RandomWords.normals(RandomWords.word(Expr.symbol("key"), Expr.symbol("counter"))));
    double[][] drawn =
        IntStream.range(0, 100_000)
            .mapToObj(k -> pair.evaluate(RandomWords.key(RandomNumbers.of("a")), k))
            .toArray(double[][]::new);
    // A sum is normal with the summed variance only if its terms are independent.
    double[] sums =
        IntStream.range(1, drawn.length / 2)
            .mapToDouble(
                k -> (drawn[2 * k][0] + drawn[2 * k][1] + drawn[2 * k - 1][0]) / Math.sqrt(3))
            .toArray();

    for (double[] sample :
        List.of(sums, Arrays.stream(drawn).mapToDouble(each -> each[1]).toArray())) {
      assertThat(
              new KolmogorovSmirnovTest()
                  .kolmogorovSmirnovStatistic(new NormalDistribution(), sample))
          .isLessThan(1.95 / Math.sqrt(sample.length));
    }
  }
}
