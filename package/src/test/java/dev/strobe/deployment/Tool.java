package dev.strobe.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What a tool said when it ran in the project's root. */
record Tool(int status, String out, String err) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** Skips the test for want of a program. Where CI is true it fails the test instead. */
  private static Tool missing(String program) {
    String message = program + " is not installed";
    if ("true".equals(System.getenv("CI"))) {
      return fail(message + ", and CI must run every test.");
    }
    System.out.println("Skipping a test: " + message + ".");
    return abort(message);
  }

  static Tool run(Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    Path err = Files.createTempFile("tool", ".err");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(ROOT.toFile()).redirectError(err.toFile());
      builder.environment().keySet().removeIf(name -> name.startsWith("STROBE_"));
      builder.environment().putAll(environment);
      Process process;
      try {
        process = builder.start();
      } catch (IOException e) {
        return missing(command[0]);
      }
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Tool(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }
}
