package dev.strobe.engine.properties.inquiry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StatedTest {
  @Test
  void aNumberWithoutAnErrorMustHaveSixDigits() {
    assertThat(new Stated(1.234564e-9, 0).refutedBy(1.23456e-9)).isEmpty();
    assertThat(new Stated(1.23457e-9, 0).refutedBy(1.23456e-9)).isPresent();
  }

  @Test
  void anErrorIsABound() {
    assertThat(new Stated(1, 0.1).refutedBy(1.09)).isEmpty();
    assertThat(new Stated(1, 0.1).refutedBy(1.11)).isPresent();
  }

  @Test
  void underChanceABoundMayBeMissedByHalf() {
    assertThat(new Stated(1, 0.1).underChance().refutedBy(1.14)).isEmpty();
    assertThat(new Stated(1, 0.1).underChance().refutedBy(1.16)).isPresent();
  }

  @Test
  void aNullIsRefutedByAnyNumber() {
    assertThat(new Stated(Double.NaN, 0).refutedBy(1)).isPresent();
  }
}
