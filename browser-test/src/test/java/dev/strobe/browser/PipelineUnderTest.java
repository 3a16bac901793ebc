package dev.strobe.browser;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The packaged embedded pipeline, with its own broker and database, on free ports. */
record PipelineUnderTest(Process process, String url, String token) {
  static PipelineUnderTest start(Path data, String... properties)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "--add-modules", "jdk.incubator.vector"));
    command.addAll(List.of(properties));
    command.addAll(List.of("-jar", "../embedded/target/quarkus-app/quarkus-run.jar"));
    command.addAll(List.of("--data", data.toString(), "--port", "0", "--kafka-port", "0"));
    command.add("--exit-with-stdin");
    Path log = Files.createTempFile(Path.of("target"), "pipeline", ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Path endpoint = data.resolve("endpoint.json");
    Instant deadline = Instant.now().plusSeconds(240);
    while (!Files.exists(endpoint)) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
        process.destroy();
        throw new IllegalStateException("The pipeline did not start:\n" + Files.readString(log));
      }
    }
    return new PipelineUnderTest(
        process,
        new ObjectMapper().readTree(endpoint.toFile()).get("url").asText(),
        Files.readString(data.resolve("token")).strip());
  }

  void stop() throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (!process.waitFor(60, TimeUnit.SECONDS)) {
      process.destroyForcibly();
    }
  }
}
