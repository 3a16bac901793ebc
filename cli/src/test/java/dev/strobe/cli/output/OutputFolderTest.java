package dev.strobe.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFolderTest {
  private static final ResumePoint UNDER_WAY = ResumePoint.inProcess(5, 50, 500);

  @TempDir Path root;

  private Path leaveUnfinished(String scenario) throws IOException {
    try (OutputFolder folder = OutputFolder.firstFree(root.resolve("run"), scenario)) {
      folder.save(UNDER_WAY);
      return folder.path();
    }
  }

  @Test
  void theDefaultFolderPassesOverOtherWorkAndFindsItsOwn() throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("run")).resolve("report.html"), "");

    assertThat(leaveUnfinished("a")).hasFileName("run-2");
    assertThat(leaveUnfinished("b")).hasFileName("run-3");
    try (OutputFolder again = OutputFolder.firstFree(root.resolve("run"), "a")) {
      assertThat(again.path()).hasFileName("run-2");
      assertThat(again.checkpoint()).isEqualTo(UNDER_WAY);
    }
  }

  @Test
  void anotherScenarioNeverResumesFromTheCheckpoint() throws IOException {
    try (OutputFolder folder = OutputFolder.at(leaveUnfinished("a"), "b", true)) {
      assertThat(folder.checkpoint()).isEqualTo(ResumePoint.START);
    }
  }

  @Test
  void earlierOutputStaysUntilItsReplacementIsWholeAndThenGoesWhole() throws IOException {
    Path results = Files.writeString(root.resolve("results.jsonl"), "old");
    Path counterexample =
        Files.writeString(root.resolve("counterexample-mine-point-3.yaml"), "old");

    try (OutputFolder folder = OutputFolder.at(root, "a", true)) {
      Files.writeString(folder.file(OutputFolder.RESULTS), "new");
      assertThat(results).hasContent("old");
      folder.publish();
    }

    assertThat(results).hasContent("new");
    assertThat(counterexample).doesNotExist();
  }

  private static final List<String> RUN =
      List.of(OutputFolder.RESULTS, OutputFolder.TABLE, OutputFolder.VERDICT, OutputFolder.RECORD);

  private static void write(Path folder, List<String> files, String text) throws IOException {
    for (String file : files) {
      Files.writeString(Files.createDirectories(folder).resolve(file), text);
    }
  }

  @Test
  void aFileThatCannotBeReplacedLeavesTheEarlierRunWholeAndTheNewOneReady() throws IOException {
    List<String> others = RUN.stream().filter(file -> !file.equals(OutputFolder.TABLE)).toList();
    write(root, others, "old");
    Path obstacle = Files.createDirectories(root.resolve("results.csv/mine"));
    try (OutputFolder folder = OutputFolder.at(root, "a", true)) {
      write(folder.unfinished(), RUN, "new");
      assertThatThrownBy(folder::publish).hasMessageContaining("results.csv");
      assertThat(others).allSatisfy(file -> assertThat(root.resolve(file)).hasContent("old"));

      Files.delete(obstacle);
      Files.delete(obstacle.getParent());
      folder.publish();
    }
    assertThat(RUN).allSatisfy(file -> assertThat(root.resolve(file)).hasContent("new"));
  }

  @ParameterizedTest
  @CsvSource({"earlier-leaving, 2, old", "earlier-aside, 4, old", "earlier-replaced, 4, new"})
  void aReplacementThatWasKilledLeavesOneWholeRunForTheNextCommand(
      String stage, int moved, String kept) throws IOException {
    write(root.resolve("strobe-unfinished").resolve(stage), RUN.subList(0, moved), "old");
    switch (stage) {
      case "earlier-leaving" -> write(root, RUN.subList(moved, 4), "old");
      case "earlier-aside" -> write(root, RUN.subList(0, 1), "new");
      default -> write(root, RUN, "new");
    }

    assertThatThrownBy(() -> OutputFolder.at(root, "b", false))
        .hasMessageContaining("earlier output");

    assertThat(RUN).allSatisfy(file -> assertThat(root.resolve(file)).hasContent(kept));
  }
}
