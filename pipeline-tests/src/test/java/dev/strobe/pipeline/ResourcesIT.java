package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.steps.EngineBuild;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.WorkItem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A pipeline that is short of disk or memory. The disks are small ones in a private mount
 * namespace.
 */
@Tag("operations")
class ResourcesIT {
  /** A launcher under which this folder is a file system in memory, with these options. */
  private static List<String> mounting(Path folder, String options) throws InterruptedException {
    OutsidePrograms.require(
        "unshare, with the right to mount,",
        "unshare",
        "--mount",
        "mount",
        "-t",
        "tmpfs",
        "none",
        folder.toString());
    return List.of(
        "unshare",
        "--mount",
        "sh",
        "-c",
        "mount -t tmpfs -o " + options + " none \"$0\" && exec \"$@\"",
        folder.toString());
  }

  @Test
  void aDiskThatIsFullAtTheStartIsNamed() throws Exception {
    Path disk = ChildJvm.folder("full");
    try (ChildJvm pipeline =
        Embedded.launch(mounting(disk, "size=1m"), disk.resolve("data"), 0, Map.of())) {
      assertThat(pipeline.awaitExit()).isEqualTo(1);
      assertThat(pipeline.output()).contains("is full", "--data").doesNotContain("Exception");
    }
  }

  @Test
  void soIsOneThatFillsDuringARun() throws Exception {
    Path disk = ChildJvm.folder("filling");
    try (ChildJvm child =
        Embedded.launch(mounting(disk, "size=300m"), disk.resolve("data"), 0, Map.of())) {
      var pipeline =
          new Embedded(child, Path.of("/proc/" + child.process().pid() + "/root" + disk, "data"));

      pipeline.api.submit(Samples.LARGE_TRAJECTORY.replace("points: 20", "points: 2000"));

      assertThat(child.awaitExit()).isEqualTo(1);
      assertThat(child.output()).contains("is full").doesNotContain("Exception");
    }
  }

  @Test
  void theTemporaryFolderMayBeMountedNoexec() throws Exception {
    Path temporary = ChildJvm.folder("noexec");
    Path data = ChildJvm.folder("data");
    try (ChildJvm child =
        Embedded.launch(
            mounting(temporary, "noexec"),
            data,
            0,
            Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary))) {
      RestClient api = new Embedded(child, data).api;

      assertThat(api.output(api.submit(Samples.GRID))).isEqualTo(RunOutput.of(Samples.GRID));
    }
  }

  @Test
  void tablesOfAHundredThousandRowsFitTheHeapAlsoWhenSeveralComeAtOnce() throws Exception {
    String scenario = Samples.table(100_000);
    try (Embedded pipeline = Embedded.start(ChildJvm.folder("table"), Map.of())) {
      ExecutorService clients = Executors.newCachedThreadPool();
      Callable<Integer> check =
          () -> pipeline.api.request().body(scenario.getBytes(UTF_8)).post("/checks").statusCode();
      for (Future<Integer> answer : clients.invokeAll(Collections.nCopies(4, check))) {
        assertThat(answer.get()).isEqualTo(200);
      }
      clients.shutdown();

      assertThat(pipeline.api.output(pipeline.api.submit(scenario)))
          .isEqualTo(RunOutput.of(scenario));
    }
  }

  @Test
  void largeScenariosThatHaveEndedLeaveTheHeap() throws Exception {
    try (Embedded pipeline = Embedded.start(ChildJvm.folder("heap"), Map.of())) {
      var heaps = new ArrayList<Double>();
      for (int run = 1; run <= 30; run++) {
        String id =
            pipeline.api.submit(
                "model: {name: multi-predator, predators: 63}\nparameters: {r: "
                    + (1 + run / 100.0)
                    + "}\nrun: {periods: 2}\nanalyses: [stability]\n");
        assertThat(pipeline.api.output(id).results()).contains("\"ok\"");
        if (run % 25 == 5) {
          ChildJvm.run(ChildJvm.tool("jcmd"), pipeline.child.process().pid(), "GC.run");
          heaps.add(pipeline.api.metric("jvm_memory_used_bytes{area=\"heap\"") / 1e6);
        }
      }

      System.out.println("MB of heap after 5 and 30 runs: " + heaps);
      assertThat(heaps.get(1) - heaps.get(0)).isLessThan(50);
    }
  }

  @Test
  void aScenarioThatExhaustsAServicesHeapFailsAndEndsTheServiceOnlyOnce() throws Exception {
    try (var deployment = new Deployment(Map.of())) {
      Deployment.Service small =
          deployment.add("floquet", Map.of()).start(ChildJvm.BUILD, "-Xmx64m");
      RestClient api = deployment.startAll("persistence", "scenario", "integration").get(0).api;

      String large = exhaustHeap(api, deployment.broker.topics);
      small.child().awaitWhileAlive(() -> api.summary(large).hasNonNull("ended"));

      assertThat(api.summary(large).path("reason").asText()).contains("OutOfMemoryError");
      assertThat(small.child().awaitExit()).isEqualTo(3);
      small.start(ChildJvm.BUILD, "-Xmx64m").awaitReady();
      assertThat(api.output(api.submit(Samples.ONE_POINT)))
          .isEqualTo(RunOutput.of(Samples.ONE_POINT));
      assertThat(small.child().process().waitFor(45, TimeUnit.SECONDS))
          .as("a second end")
          .isFalse();
      assertThat(small.api.status("/q/health/live")).isEqualTo(200);
    }
  }

  @Test
  void theEmbeddedPipelineSaysWhyItEndsThen() throws Exception {
    Path data = ChildJvm.folder("small");
    try (ChildJvm child = Embedded.launch(data, 0, Map.of("_JAVA_OPTIONS", "-Xmx140m"))) {
      var pipeline = new Embedded(child, data);

      exhaustHeap(pipeline.api, pipeline.topics);

      assertThat(child.process().waitFor(4, TimeUnit.MINUTES)).isTrue();
      assertThat(child.process().exitValue()).isNotZero();
      assertThat(child.output()).contains("The heap ran out");
    }
  }

  /** Gives an open scenario a slice that is small in a record and a million cells in memory. */
  private static String exhaustHeap(RestClient api, TopicClient topics) throws Exception {
    String id = api.submit(Samples.ENDLESS);
    api.awaitSummary(id, summary -> summary.get("progress").asDouble() > 0);
    var definition =
        PackedScenario.of(
            "model: holling3\nrun: {periods: 1}\nsweep:\n  table: |\n    mu,T,K,b,w\n"
                + "    1,1,1,1,1\n".repeat(200_000));
    topics.write(
        Topic.ENDS,
        id,
        EventCodec.write(
            new WorkItem(
                id, definition, 0, 0, 0, EngineBuild.ID, 0, 1, 0, 0, new byte[0], null, null)));
    return id;
  }
}
