package dev.strobe.messages.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.WorkItem;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RepeatFilterTest {
  private final RepeatFilter chains = new RepeatFilter();

  private static WorkItem item(long chain, int attempt, int slice) {
    return new WorkItem(
        "0123456789abcdef0123",
        new PackedScenario(""),
        0,
        chain,
        attempt,
        "",
        chain,
        1,
        slice,
        0,
        new byte[0],
        null,
        null);
  }

  private boolean runs(WorkItem work) {
    return chains.once(work, () -> {});
  }

  @Test
  void aRepeatAndALateItemAreDroppedButAnotherChainIsNot() {
    assertThat(
            Stream.of(item(0, 0, 3), item(0, 0, 3), item(0, 0, 1), item(8, 0, 1), item(0, 0, 4))
                .map(this::runs))
        .containsExactly(true, false, false, true, true);
  }

  @Test
  void aNewAttemptTakesThePlaceOfTheOld() {
    assertThat(Stream.of(item(0, 0, 5), item(0, 1, 0), item(0, 0, 6)).map(this::runs))
        .containsExactly(true, true, false);
  }

  @Test
  void aRepeatWaitsForTheRunningItemAndStepsInIfThatBreaksOff() {
    var repeat = new AtomicReference<CompletableFuture<Boolean>>();

    assertThatThrownBy(
            () ->
                chains.once(
                    item(0, 0, 0),
                    () -> {
                      repeat.set(CompletableFuture.supplyAsync(() -> runs(item(0, 0, 0))));
                      assertThatThrownBy(() -> repeat.get().get(200, TimeUnit.MILLISECONDS))
                          .isInstanceOf(TimeoutException.class);
                      throw new IllegalStateException("broken off");
                    }))
        .hasMessage("broken off");

    assertThat(repeat.get().join()).isTrue();
  }
}
