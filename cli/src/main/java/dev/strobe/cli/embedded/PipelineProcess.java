package dev.strobe.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.Installation;
import dev.strobe.cli.system.ShutdownHooks;
import dev.strobe.cli.system.Terminal;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline of one data directory: another command's if that runs, else a child process.
 *
 * <p>The child ends when its standard input closes, so it outlives no command, however that ends.
 */
public final class PipelineProcess implements Closeable {
  private static final int DIRECTORY_IN_USE = 3;
  private static final String STOPPED = "has stopped, and the same command again resumes its work";
  private static final Duration START_LIMIT = Duration.ofMinutes(5);

  private final PipelineDirectory data;
  private final boolean forPage;
  private final int port;
  private final int kafkaPort;
  private final List<String> errorLines = new CopyOnWriteArrayList<>();
  private volatile @Nullable Process child;
  private volatile boolean served;
  private @Nullable Thread listener;

  /** For one run, on any free ports. */
  public static PipelineProcess forRun(PipelineDirectory data) {
    return new PipelineProcess(data, false, 0, 0);
  }

  /** For users of the page and the API. A port of 0 is any free one. */
  public static PipelineProcess forServing(PipelineDirectory data, int port, int kafkaPort) {
    return new PipelineProcess(data, true, port, kafkaPort);
  }

  private PipelineProcess(PipelineDirectory data, boolean forPage, int port, int kafkaPort) {
    this.data = data;
    this.forPage = forPage;
    this.port = port;
    this.kafkaPort = kafkaPort;
    ShutdownHooks.register(this);
  }

  public PipelineDirectory data() {
    return data;
  }

  /** Waits until a pipeline takes work on the directory, and starts one whenever none holds it. */
  public PipelineAddress connect() throws IOException, InterruptedException {
    Optional<PipelineAddress> endpoint = data.running();
    if (endpoint.isPresent()) {
      return endpoint.get();
    }
    Path jar = Installation.pipeline(forPage);
    if (!served) {
      Terminal.note("Starting Kafka, PostgreSQL and the services in " + data);
    }
    long start = System.nanoTime();
    while (endpoint.isEmpty()) {
      if (System.nanoTime() - start > START_LIMIT.toNanos()) {
        throw ended("was not ready within its limit of " + START_LIMIT.toMinutes() + " minutes");
      }
      Process process = child;
      if (process == null || !process.isAlive()) {
        process = start(jar);
      }
      if (process.waitFor(100, MILLISECONDS)) {
        if (process.exitValue() != DIRECTORY_IN_USE) {
          throw ended(served ? STOPPED : "could not start");
        }
        // Another command's pipeline is starting or stopping.
        Thread.sleep(2000);
      }
      endpoint = data.running();
    }
    Process process = child;
    served = process != null && process.pid() == endpoint.get().pid();
    if (process != null && !served) {
      close(process);
      child = null;
    }
    return endpoint.get();
  }

  /** Whether the pipeline last connected to is our child. */
  public boolean isOurs() {
    return served;
  }

  private synchronized Process start(Path jar) throws IOException, InterruptedException {
    Process previous = child;
    if (ShutdownHooks.hasBegun()
        || (previous != null && previous.exitValue() != DIRECTORY_IN_USE)) {
      throw ended(STOPPED);
    }
    List<String> command = new ArrayList<>();
    command.add(Installation.java().toString());
    command.add("-Dstrobe.postgres.archives=" + jar.resolveSibling("postgres"));
    command.add("--add-modules=jdk.incubator.vector");
    command.add("-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
    command.addAll(
        List.of(("-Xmx1g " + Installation.variable("STROBE_JAVA_OPTS", "")).split("\\s+")));
    command.addAll(List.of("-jar", jar.toString(), "--data", data.toString(), "--exit-with-stdin"));
    command.addAll(List.of("--port", "" + port, "--kafka-port", "" + kafkaPort));
    Process process = new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).start();
    child = process;
    errorLines.clear();
    listener = new Thread(() -> listenTo(process), "pipeline-faults");
    listener.setDaemon(true);
    listener.start();
    return process;
  }

  /** The child logs to files. What it prints is a reason for not starting, or a JVM's warning. */
  private void listenTo(Process process) {
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.startsWith("WARNING:") && !line.startsWith("\t") && errorLines.size() < 10) {
          errorLines.add(line);
        }
      }
    } catch (IOException e) {
      // The stream closes when the child is destroyed, and then there is nothing to tell.
    }
  }

  /** Returns when our pipeline was told to stop. */
  public void awaitEnd() throws InterruptedException {
    Process process = child;
    int status = process == null ? 0 : process.waitFor();
    boolean askedToStop = status == 0 || status == 130 || status == 143;
    if (!askedToStop) {
      throw ended("ended with status " + status);
    }
  }

  private CommandException ended(String how) throws InterruptedException {
    if (listener != null) {
      listener.join(1000);
    }
    errorLines.add(
        "The embedded pipeline " + how + ". Its logs are in " + data.path().resolve("logs") + ".");
    return CommandException.failed(String.join("\n", errorLines));
  }

  @Override
  public synchronized void close() throws IOException {
    Process process = child;
    if (process != null) {
      close(process);
    }
    ShutdownHooks.unregister(this);
  }

  private static void close(Process process) throws IOException {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.getOutputStream().close();
    try {
      if (!process.waitFor(40, SECONDS)) {
        process.destroyForcibly().waitFor();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
