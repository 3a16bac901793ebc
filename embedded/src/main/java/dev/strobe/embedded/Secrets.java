package dev.strobe.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Random passwords, and files that only their owner can read. */
final class Secrets {
  private static final int BYTES = 24;

  private Secrets() {}

  static String random() {
    byte[] secret = new byte[BYTES];
    new SecureRandom().nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }

  /** Replaces a file at once. A temporary file is private from its creation, whatever the umask. */
  static void write(Path file, String text) throws IOException {
    Path draft = Files.createTempFile(file.getParent(), ".draft", null);
    Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
