package dev.strobe.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints completion for bash and zsh. Use it as: source <(strobe completion)")
final class CompletionCommand implements Runnable {
  @Override
  public void run() {
    VectorModule.load();
    Terminal.say(AutoComplete.bash("strobe", Strobe.commandLine()));
  }
}
