package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.ResultsEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class EventsIT {
  private static final Path DOCS = ChildJvm.PROJECT.resolve("docs");

  private static RestClient api;
  private static TopicClient kafka;

  @BeforeAll
  static void connect() throws Exception {
    api = Embedded.shared().api;
    kafka = Embedded.shared().topics;
  }

  private static String submit(String key, String scenario) throws Exception {
    kafka.write(Topic.SCENARIOS, key, scenario.getBytes(UTF_8));
    return kafka.awaitStatus("key", key).get("scenario").asText();
  }

  private static Schema schema(JsonNode schema) {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(schema);
  }

  private static JsonNode headers(ConsumerRecord<byte[], byte[]> record) {
    ObjectNode headers = RestClient.JSON.createObjectNode();
    record
        .headers()
        .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
    return headers;
  }

  @Test
  void aResultTooLongForARecordIsWholeOverHttp() throws Exception {
    String id = submit("long answer", Samples.LONG_ANSWER);
    RunOutput expected = RunOutput.of(Samples.LONG_ANSWER);

    assertThat(api.output(id)).isEqualTo(expected);
    assertThat(api.text("/scenarios/" + id + "/results?format=csv")).isEqualTo(expected.table());
    assertThat(api.text("/scenarios/" + id + "/points/0/verdict")).contains("equilibria");
    List<JsonNode> events = kafka.read(Topic.RESULTS, id).stream().map(TopicClient::json).toList();
    Schema schema =
        schema(RestClient.JSON.readTree(DOCS.resolve("events/results.schema.json").toFile()));
    assertThat(events).hasSizeGreaterThan(2).allMatch(event -> schema.validate(event).isEmpty());
    assertThat(events.stream().flatMap(event -> event.get("results").valueStream()))
        .as("what a reader sees that knows nothing of parts")
        .singleElement()
        .matches(result -> result.has("final") && result.get("equilibria").has("error"));
  }

  @Test
  void aTableThatIsTooLargeForKafkaIsRejectedWithTheWayThatWorks() throws Exception {
    submit("table", Samples.table(15_000));

    assertThat(kafka.awaitStatus("key", "table").at("/faults/0/message").asText())
        .contains("over HTTP");
  }

  @Test
  void oneBadEventAmongThoseOfATransactionIsTheOnlyDeadLetter() throws Exception {
    String id = "%020x".formatted(0xbad);
    // The workers hear of its end first and drop its work, so only the results below arrive.
    kafka.write(Topic.STATUS, id, EventCodec.write(StatusEvent.cancelled(id)));
    // Persistence must hear of that end before it knows the scenario. It has once it has heard of a
    // later one.
    String later = api.submit(Samples.ENDLESS);
    kafka.write(Topic.STATUS, later, EventCodec.write(StatusEvent.cancelled(later)));
    api.awaitEnd(later);
    var plan =
        new StatusEvent.Plan(
            PackedScenario.of(Scenario.parse(Samples.ONE_POINT).toJson()), 100, null);
    kafka.write(
        Topic.PLANS,
        id,
        EventCodec.write(StatusEvent.accepted(id, null, "Forged", 20, plan, List.of(), List.of())));
    api.awaitSummary(id, summary -> summary.get("state").asText().equals("running"));

    var records = new ArrayList<ProducerRecord<byte[], byte[]>>();
    for (int point : IntStream.concat(IntStream.of(0, 0, 99), IntStream.range(0, 20)).toArray()) {
      var results =
          new ResultsEvent(id, 0, point, 1, 0, 0, ("{\"point\":" + point + "}\n").getBytes(UTF_8));
      records.add(
          new ProducerRecord<>(
              Topic.RESULTS.address(), id.getBytes(UTF_8), EventCodec.write(results)));
    }
    kafka.write(records);

    assertThat(api.output(id).results().lines()).hasSize(20);
    assertThat(kafka.read(Topic.DEAD_LETTERS))
        .filteredOn(record -> Arrays.equals(record.key(), id.getBytes(UTF_8)))
        .singleElement()
        .matches(
            record -> TopicClient.header(record, "dead-letter-reason").contains("no point 99"));
  }

  @Test
  void aFaultyScenarioIsRejectedAndIsNoDeadLetter() throws Exception {
    submit("faulty", "model: holling3\nrun: {periods: 10, discard: 50}\n");

    assertThat(kafka.awaitStatus("key", "faulty").at("/faults/0/path").asText())
        .isEqualTo("run.discard");
    assertThat(kafka.read(Topic.DEAD_LETTERS))
        .noneMatch(record -> Arrays.equals(record.key(), "faulty".getBytes(UTF_8)));
  }

  @Test
  void aChaoticSweepHasTheSameBytesForAnyBatchSize() throws Exception {
    RunOutput expected = RunOutput.of(Samples.CHAOS);
    Scenario scenario = Scenario.parse(Samples.CHAOS);
    assertThat(expected.results()).contains("\"kind\":\"chaotic\"");

    for (int size : List.of(1, 5, 4096)) {
      // The plan fixes the size, so this stands in for scenario services of three settings.
      String id = "%020x".formatted(size);
      var plan = new StatusEvent.Plan(PackedScenario.of(scenario.toJson()), size, null);
      kafka.write(
          Topic.PLANS,
          id,
          EventCodec.write(
              StatusEvent.accepted(
                  id, null, "Chaos", scenario.points(), plan, List.of(), List.of())));

      assertThat(api.output(id)).as("batches of %d", size).isEqualTo(expected);
      assertThat(TopicClient.json(kafka.read(Topic.BATCHES, id).get(0)).get("count").asLong())
          .isEqualTo(Math.min(size, scenario.points()));
    }
  }

  @Test
  void aRepeatedDemandSendsNoBatchTwice() throws Exception {
    String id = api.submit(Samples.GRID);
    api.awaitEnd(id);

    kafka.repeat(kafka.read(Topic.DEMANDS, id));

    // Demands are met in order, so the repeat has had its turn when a later scenario is done.
    api.awaitEnd(api.submit(Samples.ONE_POINT));
    assertThat(kafka.read(Topic.BATCHES, id))
        .extracting(record -> TopicClient.header(record, "ce_id"))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void aRepeatedItemDoesNotStartASecondChain() throws Exception {
    String id = api.submit(Samples.ENDLESS);
    api.awaitSummary(id, summary -> summary.get("progress").asDouble() > 0);
    double dropped = api.metric("strobe_repeats_dropped_total");

    List<ConsumerRecord<byte[], byte[]>> items = kafka.read(Topic.BATCHES, id);
    kafka.repeat(items);

    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> api.metric("strobe_repeats_dropped_total") >= dropped + items.size());
    api.request().post("/scenarios/" + id + "/cancel").then().statusCode(200);
    assertThat(kafka.read(Topic.BATCHES, id))
        .extracting(record -> TopicClient.header(record, "ce_id"))
        .doesNotHaveDuplicates();
  }

  @Test
  void anUnreadableRecordOnAnyTopicBecomesOneDeadLetterAndStopsNothing() throws Exception {
    List<Topic> topics =
        Stream.of(Topic.values()).filter(topic -> topic != Topic.DEAD_LETTERS).toList();
    List<String> values = Arrays.asList(null, "[1, 2", "{\"version\": 9}", "{\"version\": 1}");
    for (Topic topic : topics) {
      for (String value : topic == Topic.SCENARIOS ? values.subList(0, 2) : values) {
        kafka.write(topic, "unreadable", value == null ? null : value.getBytes(UTF_8));
      }
    }

    assertThat(api.output(api.submit(Samples.GRID))).isEqualTo(RunOutput.of(Samples.GRID));
    await()
        .untilAsserted(
            () ->
                assertThat(kafka.read(Topic.DEAD_LETTERS))
                    .filteredOn(record -> Arrays.equals(record.key(), "unreadable".getBytes(UTF_8)))
                    .hasSize(4 * topics.size() - 2)
                    .allMatch(record -> !TopicClient.header(record, "dead-letter-reason").isBlank())
                    .anyMatch(
                        record ->
                            TopicClient.header(record, "dead-letter-reason")
                                .contains("version 9")));
    api.request().get("/q/health/live").then().statusCode(200);
  }

  @Test
  void aFaultInTheEngineFailsItsScenarioWithAReason() throws Exception {
    String id = api.submit(Samples.ENDLESS);
    api.awaitSummary(id, summary -> summary.get("progress").asDouble() > 0);
    ObjectNode item = (ObjectNode) TopicClient.json(kafka.read(Topic.BATCHES, id).get(0));

    kafka.write(
        Topic.BATCHES,
        null,
        RestClient.JSON.writeValueAsBytes(item.put("slice", 1_000_000).put("state", new byte[3])));

    JsonNode summary = api.awaitEnd(id);
    assertThat(summary.get("state").asText()).isEqualTo("failed");
    assertThat(summary.get("reason").asText()).startsWith("Points 0 to 0 could not be computed");
  }

  @Test
  void everyEventFitsItsSchemaInTheAsyncApiDescription() throws Exception {
    api.awaitEnd(api.submit(Samples.GRID));
    // Progress is reported once a second.
    String endless = api.submit(Samples.ENDLESS);
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> !kafka.read(Topic.PROGRESS, endless).isEmpty());
    api.request().post("/scenarios/" + endless + "/cancel").then().statusCode(200);
    submit("rejected", "model: none");
    kafka.write(Topic.PROGRESS, null, new byte[1]);
    await().until(() -> !kafka.read(Topic.DEAD_LETTERS).isEmpty());
    JsonNode description =
        RestClient.JSON.valueToTree(
            new Yaml().load(Files.readString(DOCS.resolve("events/asyncapi.yaml"))));

    assertThat(description.get("channels").findValuesAsText("address"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Topic.values()).map(Topic::address).toList());
    assertThat(description.findValuesAsText("$ref"))
        .as("files beside it, which the archive has too")
        .allMatch(file -> file.startsWith("#") || !file.contains("/"));
    Schema cloudEvent = schema(description.at("/components/schemas/cloudEvent"));
    for (Topic topic : Topic.values()) {
      JsonNode payload =
          description.at(
              "/channels/"
                  + topic.address().substring("strobe.".length())
                  + "/messages/event/payload/$ref");
      if (topic != Topic.SCENARIOS && topic != Topic.DEAD_LETTERS) {
        Schema schema =
            schema(
                RestClient.JSON.readTree(
                    DOCS.resolve("events").resolve(payload.asText()).toFile()));
        assertThat(kafka.read(topic))
            .filteredOn(TopicClient::isEvent)
            .as(topic.address())
            .isNotEmpty()
            .allSatisfy(record -> assertThat(schema.validate(TopicClient.json(record))).isEmpty())
            .allSatisfy(record -> assertThat(cloudEvent.validate(headers(record))).isEmpty());
      }
    }
    Schema deadLetter = schema(description.at("/components/schemas/deadLetter"));
    assertThat(kafka.read(Topic.DEAD_LETTERS))
        .allSatisfy(record -> assertThat(deadLetter.validate(headers(record))).isEmpty());
  }
}
