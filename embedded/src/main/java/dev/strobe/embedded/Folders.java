package dev.strobe.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Makes folders that are there whole or not at all, whenever the process is killed. */
final class Folders {
  private Folders() {}

  /** Fills a folder that does not exist yet. */
  interface Filler {
    void fill(Path folder) throws IOException, InterruptedException;
  }

  static void createOnce(Path folder, Filler filler) throws IOException, InterruptedException {
    if (Files.isDirectory(folder)) {
      return;
    }
    // Never a name that was used before: a program of a killed run may still be writing there.
    String unfinished = folder.getFileName() + ".unfinished-";
    Path draft =
        folder.resolveSibling(unfinished + ProcessHandle.current().pid() + "-" + System.nanoTime());
    filler.fill(draft);
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    try (Stream<Path> siblings = Files.list(requireNonNull(folder.getParent()))) {
      for (Path old :
          siblings.filter(path -> path.getFileName().toString().startsWith(unfinished)).toList()) {
        delete(old);
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
