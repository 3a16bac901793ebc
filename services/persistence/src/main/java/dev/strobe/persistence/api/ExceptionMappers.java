package dev.strobe.persistence.api;

import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.messages.flow.TransientFault;
import dev.strobe.persistence.access.HttpProblem;
import dev.strobe.persistence.store.Quota;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where exceptions become answers. */
final class ExceptionMappers {
  private static final Logger LOG = Logger.getLogger(ExceptionMappers.class);

  @ServerExceptionMapper
  Response invalid(InvalidScenarioException e) {
    return HttpProblem.of(e.faults()).toResponse();
  }

  @ServerExceptionMapper
  Response unavailable(TransientFault e) {
    LOG.warn(e.getMessage());
    return HttpProblem.of(503, e.summary() + ". Try again.").toResponse();
  }

  @ServerExceptionMapper
  Response pastQuota(Quota.ExceededException e) {
    return HttpProblem.of(429, String.valueOf(e.getMessage())).toResponse();
  }

  @ServerExceptionMapper
  Response refused(WebApplicationException e) {
    return e.getResponse().hasEntity()
        ? e.getResponse()
        : HttpProblem.of(
                e.getResponse().getStatus(), "No route takes this request. /q/openapi lists them.")
            .toResponse();
  }

  @ServerExceptionMapper
  Response unforeseen(RuntimeException e) {
    LOG.error("A request failed", e);
    return HttpProblem.of(500, "The request failed. The log of the persistence service says why.")
        .toResponse();
  }
}
