package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.verdict.SweepVerdict;
import dev.strobe.messages.event.Submission;
import dev.strobe.messages.event.Topic;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a program that publishes scenarios hears on strobe.status. */
class KeysAndStatusIT {
  private static final String ONE_FAILS =
      "model: {parameters: {a: 1, unused: 2}, equations: {x: a*x^2}}\ninitial: {x: 1}\nsweep: {a: [-1, 1, 0], unused: [2]}\nrun: {until: 2, samples: 8}\n";

  private static RestClient api;
  private static TopicClient kafka;

  @BeforeAll
  static void connect() throws Exception {
    api = Embedded.shared().api;
    kafka = Embedded.shared().topics;
  }

  private static String submit(String key, String scenario) throws Exception {
    kafka.write(Topic.SCENARIOS, key, scenario.getBytes(UTF_8));
    return new Submission(key.getBytes(UTF_8), scenario.getBytes(UTF_8)).id();
  }

  private static List<JsonNode> awaitStates(String id, String... states) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> kafka.read(Topic.STATUS, id).stream().map(TopicClient::json).toList(),
            told ->
                told.stream()
                    .map(status -> status.get("state").asText())
                    .toList()
                    .equals(List.of(states)));
  }

  @Test
  void aKeyIsOneScenarioOverKafkaAndHttpAlike() throws Exception {
    String id = submit("twice", Samples.GRID);
    awaitStates(id, "accepted", "completed");
    kafka.write(Topic.SCENARIOS, "twice", Samples.GRID.getBytes(UTF_8));
    api.request()
        .header("Idempotency-Key", "twice")
        .body(Samples.GRID.getBytes(UTF_8))
        .post("/scenarios")
        .then()
        .body("id", equalTo(id));

    assertThat(api.output(id)).isEqualTo(RunOutput.of(Samples.GRID));
    assertThat(kafka.read(Topic.BATCHES, id))
        .extracting(record -> TopicClient.header(record, "ce_id"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aKeyThatComesAgainWithAnotherTextIsRejectedAndRunsNothing() throws Exception {
    String first = submit("mended", Samples.ONE_POINT);
    String second = submit("mended", Samples.GRID);

    assertThat(awaitStates(second, "rejected").get(0).at("/faults/0/message").asText())
        .contains("another text");
    awaitStates(first, "accepted", "completed");
    assertThat(api.status("/scenarios/" + second)).isEqualTo(404);
  }

  @Test
  void aKeyWhoseTextWasRejectedStaysFree() throws Exception {
    awaitStates(submit("free", "model: none"), "rejected");

    awaitStates(submit("free", Samples.ONE_POINT), "accepted", "completed");
  }

  @Test
  void aScenarioThatIsSentAgainGetsItsPresentStateAgain() throws Exception {
    String id = submit("again", Samples.ONE_POINT);
    awaitStates(id, "accepted", "completed");
    submit("again", Samples.ONE_POINT);
    awaitStates(id, "accepted", "completed", "accepted", "completed");
    api.request().delete("/scenarios/" + id).then().statusCode(204);
    submit("again", Samples.ONE_POINT);
    awaitStates(id, "accepted", "completed", "accepted", "completed", "rejected");

    String endless = submit("stopped", Samples.ENDLESS);
    awaitStates(endless, "accepted");
    api.request().get("/scenarios/" + endless + "/verdict").then().statusCode(409);
    api.request().post("/scenarios/" + endless + "/cancel").then().statusCode(200);
    awaitStates(endless, "accepted", "cancelled");
    submit("stopped", Samples.ENDLESS);
    awaitStates(endless, "accepted", "cancelled", "accepted", "cancelled");
  }

  @Test
  void theStatusesTellWhatAConsumerNeedsAndTheApiHasTheVerdict() throws Exception {
    String id = submit("told", ONE_FAILS);
    List<JsonNode> told = awaitStates(id, "accepted", "completed");
    RunOutput expected = RunOutput.of(ONE_FAILS);

    assertThat(told.get(0).at("/warnings/0/message").asText()).contains("unused");
    assertThat(told.get(0).get("columns").valueStream().map(JsonNode::asText))
        .containsExactly(expected.trajectory().lines().findFirst().orElseThrow().split(","));
    assertThat(told.get(1).get("key").asText()).isEqualTo("told");
    assertThat(told.get(1).get("failed").asInt()).isEqualTo(1);
    var verdict = new SweepVerdict(Scenario.parse(ONE_FAILS).describe());
    expected.results().lines().forEach(verdict::add);
    api.request()
        .get("/scenarios/" + id + "/verdict")
        .then()
        .body("", equalTo(verdict.sentences()));
  }

  @Test
  void soDoThoseOfATableThatIsTooLargeForKafka() throws Exception {
    String scenario =
        "#".repeat(600_000) + "\n" + ONE_FAILS.replace("a: [-1, 1, 0]", "table: {a: [-1, 1, 0]}");

    JsonNode accepted = awaitStates(api.submit(scenario), "accepted", "completed").get(0);

    assertThat(accepted.at("/plan/table/total").asInt()).isEqualTo(3);
    assertThat(accepted.at("/warnings/0/message").asText()).contains("unused");
    assertThat(accepted.at("/columns/3").asText()).isEqualTo("x");
  }
}
