package dev.strobe.persistence.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strobe.engine.scenario.Fault;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error as RFC 9457 has it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HttpProblem(String title, int status, String detail, @Nullable List<Fault> faults) {
  public static final String TYPE = "application/problem+json";

  public static HttpProblem of(int status, String detail) {
    Response.Status known = Response.Status.fromStatusCode(status);
    return new HttpProblem(known == null ? "Error" : known.getReasonPhrase(), status, detail, null);
  }

  public static HttpProblem of(List<Fault> faults) {
    String count = faults.size() == 1 ? "1 fault" : faults.size() + " faults";
    return new HttpProblem("Bad Request", 400, "The scenario has " + count + ".", faults);
  }

  /** A refusal for now, since the server has as much of something as it takes. */
  public static WebApplicationException busy(String reason) {
    return of(503, reason + " Try again in a few seconds.").toException();
  }

  public Response toResponse() {
    return Response.status(status)
        .type(TYPE)
        .header("Retry-After", retryAfter())
        .entity(this)
        .build();
  }

  public WebApplicationException toException() {
    return new WebApplicationException(detail, toResponse());
  }

  /** Answers a request that has not reached a route. */
  void send(RoutingContext context) {
    if (!context.request().isEnded()) {
      context.request().resume();
    }
    HttpServerResponse response =
        context.response().setStatusCode(status).putHeader("Content-Type", TYPE);
    if (status == 401) {
      response.putHeader("WWW-Authenticate", "Bearer");
    }
    if (retryAfter() != null) {
      response.putHeader("Retry-After", retryAfter());
    }
    response.end(Json.encode(this));
  }

  private @Nullable String retryAfter() {
    return status == 503 ? "2" : null;
  }
}
