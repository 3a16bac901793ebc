package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.embedded.Postgres;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.ResultsEvent;
import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline is killed in mid-run, and one with another engine starts on its data. */
class AnotherBuildIT {
  /**
   * Two batches: one that is soon whole, and one whose first point fails and whose second is long.
   */
  private static final String SCENARIO =
      """
      model:
        parameters: {w: 1, b: 0}
        equations: {x: w*y + b*(1 + x^2), y: -w*x}
        period: 1
      initial: {x: 1, y: 0}
      sweep: {table: {w: [0.001, 0.002, 0, 6000], b: [0, 0, 1, 0]}}
      run: {periods: 2000, samples: 1}
      """;

  private static final Map<String, String> SETTINGS = Map.of("STROBE_BATCH_SIZE", "2");

  /** A copy of the packaged pipeline whose engine has one more file. */
  private static Path anotherBuild(Path root) throws IOException {
    Path from = ChildJvm.jar("embedded").getParent();
    Path to = ChildJvm.jar(root, "embedded").getParent();
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
        if (copy.getFileName().toString().contains("strobe-engine")) {
          try (FileSystem jar = FileSystems.newFileSystem(copy)) {
            Files.writeString(jar.getPath("dev/strobe/engine/changed"), "changed");
          }
        }
      }
    }
    return root;
  }

  @Test
  void unfinishedBatchesStartAgainOnceAndKeepNothingOfTheFormerBuild(@TempDir Path folder)
      throws Exception {
    RunOutput expected = RunOutput.of(SCENARIO);
    Path data = ChildJvm.folder("another-build");
    Embedded former =
        new Embedded(Embedded.launch(anotherBuild(folder), List.of(), data, 0, SETTINGS), data);
    String id = former.api.submit(SCENARIO);
    former.api.awaitSummary(
        id, now -> now.get("done").asInt() == 2 && now.get("trajectoryRows").asInt() > 4010);
    var topics = former.topics;
    String formerBuild = TopicClient.header(topics.read(Topic.RESULTS, id).get(0), "ce_build");
    // Both builds compute the same here, so the test supplies what a real one would leave.
    topics.write(List.of(failedPoint(id, formerBuild)));
    former.api.awaitSummary(id, now -> now.get("failed").asInt() == 1);
    former.child.close();
    Embedded.awaitNoProcessOn(data);
    try (Postgres postgres = Fixture.open(data);
        Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      assertThat(
              statement.executeUpdate(
                  "update chunk set csv = (select csv from chunk where point = 0 limit 1) where point = 3"))
          .isPositive();
    }

    try (Embedded present = Embedded.start(data, SETTINGS)) {
      present.api.awaitSummary(id, now -> now.get("done").asInt() != 3);
      topics = present.topics;
      topics.write(List.of(failedPoint(id, formerBuild)));

      assertThat(present.api.output(id)).isEqualTo(expected);
      JsonNode summary = present.api.summary(id);
      assertThat(summary.get("failed").asInt()).isEqualTo(1);
      assertThat(summary.get("trajectoryRows").asLong())
          .isEqualTo(expected.trajectory().lines().count() - 1);
      assertThat(topics.read(Topic.DEMANDS, id))
          .map(record -> TopicClient.header(record, "ce_id"))
          .containsOnly(id + "/0-4/0", id + "/2-4/1");
      assertThat(topics.read(Topic.DEAD_LETTERS)).isEmpty();
    }
  }

  private static ProducerRecord<byte[], byte[]> failedPoint(String id, String build) {
    byte[] line = "{\"point\":2,\"parameters\":{},\"status\":\"failed\"}\n".getBytes(UTF_8);
    var record =
        new ProducerRecord<>(
            Topic.RESULTS.address(),
            id.getBytes(UTF_8),
            EventCodec.write(new ResultsEvent(id, 1, 2, 1, 1, 7, line)));
    record.headers().add("ce_build", build.getBytes(UTF_8));
    return record;
  }
}
