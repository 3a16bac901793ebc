package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.Submission;
import dev.strobe.messages.event.Topic;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiIT {
  private static Embedded pipeline;
  private static RestClient api;
  private static String grid;
  private static RunOutput expected;

  @BeforeAll
  static void runAGrid() throws Exception {
    pipeline = Embedded.shared();
    api = pipeline.api;
    String id = api.submit(Samples.GRID);
    grid = "/scenarios/" + id;
    expected = RunOutput.of(Samples.GRID);
    api.awaitEnd(id);
  }

  private static List<String> lines(int... points) {
    List<String> all = expected.results().lines().toList();
    return IntStream.of(points).mapToObj(all::get).toList();
  }

  private static ValidatableResponse post(String key, String scenario) {
    return api.request()
        .header("Idempotency-Key", key)
        .body(scenario.getBytes(UTF_8))
        .post("/scenarios")
        .then();
  }

  @Test
  void theDownloadsHaveTheBytesOfARunInProcess() throws Exception {
    assertThat(api.text(grid + "/results")).isEqualTo(expected.results());
    assertThat(api.text(grid + "/trajectory")).isEqualTo(expected.trajectory());
    api.request().get(grid + "/results").then().header("Strobe-State", "completed");
    api.request()
        .get(grid)
        .then()
        .body("name", equalTo("Λ, \"quoted\" <b>"), "done", equalTo(120), "progress", equalTo(1f));
  }

  @Test
  void soHasTheTable() throws Exception {
    api.request()
        .get(grid + "/results?format=csv")
        .then()
        .statusCode(200)
        .contentType("text/csv")
        .header("Strobe-State", "completed")
        .body(equalTo(expected.table()));
    api.request()
        .get("/q/openapi?format=json")
        .then()
        .rootPath("paths.'/scenarios/{id}/results'.get")
        .body("parameters.find { it.name == 'format' }.schema.enum", hasItem("csv"))
        .body("responses.'200'.content.keySet()", hasItem("text/csv"));
  }

  @Test
  void aTableHasTheColumnsOfWhatIsSelected() throws Exception {
    assertThat(api.text(grid + "/results?format=csv&from=90&stride=100&fields=parameters.r,status"))
        .isEqualTo("point,parameters.r,status,error\n100,1.5,ok,\n");
    assertThat(api.text(grid + "/results?format=csv&from=120")).isEqualTo("point,status,error\n");
  }

  @Test
  void soHasARunOfManySlices() throws Exception {
    assertThat(api.output(api.submit(Samples.LONG_RUN))).isEqualTo(RunOutput.of(Samples.LONG_RUN));
  }

  @Test
  void aPointThatBlowsUpFailsAlone() throws Exception {
    String scenario =
        "model: {parameters: {a: 1}, equations: {x: a*x^2}}\ninitial: {x: 1}\nsweep: {a: [-1, 1, 0]}\nrun: {until: 2, samples: 8}\n";
    String id = api.submit(scenario);

    assertThat(api.output(id)).isEqualTo(RunOutput.of(scenario));
    assertThat(api.summary(id).get("failed").asInt()).isEqualTo(1);
    assertThat(api.text("/scenarios/" + id + "/results?format=csv"))
        .isEqualTo(RunOutput.of(scenario).table())
        .contains("failedAt");
  }

  @Test
  void resultsCanBePagedAndThinned() throws Exception {
    assertThat(api.text(grid + "/results?from=35&limit=4").lines())
        .isEqualTo(lines(35, 36, 37, 38));
    assertThat(api.text(grid + "/results?from=10&stride=50").lines()).isEqualTo(lines(50, 100));
    assertThat(api.text(grid + "/results?stride=4,15").lines()).isEqualTo(lines(0, 15, 80, 95));
    assertThat(api.text(grid + "/results?from=120")).isEmpty();
  }

  @Test
  void aProjectionKeepsOnlyTheNamedFields() throws Exception {
    JsonNode whole = RestClient.JSON.readTree(lines(7).get(0));

    assertThat(
            RestClient.JSON.readTree(
                api.text(
                    grid
                        + "/results?from=7&limit=1&fields=final.y,stability.pestFree.stable,none")))
        .isEqualTo(
            RestClient.JSON.readTree(
                "{\"point\":7,\"final\":{\"y\":%s},\"stability\":{\"pestFree\":{\"stable\":%s}}}"
                    .formatted(whole.at("/final/y"), whole.at("/stability/pestFree/stable"))));
  }

  @Test
  void onePointHasItsResultTrajectoryScenarioAndVerdict() throws Exception {
    assertThat(api.text(grid + "/points/40")).isEqualTo(lines(40).get(0));
    assertThat(api.text(grid + "/points/40/trajectory").lines())
        .isEqualTo(
            expected.trajectory().lines().filter(row -> row.matches("(point|40),.*")).toList());
    assertThat(
            RestClient.JSON
                .readTree(RunOutput.of(api.text(grid + "/points/40/scenario")).results())
                .get("final"))
        .isEqualTo(RestClient.JSON.readTree(lines(40).get(0)).get("final"));
    assertThat(RestClient.JSON.readTree(api.text(grid + "/points/40/verdict"))).isNotEmpty();
    assertThat(api.text(grid + "/text")).isEqualTo(Samples.GRID);
    api.request().get(grid + "/description").then().body("axes.count", hasItems(6, 20));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /results?from=-1    | 400 | from
      /results?limit=many | 400 | limit
      /results?stride=0   | 400 | stride
      /results?stride=1,2,3 | 400 | axis
      /results?fields=a,,b | 400 | fields
      /results?format=xls | 400 | jsonl or csv
      x/results?format=csv | 404 | no such scenario
      /points/120         | 404 | 0 to 119
      x/events            | 404 | no such scenario
      /nothing            | 404 | openapi
      """)
  void aBadRequestIsToldWhatIsWrong(String path, int status, String words) {
    api.request()
        .get(grid + path)
        .then()
        .statusCode(status)
        .contentType("application/problem+json")
        .body("detail", containsString(words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/scenarios", "/checks"})
  void aFaultyScenarioIsRefusedWithAllItsFaults(String route) {
    api.request()
        .body("model: holling3\nparameters: {muu: 1}\nrun: {periods: 10, discard: 50}\n")
        .post(route)
        .then()
        .statusCode(400)
        .contentType("application/problem+json")
        .body(
            "faults.path",
            hasItems("parameters.muu", "run.discard"),
            "faults.line",
            hasItems(2, 3));
    api.request().post(route).then().statusCode(400);
    api.request()
        .body(new byte[Submission.LARGEST + 1])
        .post(route)
        .then()
        .statusCode(413)
        .body("detail", containsString("limit of 256 KiB, or 16 MiB with"));
  }

  @Test
  void aCheckDescribesAndRunsNothing() throws Exception {
    String before = api.text("/scenarios?limit=1");

    api.request()
        .body(Samples.VAST)
        .post("/checks")
        .then()
        .statusCode(200)
        .body("points", equalTo(100_000_000), "description.species", hasItem("x1"));
    assertThat(RestClient.JSON.readTree(api.text("/scenarios?limit=1")).at("/scenarios/0/id"))
        .isEqualTo(RestClient.JSON.readTree(before).at("/scenarios/0/id"));
  }

  @Test
  void aSavedTableComesBackAsTextWithinItsLimit() {
    api.request()
        .body("t;Blattläuse\r\n1;2\r\n".getBytes(UTF_16))
        .post("/tables?name=counts.csv")
        .then()
        .statusCode(200)
        .body("text", equalTo("t;Blattläuse\n1;2\n"), "sheets", equalTo(List.of()));
    api.request()
        .body("t,x\n1,2\n")
        .post("/tables?name=counts.csv&sheet=Weather")
        .then()
        .statusCode(400)
        .body("faults[0].message", containsString("counts.csv is none"));
    api.request().body(new byte[Submission.LARGEST + 1]).post("/tables").then().statusCode(413);
    new RestClient(api.url(), null).request().post("/tables").then().statusCode(401);
  }

  @Test
  void oneKeyIsOneScenarioEvenAfterItIsDeleted() throws Exception {
    String id = post("once", Samples.ONE_POINT).statusCode(202).extract().path("id");
    api.awaitEnd(id);

    post("once", Samples.ONE_POINT)
        .statusCode(202)
        .header("Location", "/scenarios/" + id)
        .body("state", equalTo("completed"));
    post("once", Samples.GRID).statusCode(409);
    assertThat(api.submit(Samples.ONE_POINT)).isNotEqualTo(id);

    api.request().delete("/scenarios/" + id).then().statusCode(204);
    api.request().get("/scenarios/" + id + "/results").then().statusCode(404);
    post("once", Samples.ONE_POINT).statusCode(409);
  }

  @Test
  void whatIsStoredIsMeasuredAndNothingExpires() throws Exception {
    String id = api.submit(Samples.GRID);
    long bytes = api.awaitSummary(id, summary -> summary.hasNonNull("bytes")).get("bytes").asLong();
    JsonNode with = RestClient.JSON.readTree(api.text("/storage"));
    api.request().delete("/scenarios/" + id).then().statusCode(204);
    JsonNode without = RestClient.JSON.readTree(api.text("/storage"));

    assertThat(bytes)
        .isBetween(1000L, (long) expected.results().length() + expected.trajectory().length());
    assertThat(with.get("bytes").asLong() - without.get("bytes").asLong()).isEqualTo(bytes);
    assertThat(with.get("scenarios").asLong() - without.get("scenarios").asLong()).isEqualTo(1);
    assertThat(with.get("retentionSeconds").isNull()).isTrue();
  }

  @Test
  void theListIsPagedNewestFirst() {
    String older = api.submit(Samples.ONE_POINT);
    String newer = api.submit(Samples.ONE_POINT);

    api.request()
        .get("/scenarios?limit=1")
        .then()
        .body("scenarios.id", equalTo(List.of(newer)), "next", equalTo(newer));
    api.request()
        .get("/scenarios?limit=1&before=" + newer)
        .then()
        .body("scenarios.id", equalTo(List.of(older)));
    api.request()
        .get("/scenarios?before=nonsense")
        .then()
        .statusCode(400)
        .body("detail", containsString("before"));
  }

  @Test
  void aTableThatIsTooLargeForKafkaRunsAndEachItemCarriesOnlyItsOwn() throws Exception {
    String scenario = Samples.table(20_000);
    String id = api.submit(scenario);
    RunOutput expected = RunOutput.of(scenario);

    assertThat(api.output(id)).isEqualTo(expected);
    assertThat(pipeline.topics.read(Topic.BATCHES, id))
        .isNotEmpty()
        .allMatch(record -> record.value().length < 3000);
    assertThat(api.text("/scenarios/" + id + "/text").equals(scenario)).isTrue();
    assertThat(api.text("/scenarios/" + id + "/points/19999/scenario"))
        .contains("\"mu\":" + 20_000 / 70_001.0);
  }

  @Test
  void aLargeTableMayLieBetweenOtherAxes() throws Exception {
    String scenario =
        "#".repeat(600_000)
            + "\n"
            + Samples.table(50).replace("sweep:\n", "sweep:\n  T: [1, 2, 3, 4, 5]\n")
            + "  p1: [0.1, 0.2, 0.3]\n";

    assertThat(api.output(api.submit(scenario))).isEqualTo(RunOutput.of(scenario));
  }

  @Test
  void aScenarioThatHasEndedLeavesTheWorkersMemory() throws Exception {
    String endless = api.submit(Samples.ENDLESS);
    await().atMost(Duration.ofSeconds(30)).until(() -> api.metric("strobe_scenarios_compiled") > 0);

    api.request().post("/scenarios/" + endless + "/cancel").then().statusCode(200);

    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> api.metric("strobe_scenarios_compiled") == 0);
  }

  @Test
  void theEventStreamClosesWithTheEnd() throws Exception {
    List<String> events =
        api.text("/scenarios/" + api.submit(Samples.GRID) + "/events")
            .lines()
            .filter(line -> line.startsWith("data:"))
            .toList();

    assertThat(events.get(events.size() - 1)).contains("\"state\":\"completed\"", "\"done\":120");
    assertThat(api.text(grid + "/events").strip().lines()).hasSize(1);
  }

  @Test
  void aVastSweepFloodsNothingDelaysNobodyAndCanBeCancelled() throws Exception {
    var topics = pipeline.topics;
    String vast = api.submit(Samples.VAST);
    api.awaitSummary(vast, summary -> summary.get("done").asLong() > 0);

    assertThat(api.output(api.submit(Samples.ONE_POINT)))
        .isEqualTo(RunOutput.of(Samples.ONE_POINT));
    api.request()
        .get("/scenarios/" + vast + "/results?limit=1")
        .then()
        .header("Strobe-State", "running");

    int done =
        api.request()
            .post("/scenarios/" + vast + "/cancel")
            .then()
            .body("state", equalTo("cancelled"))
            .extract()
            .path("done");
    await().atMost(Duration.ofSeconds(30)).until(() -> api.metric("strobe_slices_waiting") == 0);
    int window = Math.max(16, 4 * Runtime.getRuntime().availableProcessors());
    assertThat(
            topics.read(Topic.BATCHES, vast).stream()
                .filter(record -> TopicClient.json(record).get("slice").asInt() == 0))
        .hasSizeLessThanOrEqualTo(done / 37 + window);
    assertThat(api.text("/scenarios/" + vast + "/results").lines()).hasSize(done);
    assertThat(topics.read(Topic.STATUS, vast))
        .extracting(record -> TopicClient.json(record).get("state").asText())
        .containsExactly("accepted", "cancelled");
  }

  @Test
  void cancellingFreesTheWorkersFromAnEndlessRun() throws Exception {
    String endless = api.submit(Samples.ENDLESS);
    api.awaitSummary(endless, summary -> summary.get("progress").asDouble() > 0);

    api.request().post("/scenarios/" + endless + "/cancel").then().statusCode(200);

    pipeline.topics.awaitRest(Topic.BATCHES, endless);
  }

  @Test
  void itDescribesItselfAndItsCatalogue() throws Exception {
    api.request()
        .get("/q/health/ready")
        .then()
        .statusCode(200)
        .header("Content-Security-Policy", containsString("default-src 'none'"));
    api.request().get("/q/health/live").then().statusCode(200);
    assertThat(api.text("/q/openapi")).contains("/scenarios/{id}/results", "/checks");
    assertThat(api.metric("strobe_points_stored_total")).isGreaterThanOrEqualTo(120);
    assertThat(api.text("/q/metrics")).contains("strobe_scenarios_stalled_total 0.0");
    api.request().get("/models").then().body("", equalTo(Scenario.catalogue()));
    assertThat(api.text("/models/holling3")).isEqualTo(Scenario.catalogueText("holling3"));
    api.request().get("/models/none").then().statusCode(404);
    assertThat(pipeline.data.resolve("logs/pipeline.log"))
        .content()
        .contains("scenario=" + grid.substring("/scenarios/".length()));
  }
}
