package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.embedded.Broker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** The packaged embedded pipeline, as the command starts it. */
final class Embedded implements AutoCloseable {
  /** Of the shared pipeline. Quarkus would take part of it for an expression. */
  static final String CHOSEN_TOKEN = "${chosen}+" + UUID.randomUUID();

  private static Embedded shared;

  final ChildJvm child;
  final Path data;
  final RestClient api;
  final String broker;

  /** The file that lets kcat in. */
  final Path login;

  final TopicClient topics;

  Embedded(ChildJvm child, Path data) throws IOException {
    this.child = child;
    this.data = data;
    Path file = data.resolve("endpoint.json");
    child.awaitWhileAlive(
        () ->
            Files.exists(file)
                && Files.readString(file).contains("\"pid\":" + child.process().pid()));
    JsonNode endpoint = RestClient.JSON.readTree(file.toFile());
    api =
        new RestClient(
            endpoint.get("url").asText(), Files.readString(data.resolve("token")).strip());
    broker = endpoint.get("kafka").asText();
    login = data.resolve("kafka-client.properties");
    String password = Files.readString(login).replaceFirst("(?s).*sasl.password=", "").strip();
    topics =
        new TopicClient(
            Map.copyOf(Broker.javaClient(URI.create("kafka://" + broker).getPort(), password)));
  }

  static Embedded start(Path data, Map<String, String> settings) throws IOException {
    return start(data, 0, settings);
  }

  static Embedded start(Path data, int ports, Map<String, String> settings) throws IOException {
    return new Embedded(launch(data, ports, settings), data);
  }

  static ChildJvm launch(Path data, int ports, Map<String, String> settings) throws IOException {
    return launch(List.of(), data, ports, settings);
  }

  static ChildJvm launch(List<String> launcher, Path data, int ports, Map<String, String> settings)
      throws IOException {
    return launch(ChildJvm.BUILD, launcher, data, ports, settings);
  }

  static ChildJvm launch(
      Path build, List<String> launcher, Path data, int ports, Map<String, String> settings)
      throws IOException {
    return new ChildJvm(
        launcher,
        List.of(
            "-jar",
            ChildJvm.jar(build, "embedded").toString(),
            "--data",
            data.toString(),
            "--port",
            "" + ports,
            "--kafka-port",
            "" + ports,
            "--exit-with-stdin"),
        settings,
        ChildJvm.folder("embedded").resolve("output"));
  }

  /**
   * One pipeline for the tests that do not stop it. It starts on the data of the first release, and
   * its batches have a size that fills no vector.
   */
  static synchronized Embedded shared() throws Exception {
    if (shared == null) {
      Path data = ChildJvm.folder("shared");
      Fixture.restore(1, data);
      shared = start(data, Map.of("STROBE_BATCH_SIZE", "37", "STROBE_API_TOKEN", CHOSEN_TOKEN));
    }
    return shared;
  }

  static void awaitNoProcessOn(Path data) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () ->
                assertThat(
                        ProcessHandle.allProcesses()
                            .map(process -> process.info().commandLine().orElse("")))
                    .noneMatch(line -> line.contains(data.toString())));
  }

  /** Stops it as the end of its parent would. */
  @Override
  public void close() throws IOException {
    child.process().getOutputStream().close();
    child.process().onExit().orTimeout(1, TimeUnit.MINUTES).join();
  }
}
