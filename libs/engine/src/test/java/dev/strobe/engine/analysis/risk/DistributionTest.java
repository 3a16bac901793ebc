package dev.strobe.engine.analysis.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DistributionTest {
  private static Distribution of(int runs, DoubleSupplier draw) {
    double[] values = DoubleStream.generate(draw).limit(runs).toArray();
    return Distribution.binnedBy(Arrays.copyOf(values, Math.min(runs, 512))).and(values);
  }

  @Test
  void quantilesOfTheFirstSampleAreExactAndTiesStayTies() {
    double[] sample = {0, 0, 0, 0, 0, 0, 1, 3, Double.NaN, 10};
    Distribution all = Distribution.binnedBy(sample).and(sample);

    assertThat(all.count()).isEqualTo(9);
    assertThat(all.quantile(0.5)).isZero();
    assertThat(all.quantile(0.95)).isCloseTo(7.2, within(1e-12));
    assertThat(all.shareUpTo(0)).isCloseTo(6.0 / 9, within(1e-12));
  }

  @Test
  void aMillionValuesFitTheBinsOfFiveHundredAtAnyScale() {
    double[] values = new Random(1).doubles(1_000_000).map(u -> -1e-200 * Math.log(u)).toArray();
    Distribution all = Distribution.binnedBy(Arrays.copyOf(values, 512)).and(values);
    Arrays.sort(values);

    assertThat(all.counts()).hasSize(1025);
    assertThat(all.quantile(0.5) * 1e200).isCloseTo(values[500_000] * 1e200, within(1e-4));
    assertThat(all.sd() * 1e200).isCloseTo(1, within(0.006));
    // The exponential distribution's fourth central moment is 9.
    assertThat(all.sdError() * 1e200).isCloseTo(Math.sqrt(2e-6), within(1e-4));
    assertThat(all.skewness()).isCloseTo(2, within(0.03));
  }

  @Test
  void aMeanThatRareEnormousValuesCarryIsDoubted() {
    Random random = new Random(1);
    for (int runs : new int[] {100, 1000, 100_000}) {
      assertThat(of(runs, () -> Math.exp(5 * random.nextGaussian())).hasHeavyTail()).isTrue();
      assertThat(of(runs, () -> 9 - Math.exp(5 * random.nextGaussian())).hasHeavyTail()).isTrue();
    }
  }

  @Test
  void mildSkewRareExtinctionAndRoundingRaiseNoDoubt() {
    Random random = new Random(1);
    for (int runs : new int[] {2, 10, 30, 100, 1000}) {
      assertThat(of(runs, random::nextGaussian).hasHeavyTail()).isFalse();
      assertThat(of(runs, random::nextExponential).hasHeavyTail()).isFalse();
      assertThat(of(runs, () -> random.nextInt(200) == 0 ? 0 : 50).hasHeavyTail()).isFalse();
      assertThat(of(runs, () -> random.nextInt(200) == 0 ? 1 + 1e-9 : 1).hasHeavyTail()).isFalse();
    }
    assertThat(of(100_000, () -> Math.exp(random.nextGaussian())).hasHeavyTail()).isFalse();
  }

  @Test
  void aLateValueFarBeyondTheFirstSampleOverflowsNothing() {
    Distribution all = of(999, new Random(1)::nextDouble).and(new double[] {1e300});

    assertThat(all.mean() / 1e297).isCloseTo(1, within(1e-12));
    assertThat(all.meanError() / 1e297).isCloseTo(1, within(1e-12));
    assertThat(all.skewness()).isCloseTo(998 / Math.sqrt(999), within(1e-9));
    assertThat(all.hasHeavyTail()).isTrue();
  }
}
