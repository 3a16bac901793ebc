package dev.strobe.cli.run;

import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.client.ApiClient.RunStatus;
import dev.strobe.cli.embedded.PipelineDirectory;
import dev.strobe.cli.embedded.PipelineProcess;
import dev.strobe.cli.output.OutputFolder;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.ShutdownHooks;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario through a pipeline and downloads what it stored.
 *
 * <p>The idempotency key is on disk before the scenario is sent. So after any interruption, of the
 * connection or of this command, sending it again finds the same run.
 */
public final class PipelineRun {
  private static final Duration RETRY_LIMIT = Duration.ofMinutes(5);

  private final Scenario scenario;
  private final OutputFolder folder;
  private final @Nullable PipelineProcess embedded;
  private final ProgressLine progress;
  private volatile ApiClient api;
  private volatile @Nullable String id;
  private long lastAnswer = System.nanoTime();

  private PipelineRun(
      Scenario scenario, OutputFolder folder, ApiClient api, @Nullable PipelineProcess embedded) {
    this.scenario = scenario;
    this.folder = folder;
    this.api = api;
    this.embedded = embedded;
    progress = new ProgressLine(scenario.points());
  }

  public static void onServer(Scenario scenario, OutputFolder folder, ApiClient api)
      throws IOException, InterruptedException {
    new PipelineRun(scenario, folder, api, null).run();
  }

  /** Returns the time that went into building and starting the pipeline. */
  public static Duration embedded(Scenario scenario, OutputFolder folder, PipelineDirectory data)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    try (PipelineProcess pipeline = PipelineProcess.forRun(data)) {
      ApiClient api = pipeline.connect().api();
      if (!pipeline.isOurs()) {
        Terminal.note("Using the pipeline at " + api.server());
      }
      Duration waited = Duration.ofNanos(System.nanoTime() - start);
      new PipelineRun(scenario, folder, api, pipeline).run();
      return waited;
    }
  }

  private void run() throws IOException, InterruptedException {
    Closeable interruption = this::interrupt;
    ShutdownHooks.register(interruption);
    try {
      for (int retries = 0; ; retries++) {
        try {
          download(follow(id == null ? submit() : api.summary(id)));
          return;
        } catch (IOException e) {
          recover(e, retries);
        }
      }
    } finally {
      if (!ShutdownHooks.hasBegun()) {
        ShutdownHooks.unregister(interruption);
      }
    }
  }

  private RunStatus submit() throws IOException {
    String key = folder.checkpoint().key();
    RunStatus summary = key.isEmpty() ? null : api.submit(scenario.toJson(), key);
    if (summary != null && !summary.isAbandoned()) {
      Terminal.note(
          "Resuming: the pipeline has " + Terminal.count(summary.done(), "point") + " already.");
    } else {
      key = UUID.randomUUID().toString();
      folder.save(folder.checkpoint().sentAs(key));
      summary = api.submit(scenario.toJson(), key);
    }
    if (summary == null) {
      throw CommandException.failed(api.server() + " refused a new idempotency key.");
    }
    id = summary.id();
    folder.save(folder.checkpoint().onceAccepted());
    if (embedded != null) {
      embedded.data().cancelInterrupted(api, summary.id());
    }
    return summary;
  }

  private RunStatus follow(RunStatus first) throws IOException, InterruptedException {
    RunStatus summary = first;
    for (long pause = 20; !summary.isCompleted(); pause = Math.min(pause + 10, 500)) {
      lastAnswer = System.nanoTime();
      if (summary.isAbandoned()) {
        throw CommandException.failed(
            summary.state().equals("failed")
                ? "The run failed: " + summary.reason()
                : "The run was cancelled on the pipeline.");
      }
      progress.show(summary.done(), summary.progress());
      Thread.sleep(pause);
      summary = api.summary(summary.id());
    }
    return summary;
  }

  private void download(RunStatus summary) throws IOException {
    api.download(summary.id(), "results", folder.file(OutputFolder.RESULTS), scenario.points());
    api.download(
        summary.id(),
        "trajectory",
        folder.file(OutputFolder.TRAJECTORY),
        summary.trajectoryRows() + 1);
  }

  private void recover(IOException fault, int retries) throws IOException, InterruptedException {
    String why = ErrorMessages.of(fault);
    if (embedded == null && id == null) {
      throw CommandException.failed(
          "Cannot submit to "
              + api.server()
              + ": "
              + why
              + ". Is the pipeline up, and is this its address?");
    }
    if (ShutdownHooks.hasBegun()
        || (retries > 2 && System.nanoTime() - lastAnswer > RETRY_LIMIT.toNanos())) {
      throw CommandException.failed(
          "Lost " + api.server() + ": " + why + ". The same command again resumes the run.");
    }
    Thread.sleep(Math.min(1000L * (retries + 1), 5000));
    if (!ShutdownHooks.hasBegun()) {
      Terminal.note("No answer from " + api.server() + " (" + why + "). Trying again.");
      if (embedded != null) {
        // The command whose pipeline this run shared may have ended.
        api = embedded.connect().api();
      }
    }
  }

  /** A pipeline that stops with us keeps the work. One that goes on must have its cores back. */
  private void interrupt() throws IOException {
    String running = id;
    if (running == null) {
      return;
    }
    if (embedded != null && embedded.isOurs()) {
      embedded.data().markInterrupted(running);
      Terminal.note("Stopping. The same command again resumes the run.");
    } else {
      api.cancel(running);
      folder.discard();
      Terminal.note("Cancelled.");
    }
  }
}
