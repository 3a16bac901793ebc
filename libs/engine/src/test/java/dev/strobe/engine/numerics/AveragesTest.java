package dev.strobe.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class AveragesTest {
  private static Estimate slope(DoubleUnaryOperator series, int time) {
    Averages averages = new Averages(new double[Averages.size(1)], 0, 1);
    for (int t = 0; t < time; t++) {
      double growth = series.applyAsDouble(t + 1) - series.applyAsDouble(t);
      averages.add((t + 0.5) / time, 1, index -> growth);
    }
    return averages.of(0);
  }

  @Test
  void rhythmsAverageOutFarFasterThanInAPlainMean() {
    Estimate rate = slope(t -> 1e-4 * t + Math.sin(t) + Math.cos(Math.sqrt(2) * t), 2000);

    assertThat(rate.agreesWith(Estimate.exact(1e-4))).isTrue();
    assertThat(rate.error()).isLessThan(1e-7);
  }

  @Test
  void aSeasonLongerThanTheStretchShowsInTheError() {
    assertThat(slope(t -> 100 * Math.sin(t / 500), 2000).sign()).isZero();
  }

  @Test
  void tooFewNotesGiveNoSign() {
    assertThat(slope(t -> t, 3).sign()).isZero();
  }
}
