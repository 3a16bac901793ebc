package dev.strobe.persistence.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.persistence.access.HttpProblem;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Future;
import org.jboss.logging.Logger;

/**
 * Sends the answers that may be large, only so many at once. Each holds a thread and about a
 * megabyte for as long as its client takes. When all places are taken, a client that has stopped
 * reading loses its place to the next; if there is none, the next is refused.
 */
@Singleton
final class Downloads {
  private static final Logger LOG = Logger.getLogger(Downloads.class);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  /** How many places there are. */
  @ConfigMapping(prefix = "strobe")
  public interface Settings {
    @WithDefault("32")
    int downloads();
  }

  private final Set<Download> running = new HashSet<>();
  private final CurrentVertxRequest request;
  private final int places;

  Downloads(CurrentVertxRequest request, Settings settings, MeterRegistry meters) {
    this.request = request;
    places = settings.downloads();
    meters.gauge("strobe.downloads", this, Downloads::count);
  }

  /** A body that is either whole or ends in a broken connection. */
  StreamingOutput of(StreamingOutput content) {
    return of(content, false);
  }

  StreamingOutput of(String text) {
    return of(out -> out.write(text.getBytes(UTF_8)));
  }

  private StreamingOutput of(StreamingOutput content, boolean costly) {
    RoutingContext context = request.getCurrent();
    return out -> {
      var download = new Download(context, out, this::seat);
      Future<?> keeping = download.keepOpen();
      try {
        if (costly) {
          seat(download);
        }
        content.write(download);
        download.send();
      } catch (IOException | RuntimeException | Error e) {
        if (!download.hasBegun()) {
          throw e;
        }
        LOG.infof("Broke off a download: %s", e.getMessage());
        download.breakOff();
      } finally {
        keeping.cancel(false);
        leave(download);
      }
    };
  }

  /** A body whose first byte may take long. It holds a place from the start. */
  StreamingOutput ofCostly(StreamingOutput content) {
    return of(content, true);
  }

  private synchronized void seat(Download download) {
    if (running.size() >= places && !running.contains(download)) {
      Download stalled =
          running.stream()
              .filter(other -> other.waited().compareTo(LONGEST_WAIT) > 0)
              .findAny()
              .orElseThrow(
                  () ->
                      HttpProblem.busy("All " + places + " places for large downloads are taken."));
      running.remove(stalled);
      stalled.breakOff();
    }
    running.add(download);
  }

  private synchronized void leave(Download download) {
    running.remove(download);
  }

  private synchronized int count() {
    return running.size();
  }
}
