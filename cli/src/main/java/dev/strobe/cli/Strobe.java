package dev.strobe.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code strobe} command, and the one place where faults become messages and exit statuses. */
@Command(
    name = "strobe",
    description = "Simulates and analyses populations that are hit by pulses.",
    mixinStandardHelpOptions = true,
    versionProvider = Strobe.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:a point or the run failed", "2:invalid input"},
    subcommands = {
      RunCommand.class,
      UpCommand.class,
      CheckCommand.class,
      ModelsCommand.class,
      SchemaCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Strobe implements Callable<Integer> {
  private Strobe() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    int status;
    try {
      status =
          commandLine()
              .setOut(Terminal.OUT)
              .setErr(Terminal.ERR)
              .setExpandAtFiles(false)
              .setParameterExceptionHandler((fault, given) -> misused(fault))
              .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault))
              .execute(arguments);
    } catch (VirtualMachineError | LinkageError e) {
      status = failed(e);
    }
    if (!Shutdown.hasBegun()) {
      System.exit(status);
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new Strobe());
  }

  @Override
  public Integer call() {
    commandLine().usage(Terminal.ERR);
    return Failure.INVALID;
  }

  private static int misused(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    Terminal.note(String.valueOf(fault.getMessage()));
    UnmatchedArgumentException.printSuggestions(fault, Terminal.ERR);
    if (!command.subcommands().isEmpty()) {
      Terminal.note("The commands are " + String.join(", ", command.subcommands().keySet()) + ".");
    }
    Terminal.note("See `" + command.qualifiedName() + " --help`.");
    return Failure.INVALID;
  }

  private static int failed(Throwable fault) {
    if (!Shutdown.hasBegun()) {
      Terminal.note(message(fault));
      if (System.getenv("STROBE_DEBUG") != null) {
        fault.printStackTrace(Terminal.ERR);
      }
    }
    return fault instanceof Failure failure ? failure.status() : Failure.FAILED;
  }

  static String message(Throwable fault) {
    if (fault instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return message(unchecked.getCause());
    }
    if (fault instanceof AccessDeniedException) {
      return fault.getMessage() + ": permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return fault.getMessage() + ": no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return fault.getMessage() + ": a file of that name is in the way";
    }
    if (fault instanceof Failure || fault instanceof IOException) {
      return fault.getMessage() == null ? fault.toString() : fault.getMessage();
    }
    if (fault instanceof OutOfMemoryError) {
      return "Strobe ran out of memory. Give it more, as in STROBE_JAVA_OPTS=-Xmx4g.";
    }
    return "This is a fault in Strobe: " + fault + "\nSet STROBE_DEBUG=1 to see where it arose.";
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"strobe " + Installation.version()};
    }
  }
}
