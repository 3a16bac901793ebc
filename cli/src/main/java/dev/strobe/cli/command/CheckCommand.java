package dev.strobe.cli.command;

import dev.strobe.cli.input.ScenarioFile;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.Terminal;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.TableSummary;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code strobe check}, which validates scenario files without running them. */
@Command(
    name = "check",
    description = "Validates scenarios, and says what they ask for and how their tables are read.")
public final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A scenario in YAML or JSON, or - for standard input.")
  Path[] files = {};

  @Mixin SetOption set = new SetOption();

  @Override
  public Integer call() {
    int status = 0;
    for (Path path : files) {
      ScenarioFile file = new ScenarioFile(path, set.overrides);
      try {
        Scenario scenario = file.read();
        Terminal.say(
            "%s is valid: %s, about %s of output."
                .formatted(
                    file.label(),
                    Terminal.count(scenario.points(), "point"),
                    Terminal.size(scenario.outputBytes())));
        scenario.tables().forEach(table -> Terminal.say(understood(table)));
      } catch (CommandException refusal) {
        Terminal.note(ErrorMessages.of(refusal));
        status = refusal.status();
      }
    }
    return status;
  }

  private static String understood(TableSummary table) {
    TableSummary.Span span = table.span();
    StringBuilder text = new StringBuilder("  " + table.path() + ": ");
    text.append(Terminal.count(table.rows(), "row"));
    text.append(span == null ? "" : ", from t = " + span.words());
    for (TableSummary.Heading column : table.columns()) {
      text.append(System.lineSeparator()).append("    ").append(column.name());
      text.append(column.name().equals(column.header()) ? "" : " from \"" + column.header() + "\"");
    }
    return text.toString();
  }
}
