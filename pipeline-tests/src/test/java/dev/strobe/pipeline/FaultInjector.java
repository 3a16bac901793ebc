package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strobe.messages.event.Topic;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Everything that can be done to a deployment in mid-sweep. Each fault ends with its repair. */
final class FaultInjector {
  /** Longer than a consumer's session, so that a paused worker loses its partitions. */
  private static final Duration PAUSE = Duration.ofSeconds(12);

  /** The short form leaves these out. Each has a harsher twin there, or a test of its own. */
  private static final List<String> GENTLE =
      List.of(
          "SIGTERM of scenario",
          "SIGTERM of floquet",
          "SIGTERM of persistence",
          "SIGTERM of the broker",
          "a restart of the database",
          "stalled readers and a deletion");

  private final Deployment deployment;
  private final List<Deployment.Service> services;
  private final Random random;
  private final Map<String, Injection> kinds = new LinkedHashMap<>();
  private final Map<String, Integer> kills = new HashMap<>();

  private interface Injection {
    void inject() throws Exception;
  }

  FaultInjector(Deployment deployment, List<Deployment.Service> services, Random random) {
    this.deployment = deployment;
    this.services = services;
    this.random = random;
    for (String signal : List.of("KILL", "TERM")) {
      for (String name : List.of("integration", "scenario", "floquet", "persistence")) {
        kinds.put("SIG" + signal + " of " + name, () -> restart(name, signal));
      }
    }
    kinds.put("a paused worker", this::pause);
    kinds.put(
        "duplicates",
        () -> repeat(records -> records.subList(Math.max(0, records.size() - 3), records.size())));
    kinds.put("a crash of the database", () -> restartDatabase("QUIT"));
    kinds.put(
        "late messages", () -> repeat(records -> records.subList(0, Math.min(2, records.size()))));
    kinds.put("SIGKILL of the broker", () -> restartBroker("KILL"));
    kinds.put("a restart of the database", () -> restartDatabase("INT"));
    kinds.put("SIGTERM of the broker", () -> restartBroker("TERM"));
    kinds.put("a rebalance", this::rebalance);
    kinds.put("a failover of the database", this::failOver);
    kinds.put("stalled readers and a deletion", this::stallReaders);
  }

  /**
   * Every kind of fault so many times, or for 0 the short form, in an order that the seed decides.
   */
  List<String> plan(int rounds) {
    var plan = new ArrayList<String>();
    for (int round = 0; round < Math.max(1, rounds); round++) {
      plan.addAll(kinds.keySet());
    }
    if (rounds == 0) {
      plan.removeAll(GENTLE);
    }
    Collections.shuffle(plan, random);
    return plan;
  }

  void inject(String kind) throws Exception {
    kinds.get(kind).inject();
  }

  /** How often a service was killed, each time perhaps in a slice that left no trace. */
  int kills(String service) {
    return kills.getOrDefault(service, 0);
  }

  private Deployment.Service any(String name) {
    List<Deployment.Service> replicas =
        services.stream().filter(service -> service.name.equals(name)).toList();
    return replicas.get(random.nextInt(replicas.size()));
  }

  private void restart(String name, String signal) throws Exception {
    Deployment.Service service = any(name).awaitReady();
    service.child().signal(signal);
    service.child().awaitExit();
    kills.merge(name, signal.equals("KILL") ? 1 : 0, Integer::sum);
    service.start();
  }

  private void pause() throws Exception {
    ChildJvm worker = any("integration").awaitReady().child();
    worker.signal("STOP");
    Thread.sleep(PAUSE.toMillis());
    worker.signal("CONT");
  }

  private void repeat(
      Function<List<ConsumerRecord<byte[], byte[]>>, List<ConsumerRecord<byte[], byte[]>>> choice)
      throws Exception {
    TopicClient topics = deployment.broker.topics;
    for (Topic topic : Topic.values()) {
      List<ConsumerRecord<byte[], byte[]>> byAge =
          topics.read(topic).stream()
              .sorted(Comparator.comparingLong(ConsumerRecord::timestamp))
              .toList();
      topics.repeat(choice.apply(byAge));
    }
  }

  private void restartDatabase(String signal) throws Exception {
    RestClient api = any("persistence").awaitReady().api;
    deployment.stopDatabase(signal);
    await("readiness without the database")
        .during(Duration.ofSeconds(1))
        .until(() -> api.status("/q/health/ready") == 200);
    deployment.startDatabase();
  }

  private void restartBroker(String signal) throws Exception {
    RestClient api = any("persistence").awaitReady().api;
    deployment.broker.child().signal(signal);
    deployment.broker.child().awaitExit();
    await("readiness without the broker")
        .during(Duration.ofSeconds(2))
        .until(() -> api.status("/q/health/ready") == 200);
    String meanwhile = api.submitPatiently(Samples.ONE_POINT);
    deployment.broker.start();
    assertThat(api.output(meanwhile)).isEqualTo(RunOutput.of(Samples.ONE_POINT));
  }

  /**
   * A member that joins the workers' group, takes partitions, does nothing with them and leaves.
   */
  private void rebalance() {
    deployment.broker.topics.idleAmong("strobe-integration", Topic.BATCHES);
  }

  /**
   * Leaves every pooled connection read-only, as one to a demoted primary is. New ones can write.
   */
  private void failOver() throws Exception {
    Deployment.Service persistence = any("persistence").awaitReady();
    int logged = persistence.child().output().length();
    try (Connection writable = deployment.connect();
        Statement statement = writable.createStatement()) {
      statement.execute("alter database postgres set default_transaction_read_only = on");
      statement.execute(
          "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> {
                persistence
                    .api
                    .request()
                    .body(Samples.ONE_POINT)
                    .post("/scenarios")
                    .then()
                    .statusCode(503);
                return persistence
                    .child()
                    .output()
                    .substring(logged)
                    .contains("read-only transaction");
              });
      statement.execute("alter database postgres reset default_transaction_read_only");
    }
  }

  /**
   * More clients than there are places ask for a scenario's files, and it is deleted under them.
   */
  private void stallReaders() throws Exception {
    RestClient api = any("persistence").awaitReady().api;
    String id = api.submitPatiently(Samples.LARGE_TRAJECTORY);
    api.awaitEnd(id);
    try (var ignored = new StalledReaders(api, "/scenarios/" + id + "/trajectory", 100)) {
      api.request().delete("/scenarios/" + id).then().statusCode(204);
    }
  }
}
