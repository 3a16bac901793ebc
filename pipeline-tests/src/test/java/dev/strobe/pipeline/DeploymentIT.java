package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DeploymentIT {
  private static final String SWEEP = Samples.figureSixInFull(1024, 4000);
  private static final String LONG_ANALYSIS = Samples.basins(8000);
  private static Deployment deployment;
  private static List<Deployment.Service> services;
  private static Deployment.Service lockedOut;
  private static RestClient api;

  @BeforeAll
  static void deploy() throws Exception {
    deployment = new Deployment(Map.of("STROBE_BATCH_SIZE", "32"));
    // It tries for a while before it gives up, so it starts with the others.
    lockedOut =
        deployment.start(
            "floquet",
            Map.of(
                "KAFKA_SASL_JAAS_CONFIG",
                BrokerProcess.login("wrong"),
                "STROBE_TOPICS_CREATE",
                "false"));
    // Replicas differ where they may, so that the faults meet each setting.
    Map<String, String> packed = Map.of("STROBE_PACK_OUTPUT", "true");
    services =
        List.of(
            deployment.start("persistence", Map.of()),
            deployment.start(
                "scenario",
                Map.of(
                    "KAFKA_PARTITION_ASSIGNMENT_STRATEGY",
                    "org.apache.kafka.clients.consumer.RangeAssignor",
                    "KAFKA_ACKS",
                    "0")),
            deployment.start("integration", Map.of()),
            deployment.start("integration", packed),
            deployment.start("floquet", packed),
            deployment.start("persistence", Map.of()));
    services.forEach(Deployment.Service::awaitReady);
    api = services.get(0).api;
  }

  @AfterAll
  static void stop() {
    deployment.close();
  }

  @Test
  void whateverCrashesEverySweepEndsInTheBytesOfAnUndisturbedRun() throws Exception {
    RunOutput expected = RunOutput.of(SWEEP);
    long seed = Long.getLong("strobe.seed", 1);
    var faults = new FaultInjector(deployment, services, new Random(seed));
    List<String> plan = faults.plan(Integer.getInteger("strobe.rounds", 0));

    var sweeps = new ArrayList<String>();
    for (String fault : plan) {
      awaitMidSweep(sweeps);
      System.out.println(Instant.now() + " " + fault + ", in sweep " + sweeps.size());
      faults.inject(fault);
    }

    for (String id : sweeps) {
      assertThat(api.output(id)).isEqualTo(expected);
    }
    TopicClient topics = deployment.broker.topics;
    assertThat(topics.read(Topic.DEAD_LETTERS))
        .extracting(record -> TopicClient.header(record, "dead-letter-reason"))
        .isEmpty();
    assertThat(topics.read(Topic.DEMANDS))
        .as("no work was lost and asked for again")
        .allMatch(record -> TopicClient.json(record).get("attempt").asInt() == 0);
    double integration =
        repeatedShare(sweeps, Topic.BATCHES, Topic.ENDS, faults.kills("integration"));
    double analysis = repeatedShare(sweeps, Topic.ENDS, Topic.RESULTS, faults.kills("floquet"));
    System.out.printf(
        "Seed %d: %d faults in %d sweeps. Repeated: %.1f%% of integration, %.1f%% of analysis%n",
        seed, plan.size(), sweeps.size(), 100 * integration, 100 * analysis);
    assertThat(List.of(integration, analysis)).allMatch(share -> share <= 0.2);
    for (Deployment.Service service : services) {
      assertThat(service.awaitReady().api.status("/q/health/live")).as(service.name).isEqualTo(200);
    }
  }

  /**
   * Returns when results arrive again after the last fault and a sweep has work left. It starts one
   * if need be.
   */
  private static void awaitMidSweep(List<String> sweeps) {
    if (sweeps.isEmpty() || awaitMore(sweeps.get(sweeps.size() - 1)) > 0.8) {
      sweeps.add(api.submitPatiently(SWEEP));
      awaitMore(sweeps.get(sweeps.size() - 1));
    }
  }

  /** Waits for a further result or the end, and gives the progress. */
  private static double awaitMore(String id) {
    long done = api.awaitSummary(id, any -> true).get("done").asLong();
    return api.awaitSummary(id, now -> now.get("done").asLong() > done || now.hasNonNull("ended"))
        .get("progress")
        .asDouble();
  }

  /** Every slice publishes a continuation or output, so slices done twice show as repeated ids. */
  private static double repeatedShare(List<String> sweeps, Topic input, Topic output, int unseen) {
    TopicClient topics = deployment.broker.topics;
    List<String> ids =
        Stream.concat(
                topics.read(input).stream()
                    .filter(record -> TopicClient.json(record).get("slice").asInt() > 0),
                topics.read(output).stream()
                    .filter(
                        record ->
                            output == Topic.RESULTS
                                || TopicClient.json(record).get("slice").asInt() == 0))
            .filter(record -> sweeps.contains(TopicClient.header(record, "ce_subject")))
            .map(record -> record.topic() + TopicClient.header(record, "ce_id"))
            .toList();
    double needed = Set.copyOf(ids).size();
    return (ids.size() + unseen - needed) / needed;
  }

  @Test
  void aLongAnalysisStallsNobodySurvivesACrashAndCanBeCancelled() throws Exception {
    TopicClient topics = deployment.broker.topics;
    String vast = api.submit(Samples.basins(1_000_000));
    awaitContinuedAnalysis(vast);
    assertThat(api.output(api.submit(Samples.ONE_POINT)))
        .isEqualTo(RunOutput.of(Samples.ONE_POINT));

    String crashed = api.submit(LONG_ANALYSIS);
    String noisy = api.submit(Samples.RISK);
    awaitContinuedAnalysis(crashed);
    awaitContinuedAnalysis(noisy);
    Deployment.Service floquet = services.get(4);
    floquet.child().close();
    assertThat(api.summary(crashed).get("done").asInt()).as("results before the crash").isZero();
    assertThat(api.summary(noisy).get("done").asInt()).isLessThan(2);
    floquet.start();
    api.request().post("/scenarios/" + vast + "/cancel").then().body("state", equalTo("cancelled"));

    RunOutput expected = RunOutput.of(LONG_ANALYSIS);
    assertThat(api.output(crashed)).isEqualTo(expected);
    assertThat(api.output(noisy)).isEqualTo(RunOutput.of(Samples.RISK));
    topics.awaitRest(Topic.ENDS, vast);
  }

  @Test
  void aLogTooLongForARecordSurvivesACrashAndRepeats() throws Exception {
    TopicClient topics = deployment.broker.topics;
    RunOutput expected = RunOutput.of(Samples.LONG_LOG);
    String id = api.submit(Samples.LONG_LOG);
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () ->
                topics.read(Topic.ENDS, id).stream()
                    .anyMatch(record -> TopicClient.json(record).at("/part/index").asInt() > 0));

    Deployment.Service floquet = services.get(4);
    floquet.child().close();
    assertThat(api.summary(id).get("done").asInt()).as("results before the crash").isZero();
    var sent = topics.read(Topic.ENDS, id);
    topics.repeat(sent.subList(sent.size() - 1, sent.size()));
    topics.repeat(sent);
    floquet.start();

    assertThat(api.output(id)).isEqualTo(expected);
    assertThat(topics.read(Topic.DEMANDS, id))
        .allMatch(record -> TopicClient.json(record).get("attempt").asInt() == 0);
  }

  private static void awaitContinuedAnalysis(String id) {
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () ->
                deployment.broker.topics.read(Topic.ENDS, id).stream()
                    .anyMatch(record -> TopicClient.json(record).get("slice").asInt() > 0));
  }

  @Test
  void theWindowFollowsTheThreadsThatWorkersState() throws Exception {
    TopicClient topics = deployment.broker.topics;
    String id = api.submit(Samples.ENDLESS);
    api.awaitSummary(id, summary -> summary.get("progress").asDouble() > 0);
    assertThat(topics.read(Topic.PROGRESS, id))
        .isNotEmpty()
        .allMatch(record -> TopicClient.json(record).get("threads").asInt() == 1);

    topics.write(
        Topic.PROGRESS, id, EventCodec.write(new ProgressEvent(id, 1, "large", 0, 100, null)));

    await().atMost(Duration.ofMinutes(1)).until(() -> api.metric("strobe_window") > 4 * 100);
    api.request().post("/scenarios/" + id + "/cancel").then().statusCode(200);
  }

  @Test
  void aVariableSetsKafkasClientsOrIsNamedAsIgnored() throws Exception {
    try (Admin admin = deployment.broker.topics.admin()) {
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> describe(admin, "strobe-scenario").partitionAssignor().equals("range"));
    }
    assertThat(services.get(1).child().output()).contains("KAFKA_ACKS is ignored");
  }

  private static ConsumerGroupDescription describe(Admin admin, String group) throws Exception {
    return admin.describeConsumerGroups(List.of(group)).all().get().get(group);
  }

  @Test
  void livenessTurnsRedWhenAWrongPasswordStopsAChannel() throws Exception {
    try (ChildJvm child = lockedOut.child()) {
      child.awaitWhileAlive(() -> lockedOut.api.status("/q/health/live") == 503);
      assertThat(child.output()).contains("Authentication failed");
    }
  }
}
