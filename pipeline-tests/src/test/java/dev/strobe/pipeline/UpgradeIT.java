package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.messages.event.Topic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** From the previous release, whose built checkout -Dstrobe.released names, to this one. */
@Tag("operations")
class UpgradeIT {
  private static final String MAP = Samples.stabilityMap(1000);

  // Both must be long enough to be under way, on a fast machine too, when services are replaced.
  // The runs of the sweep are short: long ones advance abreast, and all end at once.
  private static final String ANALYSIS = Samples.basins(24_000);
  private static final String SWEEP = Samples.figureSixInFull(131_072, 1000);

  private static Path released() throws InterruptedException {
    Path build = Path.of(System.getProperty("strobe.released", "target/released"));
    OutsidePrograms.require(
        "A built checkout of the previous release in " + build,
        "test",
        "-f",
        ChildJvm.jar(build, "services/persistence").toString());
    return build;
  }

  @Test
  void aRollingUpgradeKeepsAMillionResultsAndEndsTheSweepThatIsUnderWay() throws Exception {
    Path released = released();
    try (var deployment = new Deployment(Map.of("STROBE_THREADS", "2"))) {
      var services = new ArrayList<Deployment.Service>();
      for (String name :
          List.of("persistence", "persistence", "scenario", "integration", "floquet")) {
        services.add(deployment.add(name, Map.of()).start(released));
      }
      services.forEach(Deployment.Service::awaitReady);
      RestClient first = services.get(0).api;
      RestClient second = services.get(1).api;
      Timing.Run map = Timing.throughPipeline(first, MAP);
      String stored = Timing.digest(first, map);
      String sweep = first.submit(SWEEP);

      first.awaitSummary(sweep, summary -> summary.get("done").asLong() > 0);
      for (Deployment.Service service : services.subList(2, 5)) {
        service.child().signal("TERM");
        service.child().awaitExit();
      }
      for (Deployment.Service service : services.subList(0, 2)) {
        RestClient other = service == services.get(0) ? second : first;
        service.child().signal("TERM");
        service.child().awaitExit();
        assertThat(other.summary(sweep).get("state").asText()).isEqualTo("running");
        service.start().awaitReady();
      }
      for (Deployment.Service service : services.subList(2, 5)) {
        service.start();
      }

      assertThat(Timing.digest(second, map)).isEqualTo(stored);
      assertThat(second.summary(map.id()).get("done").asInt()).isEqualTo(1_000_000);
      JsonNode end = first.awaitEnd(sweep);
      System.out.println(
          "The sweep ended "
              + end
              + "; the migration took "
              + deployment.query(
                  "select execution_time from flyway_schema_history where version = '4'")
              + " ms");
      assertWhole(first.output(sweep), end);
      assertThat(deployment.broker.topics.read(Topic.DEAD_LETTERS)).isEmpty();
      assertThat(second.output(second.submit(Samples.GRID))).isEqualTo(RunOutput.of(Samples.GRID));
    }
  }

  @Test
  void anAnalysisThatThePreviousReleaseLeftHalfDoneGivesTheResultOfThisOne() throws Exception {
    Path released = released();
    try (var deployment = new Deployment(Map.of())) {
      var earlier = new ArrayList<Deployment.Service>();
      for (String name : List.of("scenario", "integration", "floquet")) {
        earlier.add(deployment.add(name, Map.of()).start(released));
      }
      Deployment.Service floquet = earlier.get(2);
      earlier.add(deployment.add("persistence", Map.of()).start(released).awaitReady());
      RestClient api = earlier.get(3).api;
      String id = api.submit(ANALYSIS);
      floquet
          .child()
          .awaitWhileAlive(
              () -> lastSlice(deployment, id) > 1 || api.summary(id).hasNonNull("ended"));
      floquet.child().close();
      assertThat(api.summary(id).get("done").asInt()).isZero();
      earlier.forEach(service -> service.child().close());

      for (Deployment.Service service : earlier) {
        service.start();
      }

      RunOutput expected = RunOutput.of(ANALYSIS);
      assertThat(api.output(id)).isEqualTo(expected);
    }
  }

  private static int lastSlice(Deployment deployment, String id) {
    return deployment.broker.topics.read(Topic.ENDS, id).stream()
        .mapToInt(record -> TopicClient.json(record).get("slice").asInt())
        .max()
        .orElse(0);
  }

  /** Two releases may differ in the last digits, so the bytes are not compared. */
  private static void assertWhole(RunOutput output, JsonNode summary) {
    assertThat(
            output
                .results()
                .lines()
                .map(line -> Long.parseLong(line.replaceFirst("\\D+(\\d+).*", "$1")))
                .toList())
        .isEqualTo(LongStream.range(0, summary.get("points").asLong()).boxed().toList());
    assertThat(output.trajectory().lines().count())
        .isEqualTo(1 + summary.get("trajectoryRows").asLong());
  }
}
