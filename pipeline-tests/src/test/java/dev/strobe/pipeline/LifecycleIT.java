package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.embedded.Postgres;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LifecycleIT {
  private static final String SWEEP = Samples.figureSixInFull(512, 2000);
  private static final Map<String, String> SMALL_BATCHES = Map.of("STROBE_BATCH_SIZE", "16");

  private static String submitAndAwaitSome(RestClient api) {
    String id = api.submit(SWEEP);
    JsonNode summary = api.awaitSummary(id, now -> now.get("done").asInt() > 0);
    assertThat(summary.get("state").asText()).isEqualTo("running");
    return id;
  }

  @Test
  void aKilledPipelineLeavesNothingAndResumesOnOtherPortsEvenIfTheBrokerLostEverything()
      throws Exception {
    RunOutput expected = RunOutput.of(SWEEP);
    Path data = ChildJvm.folder("killed").resolve("a folder");
    Fixture.restore(2, data);
    try (Postgres postgres = Fixture.open(data);
        Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      statement.execute("update scenario set ended = now() - interval '5 years'");
    }
    ChildJvm careless = Embedded.launch(data, 0, Map.of("STROBE_RETENTION", "90"));
    assertThat(careless.awaitExit()).isEqualTo(1);
    assertThat(careless.output()).contains("STROBE_RETENTION is 90, which has no unit");
    Embedded first = Embedded.start(data, SMALL_BATCHES);
    assertThat(first.api.output(Fixture.id(2))).isEqualTo(Fixture.output(2));
    ChildJvm rival = Embedded.launch(data, 0, Map.of());
    assertThat(rival.awaitExit()).isEqualTo(3);
    assertThat(rival.output()).contains("Another pipeline is using");
    String old = first.api.submit(Samples.GRID);
    assertThat(first.api.output(old)).isEqualTo(RunOutput.of(Samples.GRID));
    assertThat(first.api.output(Fixture.id(2)))
        .as("nothing expires unasked")
        .isEqualTo(Fixture.output(2));
    String rescued = submitAndAwaitSome(first.api);
    first.child.close();
    Embedded.awaitNoProcessOn(data);
    Files.move(data.resolve("kafka"), data.resolve("lost"));

    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Embedded second =
          Embedded.start(
              data, taken.getLocalPort(), Map.of("STROBE_STALL", "10s", "STROBE_RETENTION", "1s"));
      assertThat(List.of(second.api.url(), second.broker))
          .noneMatch(address -> address.endsWith(":" + taken.getLocalPort()));
      assertThat(second.api.output(rescued)).isEqualTo(expected);
      assertThat(second.api.status("/scenarios/" + old)).as("past its retention").isEqualTo(404);
      assertThat(data.resolve("logs/pipeline.log"))
          .content()
          .contains("scenario=" + old + " Deleted, because");
      assertThat(second.api.token()).isNotEqualTo(first.api.token());
      assertStopsCleanly(second);
    }
    Embedded.awaitNoProcessOn(data);
    assertStoresOnly(data, rescued);
  }

  private static void assertStopsCleanly(Embedded pipeline) throws Exception {
    List<ProcessHandle> helpers = pipeline.child.process().descendants().toList();
    pipeline.child.signal("TERM");
    pipeline.child.awaitExit();
    assertThat(helpers).isNotEmpty().noneMatch(helper -> helper.info().command().isPresent());
    assertThat(pipeline.data.resolve("endpoint.json")).doesNotExist();
    assertThat(pipeline.child.output().lines()).allMatch(line -> line.contains("incubator"));
  }

  private static void assertStoresOnly(Path data, String id) throws Exception {
    try (Postgres postgres = Fixture.open(data);
        Connection connection = postgres.connect();
        Statement statement = connection.createStatement();
        ResultSet kept =
            statement.executeQuery(
                "select array_agg(distinct scenario) from (select scenario from result union select scenario from chunk union select scenario from sweep_table) stored")) {
      assertThat(kept.next()).isTrue();
      assertThat(kept.getString(1)).isEqualTo("{" + id + "}");
    }
  }
}
