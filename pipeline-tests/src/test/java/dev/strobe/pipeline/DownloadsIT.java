package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DownloadsIT {
  private static RestClient api;

  @BeforeAll
  static void connect() throws Exception {
    api = Embedded.shared().api;
  }

  private static String finished(String scenario) {
    String id = api.submit(scenario);
    api.awaitEnd(id);
    return "/scenarios/" + id;
  }

  private static void deleteAndAwaitRemoval(String scenario) throws InterruptedException {
    api.request().delete(scenario).then().statusCode(204);
    // Removal starts within 2 s and is not visible over HTTP. The downloads must break either way.
    Thread.sleep(2500);
  }

  @ParameterizedTest
  @EnumSource(HttpClient.Version.class)
  void aDownloadWhoseScenarioIsDeletedBreaksItsConnection(HttpClient.Version version)
      throws Exception {
    boolean results = version == HttpClient.Version.HTTP_1_1;
    String scenario =
        finished(
            results
                ? Samples.stabilityMap(25)
                : Samples.LARGE_TRAJECTORY.replace("points: 20", "points: 40"));
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(api.url() + scenario + (results ? "/results" : "/trajectory")))
            .header("Authorization", "Bearer " + api.token())
            .build();

    HttpResponse<InputStream> response =
        HttpClient.newBuilder()
            .version(version)
            .build()
            .send(request, HttpResponse.BodyHandlers.ofInputStream());
    try (InputStream body = response.body()) {
      assertThat(response.version()).isEqualTo(version);
      assertThat(body.readNBytes(1000)).hasSize(1000);
      deleteAndAwaitRemoval(scenario);

      assertThatThrownBy(body::readAllBytes).isInstanceOf(IOException.class);
    }
  }

  @Test
  void soDoesThatOfATable() throws Exception {
    String scenario = finished(Samples.stabilityMap(40));
    try (InputStream body =
        api.get(scenario + "/results?format=csv", HttpResponse.BodyHandlers.ofInputStream())
            .body()) {
      assertThat(new String(body.readNBytes(1000), UTF_8)).startsWith("point,parameters.mu,");
      deleteAndAwaitRemoval(scenario);

      assertThatThrownBy(body::readAllBytes).isInstanceOf(IOException.class);
    }
  }

  @Test
  void soItDoesForAProxyThatSpeaksHttpOfVersionOneZero() throws Exception {
    String scenario = finished(Samples.LARGE_TRAJECTORY);
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              "GET %s/trajectory HTTP/1.0\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n"
                  .formatted(scenario, api.token())
                  .getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).endsWith("200");
      deleteAndAwaitRemoval(scenario);

      assertThatThrownBy(socket.getInputStream()::readAllBytes).hasMessageContaining("reset");
    }
  }

  @Test
  void clientsThatNeverReadTakeNothingFromTheOthers() throws Exception {
    String trajectory = finished(Samples.LARGE_TRAJECTORY) + "/trajectory";
    String expected = RunOutput.of(Samples.LARGE_TRAJECTORY).trajectory();

    try (var ignored = new StalledReaders(api, trajectory, 250)) {
      assertThat(api.text(finished(Samples.ONE_POINT) + "/results"))
          .isEqualTo(RunOutput.of(Samples.ONE_POINT).results());
      await().atMost(Duration.ofSeconds(30)).until(() -> api.metric("strobe_downloads") == 32);
      assertThat(api.text(finished(Samples.ONE_POINT) + "/results"))
          .isEqualTo(RunOutput.of(Samples.ONE_POINT).results());
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () -> {
                HttpResponse<String> answer =
                    api.get(trajectory, HttpResponse.BodyHandlers.ofString());
                if (answer.statusCode() != 200) {
                  assertThat(answer.statusCode()).isEqualTo(503);
                  assertThat(answer.headers().firstValue("Retry-After")).isPresent();
                  assertThat(answer.body()).contains("places for large downloads");
                }
                return answer.body().equals(expected);
              });
      assertThat(api.metric("jvm_buffer_memory_used_bytes{id=\"direct\"")).isLessThan(128e6);
    }
    await().atMost(Duration.ofSeconds(30)).until(() -> api.metric("strobe_downloads") == 0);
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () ->
                !ChildJvm.run(ChildJvm.tool("jstack"), Embedded.shared().child.process().pid())
                    .contains("Download.send"));
  }
}
