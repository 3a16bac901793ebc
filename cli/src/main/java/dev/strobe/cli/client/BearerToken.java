package dev.strobe.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The token for a server. One that comes from a file is read anew for each request, so a run can
 * outlast its life if some other program renews the file.
 */
public final class BearerToken {

  private final @Nullable Path file;
  private volatile String text;

  private BearerToken(@Nullable Path file, String text) {
    if (!isPlain(text)) {
      throw CommandException.invalid("The token must be one line of plain ASCII text.");
    }
    this.file = file;
    this.text = text;
  }

  public static BearerToken of(String text) {
    return new BearerToken(null, text.strip());
  }

  public static BearerToken in(Path file) {
    try {
      // A pipe, as the shell makes for <(command), can be read only once.
      return new BearerToken(Files.isRegularFile(file) ? file : null, read(file));
    } catch (IOException e) {
      throw CommandException.invalid("--token-file: " + ErrorMessages.of(e));
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").strip();
  }

  private static boolean isPlain(String text) {
    return text.chars().allMatch(c -> c >= ' ' && c <= '~');
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  boolean isRenewable() {
    return file != null;
  }

  /** The newest token. While its file is being replaced, that is the one before. */
  String current() {
    try {
      String renewed = file == null ? "" : read(file);
      if (!renewed.isEmpty() && isPlain(renewed)) {
        text = renewed;
      }
      return text;
    } catch (IOException beingReplaced) {
      return text;
    }
  }
}
