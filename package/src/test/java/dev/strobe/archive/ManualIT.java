package dev.strobe.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the manual tells its readers to type works, and prints what the manual shows. */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```");
  private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.yaml)\n");

  @TempDir Path folder;

  /**
   * Saves each YAML block that starts with its file's name, and runs each console block.
   *
   * @return how many commands were run
   */
  private int follow(String page) throws Exception {
    int commands = 0;
    for (Matcher block = BLOCK.matcher(UnpackedArchive.text(page)); block.find(); ) {
      Matcher name = FILE_NAME.matcher(block.group(2));
      if (name.lookingAt()) {
        Files.writeString(folder.resolve(name.group(1)), block.group(2));
      } else if (block.group(1).equals("console")) {
        for (String exchange : block.group(2).substring(2).split("(?m)^\\$ ")) {
          type(exchange.lines().toList());
          commands++;
        }
      }
    }
    return commands;
  }

  /** A command, then lines of its output. {@code ...} stands for any text. */
  private void type(List<String> exchange) throws Exception {
    String command = exchange.get(0).replace("./strobe", "strobe");
    List<String> shown = exchange.subList(1, exchange.size());
    boolean showsFault = shown.stream().anyMatch(line -> line.matches("\\S+\\.yaml:\\d+: .*"));
    String printed = CommandProcess.shell(folder, command + " 2>&1").ends(showsFault ? 2 : 0).out();
    for (String line : shown) {
      for (String piece : line.split("\\.\\.\\.")) {
        assertThat(printed).as(command).contains(piece.strip());
      }
    }
  }

  @Test
  void theTutorialLeadsFromEquationsToAFigure() throws Exception {
    assertThat(follow("docs/tutorial.md")).isGreaterThan(4);
    assertThat(folder.resolve("figure/report.html")).isNotEmptyFile();
  }

  @Test
  void theSecondTutorialLeadsFromCountsToAPrediction() throws Exception {
    Path tables = Files.createDirectories(folder.resolve("docs/trial"));
    for (String name : List.of("counts.csv", "weather.csv")) {
      Files.copy(UnpackedArchive.HOME.resolve("docs/trial").resolve(name), tables.resolve(name));
    }

    assertThat(follow("docs/trial.md")).isGreaterThan(5);
    assertThat(Files.readAllLines(folder.resolve("fit/fitted-draws-point-0.csv")))
        .hasSize(1001)
        .startsWith("r,K,a,c,kill (spray),initial.x");
  }

  @Test
  void aStatedFigureBecomesAPdf() throws Exception {
    CommandProcess.requireOnPath("chromium");
    follow("docs/figures.md");
    assertThat(folder.resolve("releases.pdf")).isNotEmptyFile();
  }

  @Test
  void theReadmesScenarioGivesItsVerdict() throws Exception {
    assertThat(follow("README.md")).isPositive();
  }

  @Test
  void theLibraryExampleNeedsOnlyTheEngine() throws Exception {
    String script =
        """
        cd "%s"
        jars=$(ls lib/*.jar | grep -v -e strobe-cli -e strobe-web -e picocli | tr '\\n' :)
        "$JAVA_HOME/bin/java" --add-modules jdk.incubator.vector -cp "$jars" docs/library-example/src/main/java/LeastRelease.java
        """;
    String printed =
        CommandProcess.shell(folder, script.formatted(UnpackedArchive.HOME)).ends(0).out();

    // b mu Phi(w) = T + ln(1 - p1), solved for mu at T = 2.
    assertThat(printed).contains("mu above 1.15508");
    assertThat(UnpackedArchive.text("docs/library-example/pom.xml"))
        .contains("<version>" + UnpackedArchive.VERSION + "</version>");
  }

  @Test
  void everyBundledLibraryHasItsNotice() throws Exception {
    List<String> named =
        Pattern.compile("`([\\w.*-]+)`")
            .matcher(UnpackedArchive.text("THIRD-PARTY.md"))
            .results()
            .map(found -> found.group(1).replace(".", "\\.").replace("*", ".*"))
            .toList();
    try (Stream<Path> files = Files.walk(UnpackedArchive.HOME)) {
      assertThat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".jar"))
                  .toList())
          .hasSizeGreaterThan(50)
          .filteredOn(jar -> !jar.contains("strobe") && named.stream().noneMatch(jar::matches))
          .isEmpty();
    }
  }
}
