package dev.strobe.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.strobe.cli.system.CommandException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Answers that a healthy pipeline does not give, from a stand-in on loopback. */
class ApiClientTest {
  private final List<String> authorizations = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private volatile String refused = "";
  private BearerToken token = BearerToken.of("secret");

  private ApiClient answering(int status, String body) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          authorizations.add(exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.getResponseHeaders().add("Location", "/elsewhere");
          boolean expired = authorizations.get(authorizations.size() - 1).equals(refused);
          exchange.sendResponseHeaders(expired ? 401 : status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    return new ApiClient(
        ApiClient.address("http://127.0.0.1:" + server.getAddress().getPort() + "/"), token);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aRefusedTokenIsNamedButNotShown() throws IOException {
    ApiClient api = answering(401, "");
    assertThatThrownBy(() -> api.submit("{}", "key"))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("refused the token")
        .hasMessageNotContaining("secret");
    assertThat(authorizations).containsExactly("Bearer secret");
  }

  @Test
  void theTokenFollowsNoRedirect() throws IOException {
    ApiClient api = answering(307, "");
    assertThatThrownBy(() -> api.summary("id")).hasMessageContaining("redirects to /elsewhere");
    assertThat(authorizations).hasSize(1);
  }

  @Test
  void theServersOwnLimitIsInvalidInput() throws IOException {
    ApiClient api =
        answering(
            400,
            "{\"faults\": [{\"path\": \"sweep\", \"line\": 1, \"message\": \"past the limit\"}]}");
    assertThatThrownBy(() -> api.submit("{}", "key"))
        .hasMessageEndingWith(": sweep: past the limit")
        .isInstanceOfSatisfying(
            CommandException.class, failure -> assertThat(failure.status()).isEqualTo(2));
  }

  @Test
  void anotherKindOfServerIsFoundOut() throws IOException {
    ApiClient api = answering(200, "<html>Welcome</html>");
    assertThatThrownBy(() -> api.submit("{}", "key"))
        .hasMessageContaining("does not answer like a Strobe pipeline");
  }

  @Test
  void aServerThatIsAwayMayBeTriedAgain() throws IOException {
    ApiClient api = answering(503, "");
    assertThatThrownBy(() -> api.summary("id")).isInstanceOf(IOException.class);
  }

  @Test
  void aShortDownloadIsNotTakenForTheWhole(@TempDir Path folder) throws IOException {
    ApiClient api = answering(200, "{}\n{}\n{");
    assertThatThrownBy(() -> api.download("id", "results", folder.resolve("results"), 3))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("2 of 3");
  }

  @Test
  void aRunOutlastsItsTokenIfTheFileIsRenewed(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "first\n");
    token = BearerToken.in(file);
    ApiClient api = answering(200, "{\"id\": \"a\", \"state\": \"running\"}");
    api.summary("a");

    refused = "Bearer first";
    Files.writeString(file, "");
    assertThatThrownBy(() -> api.summary("a"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("expired");
    Files.writeString(file, "second\n");

    assertThat(api.summary("a").state()).isEqualTo("running");
    assertThat(authorizations).containsExactly("Bearer first", "Bearer first", "Bearer second");
  }

  @Test
  void aQuotaIsToldInTheServersWords() throws IOException {
    ApiClient api = answering(429, "{\"detail\": \"Wait for one to end.\"}");
    assertThatThrownBy(() -> api.submit("{}", "key"))
        .isInstanceOf(CommandException.class)
        .hasMessageContaining("Wait for one to end.");
  }

  @Test
  void anAnswerThatStopsAfterItsHeadersIsGivenUp() throws IOException {
    ApiClient api = answering(200, "");
    server.createContext(
        "/stuck",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().flush();
        });
    var request =
        HttpRequest.newBuilder(api.server().resolve("/stuck"))
            .timeout(Duration.ofSeconds(2))
            .build();

    try (var exchange = new Exchange(request)) {
      assertThatThrownBy(() -> exchange.read(1)).hasMessage("no answer for 2 s");
    }
  }
}
