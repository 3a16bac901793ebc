package dev.strobe.cli.command;

import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.client.BearerToken;
import dev.strobe.cli.embedded.PipelineAddress;
import dev.strobe.cli.embedded.PipelineDirectory;
import dev.strobe.cli.input.ScenarioFile;
import dev.strobe.cli.output.DerivedFiles;
import dev.strobe.cli.output.OutputFolder;
import dev.strobe.cli.run.InProcessRun;
import dev.strobe.cli.run.PipelineRun;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.Installation;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strobe run}, which runs one scenario and writes its output folder. */
@Command(
    name = "run",
    description = {
      "Runs a scenario and writes its tables and its report.",
      "By default it goes through the running `strobe up`, or else an embedded pipeline. "
          + "If a run was stopped, the same command resumes it."
    })
public final class RunCommand implements Callable<Integer> {
  private static final String WARNING = "Warning: ";

  @Parameters(
      paramLabel = "FILE",
      description = "The scenario in YAML or JSON, or - for standard input.")
  Path file = Path.of("");

  @Mixin SetOption set = new SetOption();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the files go (a new folder in strobe-out).")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace earlier output in that folder.")
  boolean overwrite;

  @Option(names = "--in-process", description = "Run here, with no broker and no database.")
  boolean inProcess;

  @Option(names = "--threads", paramLabel = "N", description = "For --in-process (all cores).")
  @Nullable Integer threads;

  @Option(names = "--server", paramLabel = "URL", description = "Run through a deployed pipeline.")
  @Nullable String server;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token for --server (else $" + ApiClient.TOKEN_VARIABLE + ").")
  @Nullable Path tokenFile;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The embedded pipeline's data (~/.local/share/strobe).")
  @Nullable Path data;

  @Override
  public Integer call() throws IOException, InterruptedException {
    long start = System.nanoTime();
    checkOptions();
    if (Installation.isWindows() && !inProcess && server == null) {
      Terminal.note("The embedded pipeline needs Linux or macOS, so this runs in process.");
      inProcess = true;
    }
    ApiClient api = server == null ? null : api(ApiClient.address(server));
    ScenarioFile source = new ScenarioFile(file, set.overrides);
    Scenario scenario = source.read();
    try (OutputFolder folder = folder(scenario, source.stem())) {
      warnOfFullDisk(scenario, folder);
      if (inProcess) {
        InProcessRun.run(
            scenario,
            folder,
            threads == null ? Runtime.getRuntime().availableProcessors() : threads);
      } else if (api != null) {
        PipelineRun.onServer(scenario, folder, api);
      } else {
        Duration waited =
            PipelineRun.embedded(
                scenario,
                folder,
                data == null ? PipelineDirectory.ofRunningUp() : PipelineDirectory.of(data));
        start += waited.toNanos();
      }
      if (scenario.points() >= 100_000) {
        Terminal.note("Writing the table and the report");
      }
      DerivedFiles derived = DerivedFiles.write(scenario, folder);
      writeRecord(scenario, derived, folder);
      folder.publish();
      // The verdict opens with the warnings of the reading, which have been shown by now.
      derived.verdict().stream()
          .filter(sentence -> sentence.startsWith(WARNING))
          .skip(scenario.warnings().size())
          .map(sentence -> source.label() + ": warning: " + sentence.substring(WARNING.length()))
          .forEach(Terminal::note);
      summarise(scenario, derived, folder.path(), Duration.ofNanos(System.nanoTime() - start));
      return derived.failed() > 0 ? CommandException.FAILED : 0;
    }
  }

  private void checkOptions() {
    require(!inProcess || server == null, "Choose either --in-process or --server.");
    require(
        data == null || (!inProcess && server == null),
        "--data belongs to the embedded pipeline. Leave it out with --in-process and --server.");
    require(
        threads == null || inProcess,
        "--threads needs --in-process. A pipeline reads STROBE_THREADS.");
    require(
        threads == null || (threads >= 1 && threads <= 4096),
        "--threads must be at least 1, and its limit is 4096.");
    require(tokenFile == null || server != null, "--token-file needs --server.");
  }

  private static void require(boolean condition, String cure) {
    if (!condition) {
      throw CommandException.invalid(cure);
    }
  }

  private ApiClient api(URI address) throws IOException {
    Optional<PipelineAddress> own =
        tokenFile == null ? PipelineDirectory.upAt(address) : Optional.empty();
    if (own.isPresent()) {
      return own.get().api();
    }
    BearerToken token =
        tokenFile == null
            ? BearerToken.of(Installation.variable(ApiClient.TOKEN_VARIABLE, ""))
            : BearerToken.in(tokenFile);
    boolean local = List.of("localhost", "127.0.0.1", "[::1]").contains(address.getHost());
    if (!token.isEmpty() && !local && address.getScheme().equalsIgnoreCase("http")) {
      Terminal.note("The token travels unencrypted. Use https:// unless you trust the network.");
    }
    return new ApiClient(address, token);
  }

  private OutputFolder folder(Scenario scenario, String name) throws IOException {
    String resolved = scenario.toJson() + "\n";
    Path path = out == null ? Path.of("strobe-out", name) : out;
    try {
      return out == null && !overwrite
          ? OutputFolder.firstFree(path, resolved)
          : OutputFolder.at(path, resolved, overwrite);
    } catch (FileSystemException e) {
      throw CommandException.invalid(
          "Cannot write to " + path + " (" + ErrorMessages.of(e) + "). Choose another --out.");
    }
  }

  private static void warnOfFullDisk(Scenario scenario, OutputFolder folder) {
    long free = folder.unfinished().toFile().getUsableSpace();
    if (free > 0 && free < scenario.outputBytes()) {
      Terminal.note(
          "The output may take %s, but only %s is free in %s."
              .formatted(
                  Terminal.size(scenario.outputBytes()), Terminal.size(free), folder.path()));
    }
  }

  private void writeRecord(Scenario scenario, DerivedFiles derived, OutputFolder folder)
      throws IOException {
    String record =
        JsonFiles.MAPPER
            .createObjectNode()
            .put("strobe", Installation.version())
            .put("java", System.getProperty("java.version"))
            .put("name", scenario.name())
            .put("file", String.valueOf(file.getFileName()))
            .putPOJO("set", set.overrides)
            .put("via", inProcess ? "in-process" : server == null ? "embedded" : server)
            .put("finished", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
            .put("points", scenario.points())
            .put("failed", derived.failed())
            .toPrettyString();
    Files.writeString(folder.file(OutputFolder.RECORD), record + "\n");
  }

  private static void summarise(
      Scenario scenario, DerivedFiles derived, Path folder, Duration time) {
    Terminal.say(
        "%s: %s in %s%s\n"
            .formatted(
                scenario.name(),
                Terminal.count(scenario.points(), "point"),
                Terminal.time(time),
                derived.failed() == 0 ? "" : ", " + derived.failed() + " failed"));
    derived.verdict().stream()
        .filter(sentence -> !sentence.startsWith(WARNING))
        .forEach(sentence -> Terminal.say("  " + sentence));
    Terminal.say("\nReport: " + folder.resolve(OutputFolder.REPORT));
    Terminal.say(
        "Tables: %s, %s and %s in %s"
            .formatted(OutputFolder.TABLE, OutputFolder.RESULTS, OutputFolder.TRAJECTORY, folder));
    mention("Counterexample", folder, derived.counterexamples());
    mention("Fitted scenario", folder, derived.fitted());
    mention("Draws", folder, derived.draws());
  }

  private static void mention(String kind, Path folder, List<String> files) {
    if (!files.isEmpty()) {
      Terminal.say(
          kind
              + ": "
              + folder.resolve(files.get(0))
              + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
    }
  }
}
