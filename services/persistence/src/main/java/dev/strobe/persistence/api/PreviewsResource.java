package dev.strobe.persistence.api;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.preview.Previews;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.persistence.access.HttpProblem;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/**
 * Computes a bounded preview of one point while the client waits, and stores nothing. Only a few
 * are computed at a time, so that sliders cannot crowd out the storing of results. A preview ends
 * when its client leaves.
 */
@Path("previews")
@Consumes(MediaType.WILDCARD)
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "400", description = "All its faults")
@APIResponse(responseCode = "503", description = "Too many previews are being computed")
public class PreviewsResource {
  private static final int AT_A_TIME = 2;
  private static final int MOST_WAITING = 16;
  private static final int LONGEST_WAIT_SECONDS = 15;

  private final Previews previews = new Previews();
  private final Semaphore turns = new Semaphore(AT_A_TIME, true);
  private final CurrentVertxRequest request;

  PreviewsResource(CurrentVertxRequest request) {
    this.request = request;
  }

  @POST
  @Path("start")
  @Operation(summary = "The beginning of one point's run, with its phase plane if it has one")
  @APIResponse(responseCode = "200", description = "The rows from t = 0")
  public String start(
      @Parameter(description = "The time to reach; 0 for up to 200 periods")
          @QueryParam("until")
          @DefaultValue("0")
          String until,
      InputStream body)
      throws IOException {
    if (!until.matches("\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?")) {
      throw HttpProblem.of(400, "until is a number, 0 or more.").toException();
    }
    return compute(body, scenario -> previews.start(scenario, 0, Double.parseDouble(until)));
  }

  @POST
  @Path("verdict")
  @Operation(summary = "The result and the verdict of one point, if they take little work")
  @APIResponse(responseCode = "200", description = "Both are null if they take more")
  public String verdict(InputStream body) throws IOException {
    return compute(body, scenario -> previews.verdict(scenario, 0));
  }

  private String compute(InputStream body, Function<Scenario, String> preview) throws IOException {
    // One point has no sweep's table, but it may have measured series.
    byte[] text = body.readNBytes(ScenarioLimits.SERIES_BYTES + 1);
    if (text.length > ScenarioLimits.SERIES_BYTES) {
      throw HttpProblem.of(
              413,
              "A preview's scenario has a limit of "
                  + (ScenarioLimits.SERIES_BYTES >> 10)
                  + " KiB.")
          .toException();
    }
    try (var ignored = new WaitingClient(request.getCurrent())) {
      return inTurn(text, preview);
    } catch (InterruptedException | CancellationException left) {
      throw HttpProblem.busy("The preview was broken off.");
    }
  }

  private String inTurn(byte[] text, Function<Scenario, String> preview)
      throws InterruptedException {
    if (turns.getQueueLength() >= MOST_WAITING
        || !turns.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
      throw HttpProblem.busy("Other previews are being computed.");
    }
    try {
      Scenario scenario = Scenario.parse(text);
      if (scenario.points() > 1) {
        throw HttpProblem.of(400, "A preview is of one point. Remove the sweep.").toException();
      }
      return preview.apply(scenario);
    } finally {
      turns.release();
    }
  }
}
