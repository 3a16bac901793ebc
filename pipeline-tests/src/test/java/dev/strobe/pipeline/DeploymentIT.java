package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.messages.event.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DeploymentIT {
  private static final String SWEEP = Samples.figureSixInFull(1024, 4000);
  private static final Duration HOUR = Duration.ofHours(1);

  private static Provider provider;
  private static Deployment deployment;
  private static List<Deployment.Service> services;
  private static Api api;

  @BeforeAll
  static void deploy() throws Exception {
    provider = new Provider();
    deployment =
        new Deployment(
            Map.of(
                "STROBE_BATCH_SIZE",
                "32",
                "STROBE_OIDC_URL",
                provider.url,
                "STROBE_OIDC_AUDIENCE",
                "strobe"));
    services =
        deployment.startAll("persistence", "scenario", "integration", "integration", "floquet");
    api = services.get(0).api;
  }

  @AfterAll
  static void stop() {
    deployment.close();
    provider.close();
  }

  @Test
  void whateverCrashesEverySweepEndsInTheBytesOfAnUndisturbedRun() throws Exception {
    Output expected = Output.of(SWEEP);
    long seed = Long.getLong("strobe.seed", 1);
    var random = new Random(seed);
    var faults = new Faults(deployment, services, random);
    List<String> kinds = faults.kinds();
    Integer drawn = Integer.getInteger("strobe.faults");
    List<String> plan =
        drawn == null ? kinds : random.ints(drawn, 0, kinds.size()).mapToObj(kinds::get).toList();

    var sweeps = new ArrayList<String>();
    for (String fault : plan) {
      awaitMidSweep(sweeps);
      System.out.println(Instant.now() + " " + fault + ", in sweep " + sweeps.size());
      faults.inject(fault);
    }

    for (String id : sweeps) {
      assertThat(api.output(id)).isEqualTo(expected);
    }
    Tap tap = deployment.broker.tap;
    assertThat(tap.read(Topic.DEAD_LETTERS))
        .extracting(record -> Tap.header(record, "dead-letter-reason"))
        .isEmpty();
    assertThat(tap.read(Topic.DEMANDS))
        .as("no work was lost and asked for again")
        .allMatch(record -> Tap.json(record).get("attempt").asInt() == 0);
    double integration = repeatedShare(Topic.BATCHES, Topic.ENDS, faults.kills("integration"));
    double analysis = repeatedShare(Topic.ENDS, Topic.RESULTS, faults.kills("floquet"));
    System.out.printf(
        "Seed %d: %d faults in %d sweeps. Repeated: %.1f%% of integration, %.1f%% of analysis%n",
        seed, plan.size(), sweeps.size(), 100 * integration, 100 * analysis);
    assertThat(List.of(integration, analysis)).allMatch(share -> share <= 0.2);
    for (Deployment.Service service : services) {
      assertThat(service.awaitReady().api.status("/q/health/live")).as(service.name).isEqualTo(200);
    }
  }

  /** Returns when a sweep has work that is released and not done, and starts one if need be. */
  private static void awaitMidSweep(List<String> sweeps) {
    if (sweeps.isEmpty()
        || api.awaitSummary(sweeps.get(sweeps.size() - 1), any -> true).get("progress").asDouble()
            > 0.8) {
      sweeps.add(api.submit(SWEEP));
      api.awaitSummary(
          sweeps.get(sweeps.size() - 1), summary -> summary.get("progress").asDouble() > 0);
    }
  }

  /** Every slice publishes a continuation or output, so slices done twice show as repeated ids. */
  private static double repeatedShare(Topic input, Topic output, int unseen) {
    Tap tap = deployment.broker.tap;
    List<String> ids =
        Stream.concat(
                tap.read(input).stream()
                    .filter(record -> Tap.json(record).get("slice").asInt() > 0),
                tap.read(output).stream()
                    .filter(record -> Tap.json(record).path("slice").asInt() == 0))
            .filter(Tap::isEvent)
            .map(record -> record.topic() + Tap.header(record, "ce_id"))
            .toList();
    double needed = Set.copyOf(ids).size();
    return (ids.size() + unseen - needed) / needed;
  }

  @Test
  void theApiWantsItsTokenOrOneOfTheProvider() throws Exception {
    for (String good : List.of(deployment.token, provider.token("strobe", HOUR))) {
      new Api(api.url(), good)
          .request()
          .body(Samples.ONE_POINT)
          .post("/checks")
          .then()
          .statusCode(200);
    }
    for (String bad :
        Arrays.asList(
            null,
            deployment.token + "x",
            provider.token("another", HOUR),
            provider.token("strobe", HOUR.negated()))) {
      new Api(api.url(), bad)
          .request()
          .get("/scenarios")
          .then()
          .statusCode(401)
          .header("WWW-Authenticate", "Bearer");
    }
    var stranger = new Api(api.url(), null);
    for (String path :
        List.of(
            "/models",
            "//scenarios",
            "/q/../scenarios",
            "/%73cenarios",
            "/scenarios;a=b",
            "/;a=b/scenarios")) {
      assertThat(stranger.status(path)).as(path).isIn(401, 404);
    }
    assertThat(stranger.status("/q/health/live")).isEqualTo(200);
    assertThat(stranger.status("/")).isEqualTo(200);
  }

  @Test
  void persistenceDoesNotStartWithoutAWayToKnowItsUsers() throws Exception {
    Child open =
        deployment
            .start("persistence", Map.of("STROBE_API_TOKEN", "", "STROBE_OIDC_URL", ""))
            .child();

    assertThat(open.awaitExit()).isEqualTo(1);
    assertThat(open.output()).contains("Set STROBE_API_TOKEN");
  }

  @Test
  void livenessTurnsRedWhenAWrongPasswordStopsAChannel() throws Exception {
    Deployment.Service worker =
        deployment.start(
            "floquet",
            Map.of(
                "KAFKA_SASL_JAAS_CONFIG",
                BrokerProcess.login("wrong"),
                "STROBE_TOPICS_CREATE",
                "false"));

    try (Child child = worker.child()) {
      child.awaitWhileAlive(() -> worker.api.status("/q/health/live") == 503);
      assertThat(child.output()).contains("Authentication failed");
    }
  }
}
