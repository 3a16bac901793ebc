package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.messages.event.BatchPartitioner;
import dev.strobe.messages.event.DemandEvent;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Measures how fast one scenario's output can be stored, as if workers cost nothing. Recorded
 * events are put on the broker while the tables are locked. The time runs from the unlocking until
 * the scenario is completed.
 *
 * <p>That time depends on what else the machine does. So it also adds up the processor seconds of
 * persistence and of the database, and the delays of the commits. That is how long storing would
 * take if no part of it ran beside another.
 */
final class Replay {
  /** How much compressed output each measurement stores. */
  private static final long BYTES = Long.getLong("strobe.replay.megabytes", 200) * 1_000_000;

  private static final int COMMIT_MICROS = 2000;

  private static final int BATCHES = 10_000;

  private final Deployment deployment;
  private final List<Deployment.Service> replicas = new ArrayList<>();
  private int scenarios;

  private Replay(Deployment deployment) {
    this.deployment = deployment;
  }

  static void run(Map<String, String> workloads) throws Exception {
    var recordings = new LinkedHashMap<String, Recording>();
    workloads.forEach((name, text) -> recordings.put(name, Recording.of(text)));
    recordings.forEach(
        (name, one) ->
            System.out.printf(
                "%s: %.2f CPU seconds of a worker give %d events, %.1f MB compressed, in batches of %d%n",
                name,
                one.cpuSeconds(),
                one.results().size() + one.chunks().size(),
                one.bytes() / 1e6,
                one.batchSize()));
    try (var deployment = new Deployment(Map.of(), true)) {
      var replay = new Replay(deployment);
      // Each flush of the log now takes 2 ms longer, as with a synchronous standby.
      deployment.execute(
          "alter system set commit_delay = " + COMMIT_MICROS,
          "alter system set commit_siblings = 0",
          "select pg_reload_conf()");
      for (int replica = 0; replica < 2; replica++) {
        replay.addReplica();
        replay.measureAll(recordings);
      }
      replay.measureBatching(recordings.values().iterator().next());
    }
  }

  private void addReplica() throws Exception {
    replicas.addAll(deployment.startAll("persistence"));
    try (Admin admin = deployment.broker.topics.admin()) {
      List<String> groups =
          List.of("strobe-persistence-results", "strobe-persistence-trajectories");
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(
              () ->
                  admin.describeConsumerGroups(groups).all().get().values().stream()
                      .allMatch(
                          group ->
                              group.members().stream()
                                      .filter(
                                          member ->
                                              !member.assignment().topicPartitions().isEmpty())
                                      .count()
                                  == replicas.size()));
    }
  }

  private void measureAll(Map<String, Recording> recordings) throws Exception {
    for (boolean warm : List.of(false, true)) {
      for (var entry : recordings.entrySet()) {
        for (boolean packed : List.of(false, true)) {
          String figures = measure(entry.getValue(), packed, warm ? BYTES : BYTES / 4);
          if (warm) {
            System.out.printf(
                "%-13s %-6s %d replicas: %s%n",
                entry.getKey(), packed ? "packed" : "JSON", replicas.size(), figures);
          }
        }
      }
    }
  }

