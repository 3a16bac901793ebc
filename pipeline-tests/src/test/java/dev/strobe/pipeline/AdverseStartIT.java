package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Persistence in the states that a cluster puts it in. */
class AdverseStartIT {
  @Test
  void itStartsAndServesWithoutTheBrokerAndOnTheSchemaOfALaterRelease() throws Exception {
    try (var deployment = new Deployment(Map.of())) {
      deployment.broker.close();
      Deployment.Service persistence = deployment.startAll("persistence").get(0);
      assertThat(persistence.api.status("/q/health/started")).isEqualTo(200);
      assertThat(persistence.api.status("/q/health/live")).isEqualTo(200);
      String id = persistence.api.submit(Samples.ONE_POINT);

      persistence.child().close();
      deployment.execute(
          "insert into flyway_schema_history values (99, '99', 'later', 'SQL', 'V99__later.sql', 1, 'strobe', now(), 0, true)");
      assertThat(persistence.start().awaitReady().api.summary(id).get("state").asText())
          .isEqualTo("submitted");

      deployment.broker.start();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> deployment.broker.topics.read(Topic.SCENARIOS).size() == 1);
    }
  }

  @Test
  void aDownloadThatIsSilentForLongerThanTheIdleTimeoutStillArrives() throws Exception {
    try (var deployment = new Deployment(Map.of("QUARKUS_HTTP_IDLE_TIMEOUT", "2s"))) {
      RestClient api = deployment.startAll("persistence").get(0).api;
      // On a busy machine, a new JVM's first answer can itself take longer than the timeout.
      String id =
          await()
              .atMost(Duration.ofMinutes(1))
              .ignoreExceptionsInstanceOf(IOException.class)
              .until(() -> api.submit(Samples.ONE_POINT), Objects::nonNull);
      // The first reading of the results is held up, as it is by a vast sweep.
      try (Connection holder = deployment.connect();
          Statement statement = holder.createStatement()) {
        holder.setAutoCommit(false);
        statement.execute("set local idle_in_transaction_session_timeout = '5s'");
        statement.execute("lock table result");
        long start = System.nanoTime();

        // A plain socket, since clients of HTTP would quietly ask again.
        try (var socket =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
          String request =
              "GET /scenarios/%s/results?format=csv HTTP/1.0\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n";
          socket.getOutputStream().write(request.formatted(id, api.token()).getBytes(UTF_8));

          assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
              .endsWith("point,status,error\n");
        }
        assertThat(Duration.ofNanos(System.nanoTime() - start))
            .isGreaterThan(Duration.ofSeconds(3));
      }
    }
  }
}
