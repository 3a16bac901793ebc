package dev.strobe.messages.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class FairQueueTest {
  @Test
  void aNewScenarioGoesAheadOfOneThatHasHadItsTurn() throws InterruptedException {
    var queue = new FairQueue<String>(100);
    for (String item : List.of("a1", "a2", "a3")) {
      queue.put("a", item, 1);
    }
    assertThat(queue.take()).contains("a1");

    queue.put("b", "b1", 1);
    queue.put("b", "b2", 1);

    assertThat(List.of(queue.take(), queue.take(), queue.take(), queue.take()))
        .map(Optional::orElseThrow)
        .containsExactly("b1", "a2", "b2", "a3");
  }

  @Test
  void aFullQueueHoldsTheReaderBackUntilItemsAreDropped() throws InterruptedException {
    var queue = new FairQueue<String>(10);
    queue.put("a", "large", 10);
    var reader =
        new java.util.concurrent.FutureTask<>(
            () -> {
              queue.put("a", "next", 1);
              return queue.size();
            });
    new Thread(reader).start();
    assertThatThrownBy(() -> reader.get(200, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);

    queue.drop("large"::equals);

    assertThat(queue.take()).contains("next");
  }
}
