package dev.strobe.persistence.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.persistence.store.OpenScenarios;
import dev.strobe.persistence.store.ScenarioState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StallDetectorTest {
  private static final long SECOND = 1_000_000_000;

  private final StallDetector stalls = new StallDetector(Duration.ofSeconds(10));
  private long now;

  private static OpenScenarios.Open scenario(long heard, long done) {
    return new OpenScenarios.Open(
        "id", ScenarioState.RUNNING, true, 100, 10, 100, 0, done, 0, heard, 1, "one", "another");
  }

  private boolean stalledAfter(int looks, long seconds, OpenScenarios.Open scenario) {
    for (int i = 0; i < looks; i++) {
      now += seconds * SECOND;
      stalls.observe(List.of(scenario), now);
    }
    return stalls.isStalled(scenario);
  }

  @Test
  void anyEventEndsASilence() {
    assertThat(stalledAfter(9, 1, scenario(1, 0))).isFalse();
    assertThat(stalledAfter(9, 1, scenario(2, 0))).isFalse();
    assertThat(stalledAfter(3, 1, scenario(2, 0))).isTrue();
  }

  @Test
  void eachChangeOfBuildWaitsTwiceAsLongUntilThatIsAStall() {
    var changes = new ArrayList<Integer>();
    for (int second = 0; !stalledAfter(1, 1, scenario(1, 0)); second++) {
      if (stalls.mayChangeBuild(scenario(1, 0))) {
        changes.add(second);
      }
    }

    assertThat(changes).containsExactly(3, 3 + 5, 3 + 5 + 9);
  }

  @Test
  void resultsThatAreTakenBackAndStoredAgainAreNoProgress() {
    stalledAfter(1, 1, scenario(1, 10));
    assertThat(stalls.mayRetry(scenario(1, 10))).isTrue();
    stalledAfter(1, 1, scenario(2, 5));
    assertThat(stalls.mayRetry(scenario(2, 5))).isTrue();
    stalledAfter(1, 1, scenario(3, 10));
    assertThat(stalls.mayRetry(scenario(3, 10))).isFalse();
  }

  @Test
  void timeThatNobodyWatchedDoesNotCount() {
    assertThat(stalledAfter(2, 86_400, scenario(1, 0))).isFalse();
  }

  @Test
  void workIsSentThreeTimesUnlessAResultArrives() {
    stalledAfter(1, 1, scenario(1, 0));
    assertThat(Stream.generate(() -> stalls.mayRetry(scenario(1, 0))).limit(3))
        .containsExactly(true, true, false);

    stalledAfter(1, 1, scenario(2, 10));
    assertThat(stalls.mayRetry(scenario(2, 10))).isTrue();
  }
}
