package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in docs/clients, against the embedded pipeline. */
class ExampleClientsIT {
  private static final Path DOCS = ChildJvm.PROJECT.resolve("docs");

  private static RestClient api;
  private static TopicClient kafka;
  private static Path login;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws Exception {
    api = Embedded.shared().api;
    kafka = Embedded.shared().topics;
    login = Embedded.shared().login;
  }

  /** What a script prints. It runs in Debian's own Python, which has python3-confluent-kafka. */
  private static String python(int status, String script, Object... arguments) throws Exception {
    OutsidePrograms.require(
        "python3-confluent-kafka", "/usr/bin/python3", "-c", "import confluent_kafka");
    var command =
        new ArrayList<Object>(
            List.of(
                "sh",
                "-c",
                "\"$@\"; test $? = " + status,
                "sh",
                "env",
                "STROBE_API_TOKEN=" + api.token(),
                "/usr/bin/python3",
                "-B",
                "-W",
                "ignore",
                DOCS.resolve("clients").resolve(script),
                login));
    command.addAll(List.of(arguments));
    return ChildJvm.run(command.toArray());
  }

  private Path file(String scenario) throws IOException {
    return Files.writeString(folder.resolve("scenario.yaml"), scenario);
  }

  private static List<Object> parsed(String lines) throws IOException {
    return RestClient.JSON.readerFor(JsonNode.class).readValues(lines).readAll();
  }

  @Test
  void plainJsonFromKcatGivesResultsAlsoAfterGarbage() throws Exception {
    OutsidePrograms.require("kcat", "kcat", "-V");
    Path garbage = Files.write(folder.resolve("garbage"), new byte[] {0, -1, '{', 7});
    Path json =
        Files.writeString(
            folder.resolve("one.json"), "{\"model\": \"holling3\", \"run\": {\"periods\": 21}}");

    ChildJvm.run(DOCS.resolve("clients/submit.sh"), login, garbage, "garbage");
    ChildJvm.run(DOCS.resolve("clients/submit.sh"), login, json, "kcat");

    api.awaitEnd(kafka.awaitStatus("key", "kcat").get("scenario").asText());
    assertThat(ChildJvm.run(DOCS.resolve("clients/results.sh"), login))
        .contains(RunOutput.of(Files.readString(json)).results().strip());
    assertThat(kafka.awaitStatus("key", "garbage").get("state").asText()).isEqualTo("rejected");
    assertThat(kafka.read(Topic.DEAD_LETTERS))
        .extracting(ConsumerRecord::value)
        .contains(Files.readAllBytes(garbage));
  }

  @Test
  void resultsComeInPointOrderAndWholeHoweverLong() throws Exception {
    for (String scenario : List.of(Samples.GRID, Samples.LONG_ANSWER)) {
      String key = "python " + scenario.length();
      python(0, "submit.py", file(scenario), key);
      List<Object> expected = parsed(RunOutput.of(scenario).results());

      assertThat(parsed(python(0, "results.py", key)).equals(expected)).isTrue();
    }
  }

  @Test
  void resultsAreCollectedWhileTheSweepRuns() throws Exception {
    python(0, "submit.py", file(Samples.stabilityMap(20)), "under way");

    assertThat(python(0, "results.py", "under way").lines()).hasSize(20_000);
  }

  @Test
  void aMendedFileUnderItsOldKeyDoesNotGetTheOldResults() throws Exception {
    python(0, "submit.py", file("model: none"), "orchard");
    assertThat(python(1, "results.py", "orchard")).contains("none");
    python(0, "submit.py", file(Samples.ONE_POINT), "orchard");
    assertThat(parsed(python(0, "results.py", "orchard"))).hasSize(1);

    python(0, "submit.py", file(Samples.GRID), "orchard");

    assertThat(python(1, "results.py", "orchard"))
        .contains("used for another text")
        .doesNotContain("\"point\"");
  }

  @Test
  void aKeyThatNobodySentIsToldSo() throws Exception {
    assertThat(python(1, "results.py", "unknown", "1")).contains("No scenario has the key");
  }

  @Test
  void aScenarioIsFollowedToItsVerdictAlsoOnceItHasEnded() throws Exception {
    String printed = python(0, "follow.py", api.url(), file(Samples.GRID), "followed");

    assertThat(printed).contains("with 120 points", "Computed: the pest-free orbit");
    assertThat(python(0, "follow.py", api.url(), file(Samples.GRID), "followed"))
        .isEqualTo(printed);
  }
}
