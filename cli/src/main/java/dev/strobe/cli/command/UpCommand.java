package dev.strobe.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.embedded.PipelineAddress;
import dev.strobe.cli.embedded.PipelineDirectory;
import dev.strobe.cli.embedded.PipelineProcess;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.Installation;
import dev.strobe.cli.system.Terminal;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code strobe up}, which serves the API and the web page from an embedded pipeline. */
@Command(
    name = "up",
    description = "Runs the embedded pipeline with its API and web page, until stopped.")
public final class UpCommand implements Callable<Integer> {
  @Option(names = "--port", paramLabel = "PORT", description = "For the API and the page (8080).")
  int port = 8080;

  @Option(names = "--kafka-port", paramLabel = "PORT", description = "For the broker (9092).")
  int kafkaPort = 9092;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where broker and database keep their data (~/.local/share/strobe).")
  @Nullable Path data;

  @Override
  public Integer call() throws IOException, InterruptedException {
    requirePort("--port", port);
    requirePort("--kafka-port", kafkaPort);
    if (Installation.isWindows()) {
      throw CommandException.failed(
          "The embedded pipeline needs Linux or macOS. On Windows, use WSL or Docker Compose.");
    }
    PipelineDirectory directory = PipelineDirectory.of(data);
    try (PipelineProcess pipeline = PipelineProcess.forServing(directory, port, kafkaPort)) {
      PipelineAddress endpoint = pipeline.connect();
      if (!pipeline.isOurs()) {
        throw CommandException.failed(
            "A pipeline already runs on %s, at %s (process %d). Use it, stop it, or choose another --data."
                .formatted(directory, endpoint.url(), endpoint.pid()));
      }
      directory.cancelInterrupted(endpoint.api(), "");
      directory.announce(endpoint);
      noteIfMoved(port, endpoint.url());
      noteIfMoved(kafkaPort, URI.create("kafka://" + endpoint.kafka()));
      Terminal.say("Page and API: " + endpoint.url());
      Terminal.say("Open this:    " + endpoint.link());
      Terminal.say("Kafka:        " + endpoint.kafka());
      Terminal.say("Its login:    " + directory.path().resolve("kafka-client.properties"));
      Terminal.say("Data:         " + directory);
      Terminal.say("Stored:       " + stored(endpoint.api()));
      Terminal.note("Ctrl-C stops it. Unfinished work goes on at the next start.");
      pipeline.awaitEnd();
      return 0;
    }
  }

  private static String stored(ApiClient api) {
    JsonNode usage;
    try {
      usage = api.storage();
    } catch (IOException slow) {
      return "still being measured; see Past runs on the page";
    }
    return "%s in %s, kept %s"
        .formatted(
            Terminal.count(usage.path("scenarios").asLong(), "run"),
            Terminal.size(usage.path("bytes").asLong()),
            usage.hasNonNull("retentionSeconds")
                ? "for as long as STROBE_RETENTION says"
                : "until you delete them");
  }

  private static void requirePort(String option, int port) {
    if (port < 0 || port > 65535) {
      throw CommandException.invalid(
          option + " is " + port + ", but a port lies in 1 to 65535; 0 takes any free one.");
    }
  }

  private static void noteIfMoved(int wanted, URI address) {
    if (wanted != 0 && address.getPort() != wanted) {
      Terminal.note("Port " + wanted + " is taken, so " + address.getPort() + " is used instead.");
    }
  }
}
