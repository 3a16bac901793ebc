package dev.strobe.cli;

import dev.strobe.engine.scenario.Catalogue;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Prints the JSON Schema of scenarios, for completion in editors.")
final class SchemaCommand implements Runnable {
  @Override
  public void run() {
    Terminal.say(Catalogue.schema().stripTrailing());
  }
}
