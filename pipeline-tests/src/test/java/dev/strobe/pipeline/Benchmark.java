package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.Topic;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measures the packaged pipeline. bench/pipeline runs it; docs/operations.md has its figures. */
public final class Benchmark {
  private static final String SEASONAL = Samples.figureSix(16_384, 2000);
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Benchmark() {}

  /** Takes the names of the parts to run, or runs them all. */
  public static void main(String[] arguments) throws Exception {
    System.out.printf(
        "Java %s, %d cores, a heap of 1 GiB for each process%n", Runtime.version(), CORES);
    for (String part :
        arguments.length > 0
            ? List.of(arguments)
            : List.of("seasonal", "map", "long-run", "fairness", "workers")) {
      if (part.equals("workers")) {
        workers();
        continue;
      }
      Path data = Child.folder("benchmark");
      try (Embedded pipeline = Embedded.start(data, Map.of())) {
        switch (part) {
          case "seasonal" -> compare(pipeline.api, "16,384 seasonal points", SEASONAL);
          case "map" -> map(pipeline.api);
          case "long-run" ->
              compare(
                  pipeline.api,
                  "a million periods, 4 samples each",
                  "model: seasonal-two-prey\nrun: {periods: 1000000, samples: 4}\n");
          case "fairness" -> fairness(pipeline.api);
          default -> throw new IllegalArgumentException("There is no part " + part);
        }
      }
      Child.run("rm", "-r", data);
    }
  }

  private static String map(int rows) {
    return """
        model: two-prey
        sweep:
          mu: {from: 0.02, to: 4, points: %d}
          T: {from: 0.2, to: 4, points: 1000}
        analyses: [stability]
        """
        .formatted(rows);
  }

  private static void map(Api api) throws Exception {
    double million = compare(api, "a stability map of a million points", map(1000));
    throughPipeline(api, map(100));
    double tenth = throughPipeline(api, map(100)).seconds();
    System.out.printf(
        "  100,000 points take %.1f s, and a million %.1f times that%n", tenth, million / tenth);
  }

  private record Run(String id, double seconds) {}

  /** Runs a scenario twice each way, reports the second times, and checks that the bytes agree. */
  private static double compare(Api api, String title, String text) throws Exception {
    Scenario scenario = Scenario.parse(text);
    String digest = inProcess(scenario, true);
    long start = System.nanoTime();
    inProcess(scenario, false);
    double local = secondsSince(start);
    Run cold = throughPipeline(api, text);
    Map<Topic, double[]> before = traffic(api);
    Run warm = throughPipeline(api, text);
    start = System.nanoTime();
    assertThat(download(api, warm.id(), "results") + download(api, warm.id(), "trajectory"))
        .as("the bytes")
        .isEqualTo(digest);
    System.out.printf(
        "%s%n  in process %.1f s; pipeline %.1f s (%.0f%% of its speed), the first time %.1f s; download %.1f s, same bytes%n",
        title,
        local,
        warm.seconds(),
        100 * local / warm.seconds(),
        cold.seconds(),
        secondsSince(start));
    traffic(api)
        .forEach(
            (topic, after) -> {
              double records = after[0] - before.get(topic)[0];
              if (records > 0) {
                System.out.printf(
                    "  %-20s %6.0f records of %8.0f bytes%n",
                    topic.address(), records, (after[1] - before.get(topic)[1]) / records);
              }
            });
    return warm.seconds();
  }

  private static Map<Topic, double[]> traffic(Api api) throws Exception {
    var traffic = new TreeMap<Topic, double[]>();
    for (Topic topic : Topic.values()) {
      String tag = "{topic=\"" + topic.address() + "\"";
      traffic.put(
          topic,
          new double[] {
            api.metric("strobe_published_bytes_count" + tag),
            api.metric("strobe_published_bytes_sum" + tag)
          });
    }
    return traffic;
  }

  /** Runs on all cores. The timed run throws its output away, so it is the faster for it. */
  private static String inProcess(Scenario scenario, boolean digest) throws Exception {
    MessageDigest results = MessageDigest.getInstance("SHA-256");
    MessageDigest rows = MessageDigest.getInstance("SHA-256");
    rows.update(Output.header(scenario).getBytes(UTF_8));
    Output.run(
        scenario,
        line -> results.update(digest ? line.getBytes(UTF_8) : new byte[0]),
        csv -> rows.update(digest ? csv.getBytes(UTF_8) : new byte[0]));
    return HexFormat.of().formatHex(results.digest()) + HexFormat.of().formatHex(rows.digest());
  }

  private static String download(Api api, String id, String file) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (InputStream body =
        api.get("/scenarios/" + id + "/" + file, HttpResponse.BodyHandlers.ofInputStream())
            .body()) {
      body.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** From the storing of the submission to the storing of its completion. */
  private static Run throughPipeline(Api api, String text) throws Exception {
    String id = api.submit(text);
    api.text("/scenarios/" + id + "/events");
    JsonNode summary = api.summary(id);
    assertThat(summary.get("state").asText()).as("%s", summary).isEqualTo("completed");
    return new Run(
        id,
        Duration.between(
                    Instant.parse(summary.get("submitted").asText()),
                    Instant.parse(summary.get("ended").asText()))
                .toMillis()
            / 1e3);
  }

  private static void fairness(Api api) throws Exception {
    String large = api.submit(Samples.figureSix(1_000_000, 2000));
    api.awaitSummary(large, summary -> summary.get("done").asLong() > 5000);
    var seconds = new ArrayList<Double>();
    for (int i = 0; i < 9; i++) {
      seconds.add(throughPipeline(api, Samples.ONE_POINT).seconds());
    }
    Collections.sort(seconds);
    assertThat(api.summary(large).get("state").asText()).isEqualTo("running");
    long start = System.nanoTime();
    api.request().post("/scenarios/" + large + "/cancel").then().statusCode(200);
    await().atMost(Duration.ofMinutes(1)).until(() -> api.metric("strobe_slices_waiting") == 0);
    System.out.printf(
        "one point beside a million seasonal points%n  median %.1f s, longest %.1f s of 9; no work waits %.1f s after the cancellation%n",
        seconds.get(4), seconds.get(8), secondsSince(start));
  }

  private static void workers() throws Exception {
    try (var deployment = new Deployment(Map.of("STROBE_THREADS", "1"))) {
      Api api = deployment.startAll("persistence", "scenario", "floquet", "integration").get(0).api;
      throughPipeline(api, SEASONAL);
      double one = throughPipeline(api, SEASONAL).seconds();
      deployment.startAll("integration");
      throughPipeline(api, SEASONAL);
      double two = throughPipeline(api, SEASONAL).seconds();
      System.out.printf(
          "16,384 seasonal points, separate services over TLS%n  one worker of one thread %.1f s; two %.1f s, %.2f times as fast%n",
          one, two, one / two);
    }
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
