package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.nullValue;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.ValidatableResponse;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PreviewsIT {
  private static final String DECAY =
      """
      name: only previewed
      model: {equations: {x: -x/10, y: x - y}, period: 1, pests: [x]}
      initial: {x: 2, y: 0}
      run: {periods: 1000, discard: 900}
      analyses: [stability]
      """;

  private static RestClient api;

  @BeforeAll
  static void start() throws Exception {
    api = Embedded.shared().api;
  }

  private static ValidatableResponse post(String route, String scenario) {
    return api.request().body(scenario.getBytes(UTF_8)).post("/previews/" + route).then();
  }

  @Test
  void aStartRunsFromZeroToTheTimeAskedForAndIsNotStored() throws Exception {
    ValidatableResponse start = post("start?until=30", DECAY).statusCode(200);

    start.contentType("application/json").body("plane.species", contains("x", "y"));
    JsonNode rows = RestClient.JSON.readTree(start.extract().asString()).get("rows");
    JsonNode last = rows.get(rows.size() - 1);
    assertThat(rows.get(0).get("t").asDouble()).isZero();
    assertThat(last.get("t").asDouble()).isEqualTo(30);
    assertThat(last.at("/state/0").asDouble()).isCloseTo(2 * Math.exp(-3), within(1e-8));
    assertThat(api.text("/scenarios")).doesNotContain("only previewed");
  }

  @Test
  void aScenarioWithYearsOfWeatherIsPreviewed() {
    StringBuilder text = new StringBuilder("initial: {x: 0}\nrun: {until: 2}\nmodel:\n");
    text.append("  equations: {x: rain}\n  series:\n    table: |\n      t,rain\n");
    for (int day = 0; text.length() < 300 << 10; day++) {
      text.append("      ").append(day).append(",1.25\n");
    }
    post("start", text.toString()).statusCode(200);
  }

  @Test
  void aPreviewedResultIsThatOfARun() throws Exception {
    ValidatableResponse preview = post("verdict", DECAY).statusCode(200);

    preview.body("verdict", hasItem(containsString("is stable")));
    assertThat(RestClient.JSON.readTree(preview.extract().asString()).get("result"))
        .isEqualTo(RestClient.JSON.readTree(RunOutput.of(DECAY).results()));
  }

  @Test
  void workBeyondTheBoundIsGivenUp() {
    String endless = "{model: holling3, run: {periods: 100000000, samples: 0}}";

    post("verdict", endless).statusCode(200).body("verdict", nullValue());
    post("start?until=1e8", endless).statusCode(200).body("cut", equalTo(true));
  }

  @Test
  void aPreviewWhoseClientHasLeftMakesWayForTheNext() throws Exception {
    post("verdict", DECAY).statusCode(200);
    URI server = URI.create(api.url());
    var clients = new ArrayList<Socket>();
    for (int k = 1; k <= 12; k++) {
      // Each is another model, so each must be compiled.
      String slow = Samples.COUPLED.replaceFirst("sweep: .*", "").replace("0.5*x1", "x1/" + k);
      String request =
          "POST /previews/verdict HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n%s";
      clients.add(new Socket(server.getHost(), server.getPort()));
      clients
          .get(k - 1)
          .getOutputStream()
          .write(request.formatted(api.token(), slow.length(), slow).getBytes(UTF_8));
    }
    Thread.sleep(1000);

    for (Socket client : clients) {
      client.close();
    }
    long left = System.nanoTime();

    post("verdict", DECAY).statusCode(200);
    assertThat(Duration.ofNanos(System.nanoTime() - left)).isLessThan(Duration.ofSeconds(8));
  }

  @Test
  void badRequestsAreRefusedWithTheirCure() {
    post("start", "model: holing3")
        .statusCode(400)
        .body("faults[0].message", containsString("holling3"));
    post("start?until=-1", DECAY).statusCode(400).body("detail", containsString("0 or more"));
    post("verdict", DECAY + "sweep: {initial.x: [1, 2]}")
        .statusCode(400)
        .body("detail", containsString("Remove the sweep"));
  }

  @Test
  void theRoutesAreDescribed() throws Exception {
    assertThat(api.text("/q/openapi")).contains("/previews/start", "/previews/verdict");
  }
}
