package dev.strobe.cli.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.ErrorMessages;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.engine.scenario.Fault;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A client of a pipeline's HTTP API. An {@link IOException} is a fault that may pass, and a {@link
 * CommandException} one that will not.
 */
public final class ApiClient {
  public static final String TOKEN_VARIABLE = "STROBE_API_TOKEN";

  private static final int ANSWER_LIMIT = 1 << 20;
  private static final int PIECE = 1 << 16;
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration SHORT_PATIENCE = Duration.ofSeconds(5);

  /** The state and progress of a submitted scenario. */
  public record RunStatus(
      String id, String state, long done, double progress, long trajectoryRows, String reason) {
    public boolean isCompleted() {
      return state.equals("completed");
    }

    public boolean isAbandoned() {
      return state.equals("cancelled") || state.equals("failed");
    }
  }

  private final URI server;
  private final BearerToken token;
  private volatile boolean admitted;

  public ApiClient(URI server, BearerToken token) {
    this.server = server;
    this.token = token;
  }

  /** Checks an address that a user typed. */
  public static URI address(String url) {
    String cure = " Write it as http://HOST:PORT or https://HOST.";
    try {
      URI uri = new URI(url.replaceFirst("/+$", ""));
      if (uri.getRawUserInfo() != null) {
        throw CommandException.invalid(
            "--server takes no user or password. Put the token in " + TOKEN_VARIABLE + ".");
      }
      boolean http =
          "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
      if (!http
          || uri.getHost() == null
          || uri.getPort() > 65535
          || uri.getRawQuery() != null
          || uri.getRawFragment() != null) {
        throw CommandException.invalid(
            "--server " + url + " is not the address of a pipeline." + cure);
      }
      return uri;
    } catch (URISyntaxException e) {
      throw CommandException.invalid("--server " + url + " is not a URL." + cure);
    }
  }

  public URI server() {
    return server;
  }

  public boolean isReady() {
    try {
      return ask(request("/q/health/ready").timeout(SHORT_PATIENCE)).status() == 200;
    } catch (IOException e) {
      return false;
    }
  }

  /** Submits a scenario, or finds the one that has this key. Null if that one was deleted. */
  public @Nullable RunStatus submit(String scenario, String key) throws IOException {
    Reply reply =
        ask(
            request("/scenarios")
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", key)
                .POST(BodyPublishers.ofString(scenario)));
    return reply.status() == 409 ? null : summary(reply);
  }

  public RunStatus summary(String id) throws IOException {
    return summary(ask(request("/scenarios/" + id)));
  }

  private RunStatus summary(Reply reply) throws IOException {
    JsonNode summary = successful(reply);
    // The id goes into paths, of requests and of files.
    if (!summary.path("id").asText().matches("[\\w-]{1,100}") || !summary.has("state")) {
      throw CommandException.failed(
          server + " does not answer like a Strobe pipeline. Check --server.");
    }
    return new RunStatus(
        summary.path("id").asText(),
        summary.path("state").asText(),
        summary.path("done").asLong(),
        summary.path("progress").asDouble(),
        summary.path("trajectoryRows").asLong(),
        summary.path("reason").asText(""));
  }

  public void cancel(String id) throws IOException {
    Reply reply =
        ask(
            request("/scenarios/" + id + "/cancel")
                .timeout(SHORT_PATIENCE)
                .POST(BodyPublishers.noBody()));
    if (reply.status() != 404) {
      successful(reply);
    }
  }

  /** What the stored scenarios take up, as {@code GET /storage} has it. */
  public JsonNode storage() throws IOException {
    return successful(ask(request("/storage").timeout(SHORT_PATIENCE)));
  }

  /** Streams a scenario's {@code results} or {@code trajectory} to a file. */
  public void download(String id, String part, Path file, long lines) throws IOException {
    long received = 0;
    try (Exchange exchange = new Exchange(request("/scenarios/" + id + "/" + part).build())) {
      if (exchange.response().statusCode() != 200) {
        successful(read(exchange));
      }
      try (OutputStream out = Files.newOutputStream(file)) {
        for (byte[] piece = exchange.read(PIECE); piece.length > 0; piece = exchange.read(PIECE)) {
          write(out, piece, file);
          for (byte each : piece) {
            received += each == '\n' ? 1 : 0;
          }
        }
      }
    }
    if (received < lines) {
      throw new IOException("the " + part + " ended after " + received + " of " + lines + " lines");
    }
  }

  /** A full disk is no fault of the connection, so it is not tried again. */
  private static void write(OutputStream out, byte[] piece, Path file) {
    try {
      out.write(piece);
    } catch (IOException e) {
      throw CommandException.failed(file + ": " + ErrorMessages.of(e));
    }
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server + path)).timeout(PATIENCE);
    String bearer = token.current();
    return bearer.isEmpty() ? request : request.header("Authorization", "Bearer " + bearer);
  }

  /** A short answer, read whole. Its JSON is missing if it is none. */
  private record Reply(HttpResponse<?> response, JsonNode json) {
    int status() {
      return response.statusCode();
    }
  }

  private static Reply ask(HttpRequest.Builder request) throws IOException {
    try (Exchange exchange = new Exchange(request.build())) {
      return read(exchange);
    }
  }

  private static Reply read(Exchange exchange) throws IOException {
    try {
      return new Reply(exchange.response(), JsonFiles.MAPPER.readTree(exchange.read(ANSWER_LIMIT)));
    } catch (JsonProcessingException e) {
      return new Reply(exchange.response(), MissingNode.getInstance());
    }
  }

  private JsonNode successful(Reply reply) throws IOException {
    int status = reply.status();
    if (status / 100 == 2) {
      admitted = true;
      return reply.json();
    }
    JsonNode problem = reply.json();
    HttpRequest request = reply.response().request();
    String detail =
        "HTTP " + status + (problem.has("detail") ? ": " + problem.path("detail").asText() : "");
    if (status == 401 && admitted && token.isRenewable()) {
      throw new IOException("the token has expired, and its file holds no new one yet");
    }
    if (status == 401 && admitted) {
      throw CommandException.failed(
          "The token for "
              + server
              + " has expired. The run goes on there, and the same command with a new token resumes it. With --token-file, a renewed token is read as the run goes.");
    }
    if (status == 429 && request.method().equals("POST") && problem.has("detail")) {
      throw CommandException.failed(server + " refused the scenario (" + detail + ")");
    }
    if (status >= 500 || status == 408 || status == 429) {
      throw new IOException(detail);
    }
    if (!problem.path("faults").isEmpty()) {
      List<Fault> faults = new ArrayList<>();
      // Its lines are those of the resolved scenario, which the user has never seen.
      problem
          .path("faults")
          .forEach(
              each ->
                  faults.add(
                      new Fault(each.path("path").asText(), 0, each.path("message").asText())));
      throw CommandException.refusal(server.toString(), faults);
    }
    throw switch (status) {
      case 400, 413 -> CommandException.invalid(server + " refused the scenario (" + detail + ").");
      case 401, 403 ->
          CommandException.failed(
              "%s %s (%s). Put a valid token in %s, or in a file named by --token-file."
                  .formatted(
                      server,
                      token.isEmpty() ? "wants a token" : "refused the token",
                      detail,
                      TOKEN_VARIABLE));
      case 301, 302, 303, 307, 308 ->
          CommandException.failed(
              server
                  + " redirects to "
                  + reply.response().headers().firstValue("Location").orElse("nowhere")
                  + ". If you trust it, name that server in --server.");
      default -> CommandException.failed(request.uri() + " answers " + detail);
    };
  }
}
