package dev.strobe.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.embedded.Broker;
import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The embedded pipeline is closed to other users of its machine, and to other sites' pages. */
class EmbeddedAccessIT {
  private static Embedded pipeline;
  private static RestClient api;

  @BeforeAll
  static void connect() throws Exception {
    pipeline = Embedded.shared();
    api = pipeline.api;
  }

  @Test
  void withoutTheTokenOnlyThePageAndWhatAnOperatorWatchesAnswer() throws Exception {
    var stranger = new RestClient(api.url(), null);
    String id = api.submit(Samples.ONE_POINT);

    for (String path :
        List.of(
            "/scenarios",
            "/scenarios/" + id + "/results",
            "/storage",
            "/a-later-route",
            "/q/a-later-route")) {
      stranger.request().get(path).then().statusCode(401).contentType("application/problem+json");
    }
    assertThat(api.token()).isEqualTo(Embedded.CHOSEN_TOKEN);
    stranger.request().delete("/scenarios/" + id).then().statusCode(401);
    assertThat(stranger.text("/q/metrics")).doesNotContain(id);
    for (String path :
        List.of("/", "/page/main.js", "/q/health", "/q/health/ready", "/q/metrics", "/q/openapi")) {
      assertThat(stranger.status(path)).as(path).isEqualTo(200);
    }
  }

  @Test
  void theBrokerWantsItsLogin() throws Exception {
    int port = URI.create("kafka://" + pipeline.broker).getPort();
    for (Map<String, String> settings :
        List.of(Map.of("bootstrap.servers", pipeline.broker), Broker.javaClient(port, "guessed"))) {
      try (Admin stranger = new TopicClient(Map.copyOf(settings)).admin()) {
        assertThatThrownBy(
                () -> stranger.listTopics(new ListTopicsOptions().timeoutMs(2000)).names().get())
            .isInstanceOf(ExecutionException.class);
      }
    }
    try (Admin owner = pipeline.topics.admin()) {
      assertThat(owner.listTopics().names().get()).contains(Topic.RESULTS.address());
    }
  }

  @Test
  void nobodyElseCanReadASecret() throws IOException {
    for (String file : List.of("token", "kafka-client.properties")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(pipeline.data.resolve(file))))
          .as(file)
          .isEqualTo("rw-------");
    }
  }

  @Test
  void otherSitesAndForeignHostsAreRefused() {
    api.request().header("Host", "elsewhere.example").get("/scenarios").then().statusCode(403);
    api.request().header("Host", "localhost.elsewhere.example").get("/").then().statusCode(403);
    api.request()
        .header("Origin", "http://elsewhere.example")
        .body(Samples.ONE_POINT)
        .post("/scenarios")
        .then()
        .statusCode(403);
    api.request()
        .header("Origin", "null")
        .body(Samples.ONE_POINT)
        .post("/scenarios")
        .then()
        .statusCode(403);
    api.request().header("Sec-Fetch-Site", "cross-site").get("/scenarios").then().statusCode(403);
    api.request()
        .header("Origin", api.url())
        .header("Sec-Fetch-Site", "same-origin")
        .get("/scenarios")
        .then()
        .statusCode(200);
  }
}
