package dev.strobe.persistence.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BatchWindowTest {
  @Test
  void itFollowsTheThreadsWithinItsLimitsUnlessItIsFixed() {
    var window = new BatchWindow(OptionalInt.empty());

    assertThat(LongStream.of(0, 100, 1_000_000).mapToObj(window::size))
        .containsExactly(64, 400, 65_536);
    assertThat(new BatchWindow(OptionalInt.of(8)).size(100)).isEqualTo(8);
  }
}