  private String measure(Recording recording, boolean packed, long bytes) throws Exception {
    int copies = (int) Math.max(1, bytes / recording.bytes());
    RestClient api = replicas.get(0).api;
    String id = "%020x".formatted(++scenarios);
    deployment.broker.topics.write(
        Topic.PLANS,
        id,
        EventCodec.write(
            StatusEvent.accepted(
                id,
                null,
                "Replay",
                copies * recording.scenario().points(),
                plan(recording),
                List.of(),
                List.of())));
    api.awaitSummary(id, summary -> summary.get("state").asText().equals("running"));
    Usage before;
    long start;
    DatabaseWaits waits;
    try (Connection holder = deployment.connect();
        Statement statement = holder.createStatement()) {
      holder.setAutoCommit(false);
      statement.execute("lock table result, chunk, progress in exclusive mode");
      load(recording, id, copies, packed);
      Connection watcher = deployment.connect();
      before = usage();
      start = System.currentTimeMillis();
      holder.commit();
      waits = new DatabaseWaits(watcher);
    }
    JsonNode summary = api.awaitEnd(id);
    String activities = waits.stop();
    Usage used = usage().minus(before);
    assertThat(summary.get("state").asText()).as("%s", summary).isEqualTo("completed");
    double seconds = (Instant.parse(summary.get("ended").asText()).toEpochMilli() - start) / 1e3;
    double work = copies * recording.cpuSeconds();
    deployment.execute("truncate result, chunk, progress", "checkpoint");
    double serial = used.persistence() + used.database() + used.commits() * COMMIT_MICROS / 1e6;
    return """
        keeps %.0f cores busy by the clock (%.1f s, %.0f MB/s), %.0f if nothing overlapped
            for 100 busy cores: %.2f of persistence, %.2f of the database, %.2f of the broker, %.0f commits a second
            transactions spend their time on: %s"""
        .formatted(
            work / seconds,
            seconds,
            copies * (double) recording.bytes() / 1e6 / seconds,
            work / serial,
            100 * used.persistence() / work,
            100 * used.database() / work,
            100 * used.broker() / work,
            100 * used.commits() / work,
            activities);
  }

  private static StatusEvent.Plan plan(Recording recording) {
    return new StatusEvent.Plan(
        PackedScenario.of(recording.scenario().toJson()), recording.batchSize(), null);
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // A lost record would leave the scenario incomplete.
  private void load(Recording recording, String id, int copies, boolean packed) {
    var settings = new HashMap<>(deployment.broker.topics.settings());
    settings.putAll(
        Map.of(
            "partitioner.class",
            BatchPartitioner.class,
            "compression.type",
            packed ? "none" : "zstd",
            "compression.zstd.level",
            1));
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      recording.send(
          id,
          copies,
          packed,
          (topic, event) ->
              producer.send(
                  new ProducerRecord<>(
                      topic.address(),
                      event.recordKey().getBytes(UTF_8),
                      EventCodec.write(event))));
    }
  }

  /** Processor seconds, and the transactions that wrote. */
  private record Usage(double persistence, double database, double broker, double commits) {
    Usage minus(Usage earlier) {
      return new Usage(
          persistence - earlier.persistence,
          database - earlier.database,
          broker - earlier.broker,
          commits - earlier.commits);
    }
  }

  private Usage usage() throws Exception {
    return new Usage(
        replicas.stream().mapToDouble(replica -> seconds(replica.child())).sum(),
        ProcessorTime.of(deployment.databaseProcess()),
        seconds(deployment.broker.child()),
        Double.parseDouble(deployment.query("pg_snapshot_xmax(pg_current_snapshot())")));
  }

  /** One thread of the scenario service cuts all the batches, so this is a serial part. */
  private void measureBatching(Recording recording) throws Exception {
    Deployment.Service cutter = deployment.startAll("scenario").get(0);
    RestClient service = cutter.api;
    double used = 0;
    for (int round = 0; round < 2; round++) {
      String id = "%020x".formatted(++scenarios);
      String series = "strobe_published_bytes_count{topic=\"strobe.batches\"";
      double before = service.metric(series);
      double start = seconds(cutter.child());
      deployment.broker.topics.write(
          Topic.DEMANDS,
          id,
          EventCodec.write(
              new DemandEvent(
                  id, plan(recording), 0, (long) BATCHES * recording.batchSize(), 0, "")));
      await().atMost(Duration.ofMinutes(2)).until(() -> service.metric(series) >= before + BATCHES);
      used = seconds(cutter.child()) - start;
    }
    System.out.printf(
        "the scenario service cuts %.0f batches a processor second, which is work for %.0f cores%n",
        BATCHES / used,
        BATCHES
            / used
            * recording.cpuSeconds()
            * recording.batchSize()
            / recording.scenario().points());
  }

  private static double seconds(ChildJvm child) {
    return ProcessorTime.of(child.process().toHandle());
  }
}
