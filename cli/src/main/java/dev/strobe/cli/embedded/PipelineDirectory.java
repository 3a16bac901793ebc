package dev.strobe.cli.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.Installation;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.cli.system.Terminal;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The embedded pipeline's data directory, in which the command looks for a running pipeline. */
public record PipelineDirectory(Path path) {
  private static final String LAST_UP = "last-up";
  private static final String UP_ON_PORT = "up-on-port/";
  private static final String INTERRUPTED = "interrupted";

  public static PipelineDirectory of(@Nullable Path chosen) {
    Path path = (chosen == null ? Installation.defaultData() : chosen).toAbsolutePath().normalize();
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw CommandException.invalid(path + " is a file, but --data must name a folder.");
    }
    return new PipelineDirectory(path);
  }

  /** The directory of the running {@code strobe up}, whichever it was given; else the default. */
  public static PipelineDirectory ofRunningUp() throws IOException {
    PipelineDirectory standard = of(null);
    return standard.running().isPresent()
        ? standard
        : announced(LAST_UP).filter(last -> last.running().isPresent()).orElse(standard);
  }

  /** This user's {@code strobe up} at an address, if there is one. */
  public static Optional<PipelineAddress> upAt(URI address) throws IOException {
    boolean plain = address.getScheme().equalsIgnoreCase("http") && address.getPath().isEmpty();
    return plain && address.getHost().matches("(?i)localhost|127\\.0\\.0\\.1")
        ? announced(UP_ON_PORT + address.getPort())
            .flatMap(PipelineDirectory::running)
            .filter(found -> found.url().getPort() == address.getPort())
        : Optional.empty();
  }

  private static Optional<PipelineDirectory> announced(String name) throws IOException {
    Path pointer = Installation.defaultData().resolve(name);
    return Files.isReadable(pointer)
        ? Optional.of(new PipelineDirectory(Path.of(Files.readString(pointer))))
        : Optional.empty();
  }

  /** Lets {@link #ofRunningUp} and {@link #upAt} find this directory. */
  public void announce(PipelineAddress address) {
    Path standard = Installation.defaultData();
    try {
      Path onPort =
          Files.createDirectories(standard.resolve(UP_ON_PORT))
              .resolve("" + address.url().getPort());
      Files.writeString(onPort, path.toString());
      Files.writeString(standard.resolve(LAST_UP), path.toString());
    } catch (IOException e) {
      Terminal.note(
          "Cannot write to " + standard + ", so `strobe run` needs --data to find this pipeline.");
    }
  }

  /** The pipeline that holds this directory, if it is ready. A killed one leaves a stale file. */
  Optional<PipelineAddress> running() {
    JsonNode saved = JsonFiles.readOrMissing(path.resolve("endpoint.json"));
    long pid = saved.path("pid").asLong();
    try {
      // Another user may listen where a killed pipeline did, and must not be sent the token.
      if (pid == 0 || ProcessHandle.of(pid).isEmpty() || !isLocked()) {
        return Optional.empty();
      }
      return Optional.of(
              new PipelineAddress(
                  URI.create(saved.path("url").asText()),
                  saved.path("kafka").asText(),
                  pid,
                  Files.readString(path.resolve("token")).strip()))
          .filter(found -> found.api().isReady());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private boolean isLocked() throws IOException {
    try (FileChannel file = FileChannel.open(path.resolve("lock"))) {
      return file.tryLock(0, Long.MAX_VALUE, true) == null;
    }
  }

  /** Notes a scenario that was stopped along with its pipeline. */
  public void markInterrupted(String id) throws IOException {
    Files.writeString(Files.createDirectories(path.resolve(INTERRUPTED)).resolve(id), "");
  }

  /**
   * Cancels the scenarios that a user stopped and is not resuming now. A pipeline takes up all
   * unfinished work when it starts, and these would use its cores unseen.
   */
  public void cancelInterrupted(ApiClient api, String resumed) throws IOException {
    if (!Files.isDirectory(path.resolve(INTERRUPTED))) {
      return;
    }
    try (DirectoryStream<Path> marks = Files.newDirectoryStream(path.resolve(INTERRUPTED))) {
      for (Path mark : marks) {
        String id = mark.getFileName().toString();
        if (!id.equals(resumed)) {
          api.cancel(id);
        }
        Files.deleteIfExists(mark);
      }
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
