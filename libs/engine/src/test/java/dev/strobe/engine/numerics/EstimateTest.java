package dev.strobe.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void aSignIsGivenOnlyBeyondTheError() {
    assertThat(new Estimate(-2, 1).isNegative()).isTrue();
    assertThat(new Estimate(2, 1).isNegative()).isFalse();
    assertThat(new Estimate(-1, 1).isNegative()).isNull();
    assertThat(new Estimate(-1, Double.NaN).isNegative()).isNull();
    assertThat(Estimate.UNKNOWN.isNegative()).isNull();
    assertThat(Estimate.BOTTOMLESS.isNegative()).isTrue();
  }

  @Test
  void theLargerOfTwoAllowsForTheOtherBeingLarger() {
    Estimate largest = new Estimate(-1, 0.1).max(new Estimate(-2, 3));

    assertThat(largest).isEqualTo(new Estimate(-1, 2));
  }

  @Test
  void aRoughOrMissingValueRefutesNothing() {
    Estimate claim = new Estimate(1, 0.1);

    assertThat(new Estimate(-1, 0.1).refutes(claim)).isTrue();
    assertThat(new Estimate(-1, 2).refutes(claim)).isFalse();
    assertThat(Estimate.UNKNOWN.refutes(claim)).isFalse();
  }

  @Test
  void theErrorOfAMeanFailsAboutOnceInAThousandSamples() {
    Random random = new Random(1);

    long misses =
        IntStream.range(0, 10_000)
            .mapToObj(k -> random.doubles(16).map(unused -> random.nextGaussian()).toArray())
            .filter(sample -> Estimate.ofMean(sample, new double[0][]).sign() != 0)
            .count();

    assertThat(misses).isBetween(2L, 22L);
  }

  @Test
  void aControlTakesOutTheScatterThatItExplains() {
    Random random = new Random(2);
    double[][] controls = new double[16][1];
    double[] sample = new double[16];
    for (int k = 0; k < sample.length; k++) {
      controls[k][0] = random.nextGaussian();
      sample[k] = 3 + 10 * controls[k][0] + 0.01 * random.nextGaussian();
    }

    Estimate mean = Estimate.ofMean(sample, controls);

    assertThat(mean.error()).isLessThan(0.02);
    assertThat(mean.agreesWith(Estimate.exact(3))).isTrue();
  }
}
