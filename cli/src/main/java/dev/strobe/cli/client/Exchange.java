package dev.strobe.cli.client;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A request and its answer. The JDK's timeout ends with the headers, so this also holds each
 * reading of the body to it.
 */
final class Exchange implements Closeable {
  /** It follows no redirect, so a token goes to the server that the user named and nowhere else. */
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  private static final ExecutorService READERS =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "answer");
            thread.setDaemon(true);
            return thread;
          });

  private final Duration patience;
  private final HttpResponse<InputStream> response;

  Exchange(HttpRequest request) throws IOException {
    patience = request.timeout().orElseThrow();
    // That has a timeout of its own.
    response =
        await(
            HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofInputStream()),
            patience.multipliedBy(2));
  }

  HttpResponse<?> response() {
    return response;
  }

  /** The next bytes of the body: so many, or fewer at its end. */
  byte[] read(int most) throws IOException {
    return await(READERS.submit(() -> response.body().readNBytes(most)), patience);
  }

  private static <T> T await(Future<T> answer, Duration limit) throws IOException {
    try {
      return answer.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(reason(e), e);
    } catch (TimeoutException e) {
      throw new IOException("no answer for " + limit.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  /** The client's exceptions for a connection that is not made have no message. */
  private static String reason(ExecutionException failure) {
    String reason = "the connection was refused";
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "unknown host";
      }
      reason = Objects.requireNonNullElse(cause.getMessage(), reason);
    }
    return reason;
  }

  @Override
  public void close() throws IOException {
    response.body().close();
  }
}
