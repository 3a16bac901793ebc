package dev.strobe.persistence.access;

import dev.strobe.messages.event.Submission;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Looks at every request before its token: it sets the headers that confine the page, and refuses
 * what is too large. On a laptop it also refuses the pages of other sites that a browser shows.
 */
@Singleton
final class Screening {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:;"
          + " font-src 'self'; connect-src 'self'; base-uri 'none';"
          + " form-action 'none'; frame-ancestors 'none'";

  private final boolean loopback;

  Screening(AccessSettings settings) {
    loopback = settings.loopback();
  }

  void install(@Observes Filters filters) {
    filters.register(this::screen, 1000);
  }

  private void screen(RoutingContext context) {
    HttpServerRequest request = context.request();
    context
        .response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Cross-Origin-Resource-Policy", "same-origin")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cache-Control", "no-cache");
    String length = Objects.requireNonNullElse(request.getHeader("Content-Length"), "");
    if (loopback && !isLocal(request)) {
      HttpProblem.of(
              403, "This pipeline answers only its own page, and programs on its own machine.")
          .send(context);
    } else if (length.matches("\\d{1,18}") && Long.parseLong(length) > Submission.LARGEST) {
      HttpProblem.of(413, Submission.TOO_LARGE).send(context);
    } else {
      context.next();
    }
  }

  /** The host guards against DNS rebinding, the rest against requests from other sites. */
  private static boolean isLocal(HttpServerRequest request) {
    String host = String.valueOf(request.authority());
    String origin = request.getHeader("Origin");
    String site = Objects.requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "none");
    boolean linkToThePage =
        "navigate".equals(request.getHeader("Sec-Fetch-Mode")) && "/".equals(request.path());
    return LOOPBACK.matcher(host).matches()
        && (origin == null || origin.equalsIgnoreCase("http://" + host))
        && (site.equals("none") || site.equals("same-origin") || linkToThePage);
  }
}
