package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Who may do what on a deployed pipeline with an OIDC provider. */
class SharedServerIT {
  private static final Duration HOUR = Duration.ofHours(1);

  private static OidcProvider provider;
  private static Deployment deployment;

  /** A replica with STROBE_OWNERS=false. */
  private static RestClient api;

  /** One that says nothing of owners. */
  private static RestClient shared;

  @BeforeAll
  static void deploy() throws Exception {
    provider = new OidcProvider();
    deployment =
        new Deployment(Map.of("STROBE_OIDC_URL", provider.url, "STROBE_OIDC_AUDIENCE", "strobe"));
    Deployment.Service open = deployment.start("persistence", Map.of("STROBE_OWNERS", "false"));
    Deployment.Service owned =
        deployment.start(
            "persistence", Map.of("STROBE_QUOTA_SCENARIOS", "2", "STROBE_QUOTA_POINTS", "1000"));
    deployment.startAll("scenario", "integration", "floquet");
    api = open.awaitReady().api;
    shared = owned.awaitReady().api;
  }

  @AfterAll
  static void stop() {
    deployment.close();
    provider.close();
  }

  @Test
  void theApiWantsItsTokenOrOneOfTheProvider() throws Exception {
    for (String good : List.of(deployment.token, provider.token("strobe", HOUR), "strobe")) {
      new RestClient(api.url(), good)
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
            "another",
            provider.token("another", HOUR),
            provider.token("strobe", HOUR.negated()))) {
      new RestClient(api.url(), bad)
          .request()
          .get("/scenarios")
          .then()
          .statusCode(401)
          .header("WWW-Authenticate", "Bearer");
    }
    var stranger = new RestClient(api.url(), null);
    for (String path :
        List.of(
            "/models",
            "//scenarios",
            "/q/../scenarios",
            "/%73cenarios",
            "/scenarios;a=b",
            "/;a=b/scenarios",
            "/page/../scenarios",
            "/page/..;/scenarios",
            "/page/%2e%2e/scenarios")) {
      assertThat(stranger.status(path)).as(path).isIn(401, 404);
    }
    assertThat(stranger.status("/q/health/live")).isEqualTo(200);
    assertThat(stranger.status("/")).isEqualTo(200);
  }

  private static RestClient user(String subject, String... groups) throws Exception {
    return new RestClient(shared.url(), provider.token("strobe", HOUR, subject, groups));
  }

  private static String submitWithKey(RestClient user, String key) {
    return user.request()
        .header("Idempotency-Key", key)
        .body(Samples.ONE_POINT)
        .post("/scenarios")
        .then()
        .statusCode(202)
        .extract()
        .path("id");
  }

  @Test
  void aSharedServerTakesNoOpaqueTokenWhoseNameAndScopeCouldPassForAnothers() throws Exception {
    var opaque = new RestClient(shared.url(), "strobe");

    assertThat(opaque.status("/scenarios")).isEqualTo(401);
  }

  @Test
  void aScenarioBelongsToItsSubmitter() throws Exception {
    RestClient ann = user("ann");
    RestClient bob = user("bob");
    String anns = submitWithKey(ann, "the same");
    String bobs = submitWithKey(bob, "the same");
    assertThat(ann.output(anns)).isEqualTo(RunOutput.of(Samples.ONE_POINT));
    bob.request().get("/storage").then().body("scenarios", equalTo(1));
    assertThat(submitWithKey(ann, "the same")).isEqualTo(anns).isNotEqualTo(bobs);

    // Every route that the API describes, so that a new one cannot be forgotten.
    JsonNode routes = RestClient.JSON.readTree(ann.text("/q/openapi?format=json")).get("paths");
    assertThat(routes.size()).isGreaterThan(15);
    for (var route : routes.properties()) {
      String path = route.getKey().replace("{id}", anns).replace("{point}", "0");
      for (var method :
          path.contains(anns)
              ? route.getValue().properties()
              : Set.<Map.Entry<String, JsonNode>>of()) {
        assertThat(bob.request().request(method.getKey(), path).statusCode())
            .as("%s %s", method.getKey(), path)
            .isEqualTo(404);
        if (method.getKey().equals("get")) {
          assertThat(ann.status(path)).as(path).isEqualTo(200);
        }
      }
    }
    bob.request().get("/scenarios").then().body("scenarios.id", equalTo(List.of(bobs)));
    assertThat(bob.status("/scenarios?before=" + anns)).isEqualTo(400);
    assertThat(bob.status("/scenarios/" + api.submit(Samples.ONE_POINT)))
        .as("one of nobody")
        .isEqualTo(404);
    assertThat(new RestClient(api.url(), bob.token()).status("/scenarios/" + anns))
        .as("with STROBE_OWNERS=false")
        .isEqualTo(200);

    RestClient administrator = user("carol", "strobe-admin");
    administrator
        .request()
        .get("/scenarios")
        .then()
        .body("scenarios.owner", hasItems("ann", "bob"));
    administrator.request().delete("/scenarios/" + anns).then().statusCode(204);
  }

  @Test
  void aUserPastTheQuotaIsToldSoAndNobodyElseIs() throws Exception {
    RestClient dave = user("dave");
    dave.request()
        .body(Samples.VAST)
        .post("/scenarios")
        .then()
        .statusCode(429)
        .body("detail", containsString("quota is 1,000 open points"));
    List<String> open = List.of(dave.submit(Samples.ENDLESS), dave.submit(Samples.ENDLESS));

    dave.request()
        .body(Samples.ONE_POINT)
        .post("/scenarios")
        .then()
        .statusCode(429)
        .body("detail", containsString("quota is 2 scenarios"));
    user("erin").submit(Samples.ONE_POINT);
    open.forEach(id -> dave.request().post("/scenarios/" + id + "/cancel").then().statusCode(200));
    dave.submit(Samples.ONE_POINT);
    dave.request().get("/scenarios").then().body("scenarios.size()", equalTo(3));
  }

  @Test
  void anAdministratorIsKnownByAGroupsPathOrByARealmRoleBesideGroups() throws Exception {
    String id = "/scenarios/" + user("frank").submit(Samples.ONE_POINT);
    Map<String, Object> claims =
        Map.of(
            "sub",
            "grace",
            "groups",
            List.of("/staff"),
            "realm_access",
            Map.of("roles", List.of("strobe-admin")));

    assertThat(new RestClient(shared.url(), provider.token("strobe", HOUR, claims)).status(id))
        .isEqualTo(200);
    assertThat(user("heidi", "/strobe-admin").status(id)).isEqualTo(200);
    assertThat(user("ivan", "/staff/strobe-admin", "operator").status(id)).isEqualTo(404);
  }

  @Test
  void aTokenForAnotherAudienceIsToldTheCure() throws Exception {
    new RestClient(shared.url(), provider.token("account", HOUR))
        .request()
        .get("/scenarios")
        .then()
        .statusCode(401)
        .body("detail", containsString("Audience mapper"));
  }

  @Test
  void aProviderThatIsAwayFromTheStartOrLaterGives503AndLeavesTheRestOpen() throws Exception {
    var leaving = new OidcProvider();
    Map<String, String> settings = Map.of("STROBE_OIDC_URL", leaving.url, "STROBE_OWNERS", "false");
    Deployment.Service early = deployment.start("persistence", settings).awaitReady();
    leaving.close();
    Deployment.Service late = deployment.start("persistence", settings).awaitReady();

    for (Deployment.Service service : List.of(early, late)) {
      new RestClient(service.api.url(), "strobe")
          .request()
          .get("/scenarios")
          .then()
          .statusCode(503)
          .header("Retry-After", "2");
      assertThat(service.api.status("/scenarios")).as("with the operator's token").isEqualTo(200);
      assertThat(new RestClient(service.api.url(), null).status("/")).isEqualTo(200);
      service.child().signal("TERM");
      service.child().awaitExit();
    }
  }

  @Test
  void persistenceDoesNotStartWithoutAWayToKnowItsUsers() throws Exception {
    ChildJvm open =
        deployment
            .start("persistence", Map.of("STROBE_API_TOKEN", "", "STROBE_OIDC_URL", ""))
            .child();

    assertThat(open.awaitExit()).isEqualTo(1);
    assertThat(open.output()).contains("Set STROBE_API_TOKEN");
  }
}
