package dev.strobe.persistence.access;

import io.quarkus.security.AuthenticationFailedException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Says why OIDC did not let a request in. Quarkus would answer with a bare 401, or with 500. */
@Singleton
final class ProviderRefusals {
  private static final Logger LOG = Logger.getLogger(ProviderRefusals.class);

  private final AccessSettings settings;

  ProviderRefusals(AccessSettings settings) {
    this.settings = settings;
  }

  void install(@Observes Router router) {
    if (settings.provider().isPresent()) {
      router.route().order(Integer.MIN_VALUE).failureHandler(this::explain);
    }
  }

  private void explain(RoutingContext context) {
    Throwable failure = context.failure();
    // Once a request has a user, its failures are those of a route.
    if (failure == null || context.user() != null || context.response().headWritten()) {
      context.next();
    } else if (failure instanceof AuthenticationFailedException && !isOutage(failure)) {
      HttpProblem.of(
              401,
              "The token was not accepted. It must be unexpired, come from this server's provider, and have %s in its aud. Keycloak writes that only with an Audience mapper."
                  .formatted(settings.audience().orElseThrow()))
          .send(context);
    } else {
      LOG.warnf("The OIDC provider could not check a token: %s", failure);
      HttpProblem.of(503, "The provider that checks tokens is away. Try again.").send(context);
    }
  }

  private static boolean isOutage(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof SocketException
                    || cause instanceof UnknownHostException
                    || cause instanceof TimeoutException);
  }
}
