package dev.strobe.cli;

import dev.strobe.cli.Api.Summary;
import dev.strobe.engine.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scenario through a pipeline and downloads what it stored.
 *
 * <p>The idempotency key is on disk before the scenario is sent. So after any break, of the
 * connection or of this command, sending it again finds the same run.
 */
final class PipelineRun {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Scenario scenario;
  private final OutputFolder folder;
  private final @Nullable EmbeddedPipeline embedded;
  private final Progress progress;
  private volatile Api api;
  private volatile @Nullable String id;
  private long lastAnswer = System.nanoTime();

  private PipelineRun(
      Scenario scenario, OutputFolder folder, Api api, @Nullable EmbeddedPipeline embedded) {
    this.scenario = scenario;
    this.folder = folder;
    this.api = api;
    this.embedded = embedded;
    progress = new Progress(scenario.points());
  }

  static void onServer(Scenario scenario, OutputFolder folder, Api api)
      throws IOException, InterruptedException {
    new PipelineRun(scenario, folder, api, null).run();
  }

  static void embedded(Scenario scenario, OutputFolder folder, DataDirectory data)
      throws IOException, InterruptedException {
    try (EmbeddedPipeline pipeline = EmbeddedPipeline.forRun(data)) {
      Api api = new Api(pipeline.connect().url(), null);
      if (!pipeline.isOurs()) {
        Terminal.note("Using the pipeline at " + api.server());
      }
      new PipelineRun(scenario, folder, api, pipeline).run();
    }
  }

  private void run() throws IOException, InterruptedException {
    Closeable interruption = this::interrupt;
    Shutdown.register(interruption);
    try {
      for (int breaks = 0; ; breaks++) {
        try {
          download(follow(id == null ? submit() : api.summary(id)));
          return;
        } catch (IOException e) {
          recover(e, breaks);
        }
      }
    } finally {
      if (!Shutdown.hasBegun()) {
        Shutdown.unregister(interruption);
      }
    }
  }

  private Summary submit() throws IOException {
    String key = folder.checkpoint().key();
    Summary summary = key.isEmpty() ? null : api.submit(scenario.toJson(), key);
    if (summary != null && !summary.isAbandoned()) {
      Terminal.note(
          "Resuming: the pipeline has " + Terminal.count(summary.done(), "point") + " already.");
    } else {
      key = UUID.randomUUID().toString();
      folder.save(folder.checkpoint().sentAs(key));
      summary = api.submit(scenario.toJson(), key);
    }
    if (summary == null) {
      throw Failure.failed(api.server() + " refused a new idempotency key.");
    }
    id = summary.id();
    folder.save(folder.checkpoint().onceAccepted());
    if (embedded != null) {
      embedded.data().cancelInterrupted(api, summary.id());
    }
    return summary;
  }

  private Summary follow(Summary first) throws IOException, InterruptedException {
    Summary summary = first;
    for (long pause = 20; !summary.isCompleted(); pause = Math.min(pause + 10, 500)) {
      lastAnswer = System.nanoTime();
      if (summary.isAbandoned()) {
        throw Failure.failed(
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

  private void download(Summary summary) throws IOException {
    api.download(summary.id(), "results", folder.file(OutputFolder.RESULTS), scenario.points());
    api.download(
        summary.id(),
        "trajectory",
        folder.file(OutputFolder.TRAJECTORY),
        summary.trajectoryRows() + 1);
  }

  private void recover(IOException fault, int breaks) throws IOException, InterruptedException {
    String why = fault instanceof UnknownHostException ? "unknown host" : Strobe.message(fault);
    if (embedded == null && id == null) {
      throw Failure.failed(
          "Cannot submit to "
              + api.server()
              + ": "
              + why
              + ". Is the pipeline up, and is this its address?");
    }
    if (Shutdown.hasBegun()
        || (breaks > 2 && System.nanoTime() - lastAnswer > PATIENCE.toNanos())) {
      throw Failure.failed(
          "Lost " + api.server() + ": " + why + ". The same command again resumes the run.");
    }
    Thread.sleep(Math.min(1000L * (breaks + 1), 5000));
    if (!Shutdown.hasBegun()) {
      Terminal.note("No answer from " + api.server() + " (" + why + "). Trying again.");
      if (embedded != null) {
        // The command whose pipeline this run shared may have ended.
        api = new Api(embedded.connect().url(), null);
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
