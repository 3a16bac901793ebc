package dev.strobe.cli.input;

import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.InvalidScenarioException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The scenario that the user named: a file, or standard input for {@code -}.
 *
 * @param overrides the values of {@code --set}, in their order
 */
public record ScenarioFile(Path path, List<String> overrides) {
  private static final int LONGEST_OVERRIDE_SHOWN = 80;

  /** What messages call it. */
  public String label() {
    return isStandardInput() ? "standard input" : path.toString();
  }

  /** The file's name without its ending, after which an output folder is named. */
  public String stem() {
    return isStandardInput()
        ? "scenario"
        : String.valueOf(path.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  /** Reads it, and shows its warnings on standard error. */
  public Scenario read() {
    return read(false);
  }

  /** The same for the scenario of a finished run, which an earlier release may have written. */
  public Scenario readStored() {
    return read(true);
  }

  private Scenario read(boolean stored) {
    try (InputStream saved = open()) {
      VectorModule.load();
      // The path "-" has no folder, so its tables are looked for in the working directory.
      Scenario scenario =
          stored ? Scenario.stored(saved, path, overrides) : Scenario.read(saved, path, overrides);
      scenario.warnings().stream()
          .sorted(Comparator.comparingInt(Fault::line))
          .forEach(warning -> Terminal.note(describe(warning, "warning: ")));
      return scenario;
    } catch (InvalidScenarioException e) {
      throw CommandException.invalid(
          e.faults().stream().map(fault -> describe(fault, "")).collect(Collectors.joining("\n")));
    } catch (IOException e) {
      throw CommandException.invalid(ErrorMessages.of(e));
    }
  }

  private boolean isStandardInput() {
    return path.toString().equals("-");
  }

  private InputStream open() throws IOException {
    if (isStandardInput()) {
      if (Terminal.isInteractive()) {
        Terminal.note("Type the scenario, and end it with Ctrl-D.");
      }
      return System.in;
    }
    if (Files.isDirectory(path)) {
      throw CommandException.invalid(path + " is a folder. Name a scenario file in YAML or JSON.");
    }
    if (!Files.exists(path)) {
      throw CommandException.invalid(
          path + ": no such file. `strobe models NAME` prints a scenario to start from.");
    }
    return Files.newInputStream(path);
  }

  /** A fault after its place: a line of the file, as compilers write it, or an override. */
  private String describe(Fault fault, String kind) {
    if (fault.line() >= 0) {
      return label() + (fault.line() > 0 ? ":" + fault.line() : "") + ": " + kind + fault;
    }
    String override = overrides.get(-1 - fault.line()).replace('\n', ' ');
    String shown =
        override.length() > LONGEST_OVERRIDE_SHOWN
            ? override.substring(0, LONGEST_OVERRIDE_SHOWN) + "..."
            : override;
    boolean repeatsPath = override.startsWith(fault.path() + "=");
    return "--set " + shown + ": " + kind + (repeatsPath ? fault.message() : fault);
  }
}
