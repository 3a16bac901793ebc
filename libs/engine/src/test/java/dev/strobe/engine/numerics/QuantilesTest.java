package dev.strobe.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  /** Tries both sides of steps of the distribution function, where a guess errs first. */
  private static void assertSteps(IntegerDistribution exact, DoubleUnaryOperator quantile) {
    double sd = Math.sqrt(exact.getNumericalVariance());
    for (double z = -6; z <= 6; z += 0.25) {
      int k = (int) Math.max(0, exact.getNumericalMean() + z * sd);
      double step = exact.cumulativeProbability(k);
      double aside = 1e-3 * Math.min(exact.probability(k), exact.probability(k + 1));
      if (aside > 1e-13) {
        assertThat(quantile.applyAsDouble(step - aside)).isEqualTo(k);
        assertThat(quantile.applyAsDouble(step + aside)).isEqualTo(k + 1);
      }
    }
  }

  @Test
  void binomialQuantilesStepWhereTheDistributionDoes() {
    for (int n : new int[] {1, 7, 60, 61, 100, 333, 2000, 100_000, 10_000_000}) {
      for (double p : new double[] {1e-4, 0.02, 0.1, 0.21, 0.35, 0.5, 0.8, 0.999}) {
        assertSteps(new BinomialDistribution(n, p), u -> Quantiles.binomial(n, p, u));
      }
    }
  }

  @Test
  void poissonQuantilesDoSoTooAndAreThoseOfRareEventsAmongVeryMany() {
    for (double mean : new double[] {1e-3, 1, 29.9, 30.1, 75, 1234.5, 1e6, 2e7}) {
      PoissonDistribution exact = new PoissonDistribution(mean);
      assertSteps(exact, u -> Quantiles.poisson(mean, u));
      assertSteps(exact, u -> Quantiles.binomial(1e15, mean / 1e15, u));
    }
  }

  @Test
  void quantilesRiseFromTheFarthestTailToTheOther() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double n = Math.rint(StrictMath.pow(10, 15 * StrictMath.pow(random.nextDouble(), 3)));
      double p = random.nextDouble();
      double[] shares =
          IntStream.rangeClosed(-80, 80)
              .mapToDouble(k -> k == -80 ? 1e-300 : 1 / (1 + StrictMath.exp(-0.45 * k)))
              .toArray();
      double[] kept = new double[shares.length];
      double[] born = new double[shares.length];
      for (int k = 0; k < shares.length; k++) {
        kept[k] = Quantiles.binomial(n, p, shares[k]);
        born[k] = Quantiles.poisson(n * p, shares[k]);
        assertThat(kept[k]).isBetween(0.0, n);
      }
      assertThat(kept).isSorted();
      assertThat(born).isSorted();
    }
  }

  @Test
  void aPartialIndividualKeepsTheMeanAndAddsItsOwnVariance() {
    double[] draws =
        IntStream.range(0, 100_000)
            .mapToDouble(k -> Quantiles.binomial(2.5, 0.3, (k + 0.5) / 100_000))
            .toArray();
    double sum = 0;
    double squares = 0;
    for (double draw : draws) {
      sum += draw;
      squares += (draw - 0.75) * (draw - 0.75);
    }
    assertThat(sum / draws.length).isCloseTo(0.75, within(1e-4));
    assertThat(squares / draws.length).isCloseTo(2.25 * 0.21, within(1e-4));
    assertThat(draws[draws.length - 1]).isEqualTo(2.5);
  }

  @Test
  void certainCountsAreExactAndImpossibleOnesAreNotNumbers() {
    assertThat(Quantiles.binomial(1e15, 1 + 1e-13, 1e-9)).isEqualTo(1e15);
    assertThat(Quantiles.binomial(1e15, -1e-13, 0.999)).isZero();
    assertThat(Quantiles.binomial(3 - 1e-12, 1, 0.5)).isEqualTo(3);
    assertThat(Quantiles.binomial(2.5, 1, 0.5)).isEqualTo(2.5);
    assertThat(Quantiles.binomial(0, 0.5, 0.999)).isZero();
    assertThat(Quantiles.poisson(0, 0.999)).isZero();
    for (double bad : new double[] {-1e-6, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(Quantiles.binomial(bad, 0.5, 0.5)).isNaN();
      assertThat(Quantiles.binomial(5, bad, 0.5)).isNaN();
      assertThat(Quantiles.poisson(bad, 0.5)).isNaN();
    }
    assertThat(Quantiles.binomial(5, 1.001, 0.5)).isNaN();
    assertThat(Quantiles.poisson(5, Double.NaN)).isNaN();
  }
}
