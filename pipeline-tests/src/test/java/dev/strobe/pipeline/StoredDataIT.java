package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.Chunks;
import dev.strobe.messages.event.Demand;
import dev.strobe.messages.event.Event;
import dev.strobe.messages.event.Results;
import dev.strobe.messages.event.Status;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.Wire;
import dev.strobe.messages.event.Work;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class StoredDataIT {
  private static String stored(String name) throws IOException {
    return Files.readString(Fixture.FIRST.resolve(name));
  }

  private static <E extends Event> E event(Topic topic, Class<E> kind) throws IOException {
    return Wire.read(stored(topic.address() + ".json").getBytes(UTF_8), kind);
  }

  @Test
  void aScenarioOfTheFirstReleaseCanStillBeDownloadedAndOpened() throws Exception {
    Api api = Embedded.shared().api;
    String id = event(Topic.STATUS, Status.class).scenario();

    assertThat(api.output(id))
        .isEqualTo(new Output(stored("results.jsonl"), stored("trajectory.csv")));
    assertThat(api.text("/scenarios/" + id + "/text")).startsWith("# A comment");
    assertThat(Scenario.parse(api.text("/scenarios/" + id + "/points/5/scenario")).points())
        .isEqualTo(1);
    assertThat(Api.JSON.readTree(api.text("/scenarios/" + id + "/points/5/verdict"))).isNotEmpty();
  }

  @Test
  void theEventsOfTheFirstReleaseCanStillBeRead() throws IOException {
    assertThat(event(Topic.STATUS, Status.class).points()).isEqualTo(6);
    assertThat(event(Topic.DEMANDS, Demand.class).to()).isEqualTo(6);
    assertThat(Scenario.parse(event(Topic.BATCHES, Work.class).definition().json()).points())
        .isEqualTo(6);
    assertThat(event(Topic.ENDS, Work.class).state()).isNotEmpty();
    assertThat(stored("trajectory.csv"))
        .contains(event(Topic.TRAJECTORIES, Chunks.class).chunks().get(0).csv());
    assertThat(stored("results.jsonl"))
        .contains(new String(event(Topic.RESULTS, Results.class).lines(), UTF_8));
  }
}
