package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.embedded.Postgres;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleIT {
  private static final String SWEEP = Samples.figureSixInFull(512, 2000);
  private static final Map<String, String> SMALL_BATCHES = Map.of("STROBE_BATCH_SIZE", "16");

  private static String submitAndAwaitSome(Api api) {
    String id = api.submit(SWEEP);
    JsonNode summary = api.awaitSummary(id, now -> now.get("done").asInt() > 0);
    assertThat(summary.get("state").asText()).isEqualTo("running");
    return id;
  }

  private static void awaitNoProcessOn(Path data) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () ->
                assertThat(
                        ProcessHandle.allProcesses()
                            .map(process -> process.info().commandLine().orElse("")))
                    .noneMatch(line -> line.contains(data.toString())));
  }

  @Test
  void aKilledPipelineLeavesNothingAndResumesEvenIfTheBrokerLostEverything() throws Exception {
    Output expected = Output.of(SWEEP);
    Path data = Child.folder("killed").resolve("a folder");
    Embedded first = Embedded.start(data, SMALL_BATCHES);
    String resumed = submitAndAwaitSome(first.api);
    first.child.close();
    awaitNoProcessOn(data);

    Embedded second = Embedded.start(data, SMALL_BATCHES);
    Child rival = Embedded.launch(List.of(), Child.jar("embedded"), data, 0, Map.of());
    assertThat(rival.awaitExit()).isEqualTo(3);
    assertThat(rival.output()).contains("Another pipeline is using");
    assertThat(second.api.output(resumed)).isEqualTo(expected);
    String rescued = submitAndAwaitSome(second.api);
    second.child.close();

    Files.move(data.resolve("kafka"), data.resolve("lost"));
    try (Embedded third =
        Embedded.start(data, Map.of("STROBE_STALL", "5s", "STROBE_RETENTION", "1s"))) {
      assertThat(third.api.output(rescued)).isEqualTo(expected);
      assertThat(third.api.status("/scenarios/" + resumed)).as("past its retention").isEqualTo(404);
    }
    awaitNoProcessOn(data);
    try (Postgres postgres = Fixture.open(data);
        Connection connection = postgres.connect();
        Statement statement = connection.createStatement();
        ResultSet kept =
            statement.executeQuery(
                "select array_agg(distinct scenario) from (select scenario from result union select scenario from chunk) stored")) {
      assertThat(kept.next()).isTrue();
      assertThat(kept.getString(1)).isEqualTo("{" + rescued + "}");
    }
  }

  @Test
  void anOrdinaryUserGetsOtherPortsWhenTheWantedAreTakenAndLeavesNothingBehind(@TempDir Path home)
      throws Exception {
    boolean root = Files.getAttribute(home, "unix:uid").equals(0);
    Child.run("cp", "-R", Child.jar("embedded").getParent(), home.resolve("app"));
    if (root) {
      Child.run("chown", "-R", "65534", home);
    }
    List<String> asUser =
        root
            ? List.of(
                "setpriv",
                "--reuid=65534",
                "--regid=65534",
                "--clear-groups",
                "env",
                "-C",
                home.toString())
            : List.of();
    Path data = home.resolve("data");

    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Embedded pipeline =
          Embedded.start(
              asUser, home.resolve("app/quarkus-run.jar"), data, taken.getLocalPort(), Map.of());
      assertThat(List.of(pipeline.api.url(), pipeline.broker))
          .noneMatch(address -> address.endsWith(":" + taken.getLocalPort()));
      assertThat(pipeline.api.output(pipeline.api.submit(Samples.GRID)))
          .isEqualTo(Output.of(Samples.GRID));
      List<ProcessHandle> helpers = pipeline.child.process().descendants().toList();

      pipeline.child.signal("TERM");

      pipeline.child.awaitExit();
      assertThat(helpers).isNotEmpty().noneMatch(helper -> helper.info().command().isPresent());
      assertThat(data.resolve("endpoint.json")).doesNotExist();
      assertThat(pipeline.child.output().lines()).allMatch(line -> line.contains("incubator"));
    }
  }
}
