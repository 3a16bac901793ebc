package dev.strobe.persistence.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.strobe.messages.event.Submission;
import dev.strobe.persistence.access.Caller;
import dev.strobe.persistence.access.HttpProblem;
import dev.strobe.persistence.flow.Rounds;
import dev.strobe.persistence.store.ScenarioState;
import dev.strobe.persistence.store.ScenarioStore;
import dev.strobe.persistence.store.ScenarioSummary;
import dev.strobe.persistence.store.Submissions;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.headers.Header;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** Submits, lists, follows, cancels and deletes scenarios. */
@Path("scenarios")
@Produces(MediaType.APPLICATION_JSON)
public class ScenariosResource {
  private static final int LONGEST_PAGE = 1000;

  private final ScenarioStore scenarios;
  private final Submissions submissions;
  private final ScenarioLookup lookup;
  private final Rounds rounds;
  private final ScenarioParser parser;
  private final Downloads downloads;

  /** The latest look at each scenario that is followed. All its listeners share one query. */
  private final LoadingCache<String, Optional<ScenarioSummary>> latest;

  ScenariosResource(
      ScenarioStore scenarios,
      Submissions submissions,
      ScenarioLookup lookup,
      Rounds rounds,
      ScenarioParser parser,
      Downloads downloads) {
    this.parser = parser;
    this.downloads = downloads;
    latest =
        Caffeine.newBuilder()
            .expireAfterWrite(SummaryStream.INTERVAL.dividedBy(2))
            .build(scenarios::find);
    this.scenarios = scenarios;
    this.lookup = lookup;
    this.rounds = rounds;
    this.submissions = submissions;
  }

  /**
   * Scenarios, newest first.
   *
   * @param next the {@code before} of the following page
   */
  public record Page(
      List<ScenarioSummary> scenarios, @Schema(nullable = true) @Nullable String next) {}

  @POST
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Run a scenario file, YAML or JSON")
  @APIResponse(
      responseCode = "202",
      description = "It is stored and will be run",
      headers = @Header(name = "Location", schema = @Schema(type = SchemaType.STRING)),
      content = @Content(schema = @Schema(implementation = ScenarioSummary.class)))
  @APIResponse(responseCode = "400", description = "All its faults")
  @APIResponse(responseCode = "409", description = "The idempotency key is taken")
  @APIResponse(responseCode = "413", description = "It is past the limit of size")
  @APIResponse(responseCode = "429", description = "It is past the submitter's quota")
  public RestResponse<ScenarioSummary> submit(
      @RestHeader("Idempotency-Key") @Nullable String key, InputStream body) throws IOException {
    Caller caller = lookup.caller();
    byte[] ownKey = caller.ownKey(RequestInputs.key(key));
    String id =
        parser.read(
            body,
            (text, scenario) -> {
              var submission = new Submission(ownKey, text);
              submissions.submit(submission, scenario, caller.user(), !caller.administrator());
              return submission.id();
            });
    ScenarioSummary summary =
        scenarios
            .find(id)
            .filter(caller::mayUse)
            .orElseThrow(() -> HttpProblem.of(409, Submissions.KEY_TAKEN).toException());
    rounds.ask();
    return RestResponse.ResponseBuilder.accepted(summary)
        .header("Location", "/scenarios/" + summary.id())
        .build();
  }

  @GET
  @Operation(summary = "The scenarios, newest first")
  public Page list(
      @RestQuery @DefaultValue("50") String limit, @RestQuery @Nullable String before) {
    long size = RequestInputs.number("limit", limit, 1);
    if (size > LONGEST_PAGE) {
      throw HttpProblem.of(400, "A page has a limit of " + LONGEST_PAGE + " scenarios.")
          .toException();
    }
    List<ScenarioSummary> found =
        scenarios
            .newest(lookup.caller().restrictedTo(), before, (int) size + 1)
            .orElseThrow(
                () ->
                    HttpProblem.of(
                            400, "before names no scenario. Give it the next of the previous page.")
                        .toException());
    return found.size() > size
        ? new Page(found.subList(0, (int) size), found.get((int) size - 1).id())
        : new Page(found, null);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "A scenario's state and progress")
  public ScenarioSummary summary(@RestPath String id) {
    return lookup.summary(id);
  }

  @GET
  @Path("{id}/events")
  @Blocking
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @RestStreamElementType(MediaType.APPLICATION_JSON)
  @Operation(summary = "The summary now and after each change, until the scenario ends")
  public Multi<ScenarioSummary> events(@RestPath String id) {
    return new SummaryStream(() -> latest.get(id), lookup.summary(id)).summaries();
  }

  @GET
  @Path("{id}/text")
  @Produces("text/plain;charset=UTF-8")
  @Operation(summary = "The scenario as submitted")
  public StreamingOutput text(@RestPath String id) {
    lookup.summary(id);
    return downloads.of(
        out -> {
          if (!scenarios.writeText(id, out)) {
            out.write(lookup.definition(id).json().getBytes(UTF_8));
          }
        });
  }

  @GET
  @Path("{id}/description")
  @Operation(summary = "Its model, axes, run and analyses, for pictures")
  public StreamingOutput description(@RestPath String id) {
    return downloads.of(lookup.scenario(id).describe());
  }

  @POST
  @Path("{id}/cancel")
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Stop a scenario, and keep what is stored")
  public ScenarioSummary cancel(@RestPath String id) {
    scenarios.end(lookup.summary(id).id(), ScenarioState.CANCELLED, null, false);
    rounds.ask();
    return lookup.summary(id);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Stop a scenario, and remove its results")
  public void delete(@RestPath String id) {
    scenarios.delete(lookup.summary(id).id());
    rounds.ask();
  }
}
