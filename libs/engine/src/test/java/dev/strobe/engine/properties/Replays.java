package dev.strobe.engine.properties;

import static java.util.stream.Collectors.joining;

import dev.strobe.engine.properties.Observation.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A folder with each scenario that did not get right answers, under comments that say why. */
record Replays(Path folder) {
  /** The first of these that a scenario has begins the name of its file. */
  private static final List<Status> KEPT =
      List.of(Status.WRONG, Status.REFUSED, Status.TIMEOUT, Status.UNDECIDED);

  static Replays emptied(Path folder) throws IOException {
    try (var old = Files.newDirectoryStream(Files.createDirectories(folder), "*.{yaml,txt}")) {
      for (Path file : old) {
        Files.delete(file);
      }
    }
    return new Replays(folder);
  }

  /** Writes the scenarios of one seed, as {@code wrong-17a.yaml} or {@code timeout-17b.yaml}. */
  void keep(List<Examination> ofOneSeed) throws IOException {
    char letter = 'a';
    for (Examination one : ofOneSeed) {
      Optional<Status> worst = KEPT.stream().filter(one::has).findFirst();
      if (worst.isPresent()) {
        String name = worst.get().name().toLowerCase(Locale.ROOT) + "-" + one.seed() + letter;
        String comments =
            KEPT.stream()
                .flatMap(one::headlines)
                .map(line -> "# " + line + "\n")
                .collect(joining());
        Files.writeString(folder.resolve(name + ".yaml"), comments + one.question().scenario());
      }
      letter++;
    }
  }
}
