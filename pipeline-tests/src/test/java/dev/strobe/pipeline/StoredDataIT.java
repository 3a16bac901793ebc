package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.ChunksEvent;
import dev.strobe.messages.event.PackedChunks;
import dev.strobe.messages.event.PackedResults;
import dev.strobe.messages.event.ResultsEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.Zstandard;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class StoredDataIT {
  @Test
  void aScenarioOfTheFirstReleaseCanStillBeDownloadedAndOpened() throws Exception {
    RestClient api = Embedded.shared().api;
    String id = Fixture.event(1, Topic.STATUS, StatusEvent.class).scenario();

    assertThat(api.output(id)).isEqualTo(Fixture.output(1));
    await().until(() -> api.summary(id).path("bytes").asLong() > 0);
    assertThat(api.text("/scenarios/" + id + "/verdict")).contains("Computed");
    assertThat(api.text("/scenarios/" + id + "/text")).startsWith("# A comment");
    assertThat(Scenario.parse(api.text("/scenarios/" + id + "/points/5/scenario")).points())
        .isEqualTo(1);
    assertThat(RestClient.JSON.readTree(api.text("/scenarios/" + id + "/points/5/verdict")))
        .isNotEmpty();
  }

  @Test
  void thePublishedEventsOfTheFirstReleaseCanStillBeRead() throws IOException {
    assertThat(Fixture.event(1, Topic.STATUS, StatusEvent.class).points()).isEqualTo(6);
    assertThat(Fixture.output(1).trajectory())
        .contains(Fixture.event(1, Topic.TRAJECTORIES, ChunksEvent.class).chunks().get(0).csv());
    assertThat(Fixture.output(1).results())
        .contains(new String(Fixture.event(1, Topic.RESULTS, ResultsEvent.class).lines(), UTF_8));
  }

  /** LifecycleIT opens the database of this format. */
  @Test
  void soCanThoseOfFormatTwo() throws IOException {
    assertThat(Fixture.event(2, Topic.STATUS, StatusEvent.class).plan().table().total())
        .isEqualTo(3);
    assertThat(Fixture.output(2).trajectory())
        .contains(
            new String(
                Zstandard.unpack(
                    Fixture.event(2, Topic.TRAJECTORIES, PackedChunks.class)
                        .pieces()
                        .get(0)
                        .frame()),
                UTF_8));
    assertThat(Fixture.output(2).results())
        .contains(
            new String(
                Zstandard.unpack(Fixture.event(2, Topic.RESULTS, PackedResults.class).frame()),
                UTF_8));
  }
}
