package dev.strobe.cli.output;

import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Replaces the files of one run by those of another. All the earlier ones move aside before the
 * first new one moves in, so at no moment does the folder hold both. The name of the folder that
 * they move to says how far it has come, so it can be undone after a failure or a kill.
 */
final class Replacement {
  private final Path folder;
  private final Path fresh;

  /** Holds earlier files while others are still in the folder. */
  private final Path leaving;

  /** Holds all the earlier files, so those in the folder are new. */
  private final Path aside;

  /** Holds earlier files that have been replaced. */
  private final Path replaced;

  Replacement(Path folder, Path fresh) {
    this.folder = folder;
    this.fresh = fresh;
    leaving = fresh.resolve("earlier-leaving");
    aside = fresh.resolve("earlier-aside");
    replaced = fresh.resolve("earlier-replaced");
  }

  void carryOut() throws IOException {
    try {
      moveOut(folder, Files.createDirectory(leaving));
      Files.move(leaving, aside);
      moveIn(fresh);
      Files.move(aside, replaced);
    } catch (FileSystemException e) {
      undo();
      throw CommandException.failed(
          "Cannot replace the output in %s (%s). It is as it was. If a program such as a spreadsheet has that file open, close it. Then type the same command again."
              .formatted(folder, ErrorMessages.of(e)));
    }
    deleteReplaced();
  }

  boolean hasBegun() {
    return Stream.of(leaving, aside, replaced).anyMatch(Files::exists);
  }

  /** Puts both runs back where they were, unless all that was left to do was to delete. */
  void undo() throws IOException {
    if (Files.exists(aside)) {
      moveOut(folder, fresh);
      Files.move(aside, leaving);
    }
    if (Files.exists(leaving)) {
      moveIn(leaving);
      Files.delete(leaving);
    }
    if (Files.exists(replaced)) {
      deleteReplaced();
    }
  }

  /** A run's record leaves first and comes last, so a folder that has it has the whole run. */
  private static void moveOut(Path from, Path to) throws IOException {
    List<Path> files = OutputFolder.filesOfRun(from);
    Collections.reverse(files);
    for (Path file : files) {
      if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileSystemException(file.toString(), null, "it is a folder");
      }
      Files.move(file, to.resolve(file.getFileName()));
    }
  }

  private void moveIn(Path from) throws IOException {
    for (Path file : OutputFolder.filesOfRun(from)) {
      Files.move(file, folder.resolve(file.getFileName()));
    }
  }

  private void deleteReplaced() throws IOException {
    for (Path file : OutputFolder.filesOfRun(replaced)) {
      Files.delete(file);
    }
    Files.delete(replaced);
  }
}
