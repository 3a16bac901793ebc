package dev.strobe.cli;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.InvalidScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a scenario, and words its faults as compilers do, so that editors can jump to them. */
final class ScenarioFile {
  private ScenarioFile() {}

  static Scenario read(Path file) {
    if (Files.isDirectory(file)) {
      throw Failure.invalid(file + " is a folder. Name a scenario file in YAML or JSON.");
    }
    if (!Files.exists(file)) {
      throw Failure.invalid(
          file + ": no such file. `strobe models NAME` prints a scenario to start from.");
    }
    VectorModule.load();
    try {
      return Scenario.read(file);
    } catch (InvalidScenarioException e) {
      throw refusal(file.toString(), e.faults());
    } catch (IOException e) {
      throw Failure.invalid(Strobe.message(e));
    }
  }

  static Failure refusal(String source, List<Fault> faults) {
    return Failure.invalid(
        faults.stream().map(fault -> line(source, fault)).collect(Collectors.joining("\n")));
  }

  private static String line(String source, Fault fault) {
    String place = fault.line() > 0 ? source + ":" + fault.line() : source;
    return place + ": " + fault;
  }
}
