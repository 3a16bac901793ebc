package dev.strobe.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive as a user has it: unpacked, once, in a folder with a space in its name. */
final class Archive {
  static final String VERSION = System.getProperty("strobe.version");
  static final Path HOME = unpack();

  private Archive() {}

  /** Not below the build's folder, which an ordinary user may be unable to reach. */
  private static Path unpack() {
    try {
      Path folder = Files.createTempDirectory("my programs ");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> tool("rm", "-rf", folder.toString())));
      tool("unzip", "-q", "target/strobe-" + VERSION + ".zip", "-d", folder.toString());
      tool("chmod", "a+rx", folder.toString());
      return folder.resolve("strobe-" + VERSION);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void tool(String... command) {
    try {
      assertThat(new ProcessBuilder(command).start().onExit().join().exitValue())
          .as(String.join(" ", command))
          .isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(String file) throws IOException {
    return Files.readString(HOME.resolve(file));
  }
}
