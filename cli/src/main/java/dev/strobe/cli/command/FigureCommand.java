package dev.strobe.cli.command;

import dev.strobe.cli.figure.FigureExport;
import dev.strobe.cli.input.ScenarioFile;
import dev.strobe.cli.output.OutputFolder;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import dev.strobe.web.FigureRequest;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strobe figure}, which lists and exports the figures of a finished run. */
@Command(
    name = "figure",
    description = {
      "Lists the figures of a finished run, or writes one as SVG, PDF or PNG.",
      "It needs Chromium or Chrome, on PATH or at $STROBE_CHROMIUM."
    })
public final class FigureCommand implements Callable<Integer> {
  private static final int MOST_PANELS = 12;

  @Parameters(index = "0", paramLabel = "DIR", description = "The folder that the run wrote.")
  Path folder = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "NAME",
      description = "The figure. Several become the panels of one.")
  List<String> names = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "The file to write, ending in .svg, .pdf or .png.")
  @Nullable Path out;

  @Option(names = "--width", paramLabel = "CM", description = "In place of the figure's own.")
  @Nullable Double width;

  @Option(names = "--dpi", paramLabel = "N", description = "The dots per inch of a PNG (600).")
  int dotsPerInch = 600;

  @Option(
      names = "--from",
      paramLabel = "SCENARIO",
      description = "Take the figures from this file, in which nothing else may have changed.")
  @Nullable Path from;

  /** For libs/web/draw-thumbnails. */
  @Option(names = "--thumbnail", hidden = true)
  boolean thumbnail;

  @Mixin SetOption set = new SetOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (out == null) {
      require(names.isEmpty(), "Say where to write the figure, as in -o figure.pdf.");
      new FigureExport(folder, scenario()).names().forEach(Terminal::say);
      return 0;
    }
    FigureRequest request = thumbnail ? FigureRequest.THUMBNAIL : request(out);
    byte[] content = new FigureExport(folder, scenario()).draw(request);
    try {
      Files.createDirectories(out.toAbsolutePath().resolveSibling("."));
      Files.write(out, content);
    } catch (FileSystemException e) {
      throw CommandException.invalid(
          "Cannot write " + out + " (" + ErrorMessages.of(e) + "). Choose another -o.");
    }
    return 0;
  }

  private FigureRequest request(Path file) {
    require(!names.isEmpty(), "Name the figure. `strobe figure " + folder + "` lists them.");
    require(names.size() <= MOST_PANELS, "A figure has at most " + MOST_PANELS + " panels.");
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    require(
        name.matches("(?s).*\\.(svg|pdf|png)"),
        file + " must end in .svg, .pdf or .png, which chooses the format.");
    require(
        width == null || (width >= 4 && width <= 60), "--width is in centimetres, from 4 to 60.");
    require(dotsPerInch >= 24 && dotsPerInch <= 2400, "--dpi must be from 24 to 2400.");
    return new FigureRequest(
        name.substring(name.length() - 3), names, width == null ? 0 : width, dotsPerInch);
  }

  private Scenario scenario() throws IOException {
    Path resolved = folder.resolve(OutputFolder.SCENARIO);
    require(
        Files.isRegularFile(resolved) && Files.isRegularFile(folder.resolve(OutputFolder.RESULTS)),
        folder + " holds no finished run. Name a folder that `strobe run` has written.");
    Scenario ran = new ScenarioFile(resolved, List.of()).readStored();
    if (from == null && set.overrides.isEmpty()) {
      return ran;
    }
    ScenarioFile edited = new ScenarioFile(from == null ? resolved : from, set.overrides);
    try {
      Scenario fresh = from == null ? null : edited.read();
      if (fresh != null && computeTheSame(fresh, ran)) {
        return fresh;
      }
    } catch (CommandException refusedAsNew) {
      // An earlier release may have run it. Any other fault is found again below.
    }
    Scenario changed = edited.readStored();
    require(
        computeTheSame(changed, ran),
        "More than the figures has changed since the run in "
            + folder
            + ", so its results no longer apply. Run the scenario again.");
    return changed;
  }

  private static boolean computeTheSame(Scenario one, Scenario other) throws IOException {
    return JsonFiles.MAPPER
        .readTree(one.computed())
        .equals(JsonFiles.MAPPER.readTree(other.computed()));
  }

  private static void require(boolean condition, String cure) {
    if (!condition) {
      throw CommandException.invalid(cure);
    }
  }
}
