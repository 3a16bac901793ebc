package dev.strobe.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that are stopped, killed or share a pipeline still give the bytes of an undisturbed one. */
class StoppingIT {
  /** Chaotic in part, and long enough to be caught under way. */
  private static final String SWEEP =
      """
      model: seasonal-two-prey
      sweep: {q: {from: 0, to: 1, points: 2048}}
      run: {periods: 2500, discard: 2499, samples: 2}
      """;

  private static final String ACCEPTED = "\"accepted\":true";

  @TempDir static Path folder;

  @BeforeAll
  static void runUndisturbed() throws Exception {
    Files.writeString(folder.resolve("sweep.yaml"), SWEEP);
    Files.writeString(folder.resolve("small.yaml"), "model: holling3\nrun: {periods: 5}\n");
    CommandProcess.run(folder, 0, "run", "sweep.yaml", "--in-process", "--out", "undisturbed");
  }

  private static void assertUndisturbed(String out) {
    for (String file : List.of("results.jsonl", "trajectory.csv", "results.csv")) {
      assertThat(folder.resolve(out).resolve(file))
          .hasSameBinaryContentAs(folder.resolve("undisturbed").resolve(file));
    }
    assertThat(folder.resolve(out).resolve("strobe-unfinished")).doesNotExist();
  }

  private static boolean checkpointHas(Path out, String pattern) throws Exception {
    Path checkpoint = out.resolve("strobe-unfinished/checkpoint.json");
    return Files.exists(checkpoint) && Files.readString(checkpoint).matches(".*" + pattern + ".*");
  }

  @Test
  void aKilledRunInProcessResumes() throws Exception {
    String[] run = {"run", "sweep.yaml", "--in-process", "--threads", "1", "--out", "killed"};
    try (CommandProcess first = CommandProcess.start(folder, run)) {
      first.await(() -> checkpointHas(folder.resolve("killed"), "\"points\":[1-9]"));
      first.kill();
    }
    assertThat(folder.resolve("killed/results.jsonl")).doesNotExist();
    assertThat(
            CommandProcess.run(folder, 2, "run", "small.yaml", "--in-process", "--out", "killed")
                .err())
        .contains("unfinished run of another scenario");

    assertThat(CommandProcess.run(folder, 0, run).err()).contains("Resuming after");
    assertUndisturbed("killed");
  }

  @Test
  void anOrdinaryUserStopsTheMainExampleAndResumesIt(@TempDir Path home) throws Exception {
    String[] run = {
      "run", UnpackedArchive.HOME.resolve("examples/kim-baek-figure-6.yaml").toString()
    };
    Path out = home.resolve("strobe-out/kim-baek-figure-6");
    try (CommandProcess first = CommandProcess.startUnprivileged(home, run)) {
      first.await(() -> checkpointHas(out, ACCEPTED));
      List<ProcessHandle> children = first.children();
      assertThat(first.interrupt().err()).contains("resumes");
      assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    CommandProcess second = CommandProcess.startUnprivileged(home, run).ends(0);

    assertThat(second.err()).contains("Resuming");
    assertThat(second.out())
        .contains("1,024 points")
        .containsPattern("orbit of 20 periods.*0\\.0[56]\\d* to 0\\.14");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void runsShareThePipelineOfUpAndOutliveIt() throws Exception {
    String[] run = {"run", "sweep.yaml", "--out", "shared"};
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        CommandProcess up =
            CommandProcess.start(
                folder,
                "up",
                "--port",
                "" + taken.getLocalPort(),
                "--kafka-port",
                "0",
                "--data",
                "up data")) {
      up.await(() -> up.err().contains("Ctrl-C"));
      assertThat(up.err()).contains("Port " + taken.getLocalPort() + " is taken");
      String url = up.out().lines().findFirst().orElseThrow().replaceFirst(".* ", "");
      assertThat(CommandProcess.run(folder, 1, "up", "--data", "up data").err())
          .contains("already runs", url);
      assertThat(up.out())
          .contains(
              url + "/#token=" + Files.readString(folder.resolve("up data/token")).strip(),
              "0 runs");
      CommandProcess.run(folder, 0, "run", "small.yaml", "--server", url);
      Path stranger = Files.createDirectory(folder.resolve("another home"));
      assertThat(CommandProcess.run(stranger, 1, "run", "../small.yaml", "--server", url).err())
          .contains("wants a token");

      try (CommandProcess killed = CommandProcess.start(folder, run)) {
        killed.await(() -> checkpointHas(folder.resolve("shared"), ACCEPTED));
        killed.kill();
        assertThat(killed.err()).contains("Using the pipeline at " + url);
      }
      try (CommandProcess resumed = CommandProcess.start(folder, run)) {
        resumed.await(() -> resumed.err().contains("Resuming"));
        List<ProcessHandle> children = up.children();
        up.kill();
        assertThat(children).isNotEmpty();
        for (ProcessHandle child : children) {
          child.onExit().get(1, TimeUnit.MINUTES);
        }
        resumed.ends(0);
      }
    }
    assertUndisturbed("shared");
  }
}
