package dev.strobe.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The embedded pipeline's data, as far as the command deals with it. */
record DataDirectory(Path path) {
  private static final String LAST_UP = "last-up";
  private static final String INTERRUPTED = "interrupted";

  static DataDirectory of(@Nullable Path chosen) {
    Path path = (chosen == null ? Installation.defaultData() : chosen).toAbsolutePath().normalize();
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw Failure.invalid(path + " is a file, but --data must name a folder.");
    }
    return new DataDirectory(path);
  }

  /** The directory of the running {@code strobe up}, whichever it was given; else the default. */
  static DataDirectory ofRunningUp() throws IOException {
    DataDirectory standard = of(null);
    Path pointer = standard.path.resolve(LAST_UP);
    if (Files.isReadable(pointer) && standard.running().isEmpty()) {
      DataDirectory last = new DataDirectory(Path.of(Files.readString(pointer)));
      if (last.running().isPresent()) {
        return last;
      }
    }
    return standard;
  }

  /** Lets {@link #ofRunningUp} find this directory. */
  void announce() {
    Path standard = Installation.defaultData();
    try {
      Files.writeString(Files.createDirectories(standard).resolve(LAST_UP), path.toString());
    } catch (IOException e) {
      Terminal.note(
          "Cannot write to " + standard + ", so `strobe run` needs --data to find this pipeline.");
    }
  }

  /** The pipeline that holds this directory, if it is ready. A killed one leaves a stale note. */
  Optional<Endpoint> running() {
    JsonNode note = Json.readNote(path.resolve("endpoint.json"));
    long pid = note.path("pid").asLong();
    if (pid == 0 || ProcessHandle.of(pid).isEmpty()) {
      return Optional.empty();
    }
    Endpoint endpoint =
        new Endpoint(URI.create(note.path("url").asText()), note.path("kafka").asText(), pid);
    return Optional.of(endpoint).filter(found -> new Api(found.url(), null).isReady());
  }

  /** Notes a scenario that was stopped along with its pipeline. */
  void markInterrupted(String id) throws IOException {
    Files.writeString(Files.createDirectories(path.resolve(INTERRUPTED)).resolve(id), "");
  }

  /**
   * Cancels the scenarios that a user stopped and is not resuming now. A pipeline takes up all
   * unfinished work when it starts, and these would use its cores unseen.
   */
  void cancelInterrupted(Api api, String resumed) throws IOException {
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
