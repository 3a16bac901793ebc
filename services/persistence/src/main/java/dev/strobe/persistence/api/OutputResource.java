package dev.strobe.persistence.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.verdict.SweepVerdict;
import dev.strobe.engine.verdict.Verdict;
import dev.strobe.persistence.access.HttpProblem;
import dev.strobe.persistence.store.OpenScenarios;
import dev.strobe.persistence.store.OutputReader;
import dev.strobe.persistence.store.ScenarioState;
import io.vertx.core.json.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A scenario's results and trajectories, whole or in part. */
@Path("scenarios/{id}")
public class OutputResource {
  private static final String JSON_LINES = "application/x-ndjson;charset=UTF-8";
  private static final String CSV = "text/csv;charset=UTF-8";

  private final ScenarioLookup lookup;
  private final OutputReader output;
  private final Downloads downloads;

  OutputResource(ScenarioLookup lookup, OutputReader output, Downloads downloads) {
    this.downloads = downloads;
    this.lookup = lookup;
    this.output = output;
  }

  @GET
  @Path("results")
  @Operation(summary = "results.jsonl or results.csv, or some of their points and fields")
  @APIResponse(
      responseCode = "200",
      description = "One JSON object per line, or CSV with a header, in point order",
      content = {@Content(mediaType = "application/x-ndjson"), @Content(mediaType = "text/csv")})
  public Response results(
      @RestPath String id,
      @RestQuery @Nullable String from,
      @RestQuery @Nullable String limit,
      @RestQuery @Nullable String stride,
      @RestQuery @Nullable String fields,
      @RestQuery @Parameter(schema = @Schema(enumeration = {"jsonl", "csv"}))
          @Nullable String format) {
    if (format != null && !List.of("jsonl", "csv").contains(format)) {
      throw HttpProblem.of(400, "format is jsonl or csv.").toException();
    }
    OpenScenarios.Span points = RequestInputs.points(from, limit);
    var selection =
        new ResultSelection(
            points,
            stride == null
                ? point -> true
                : Stride.parse(stride, () -> lookup.scenario(id).describe()),
            fields == null ? null : FieldProjection.parse(fields));
    ResultSelection.Source source = reader -> output.results(id, points, reader);
    return "csv".equals(format)
        ? download(id, CSV, downloads::ofCostly, out -> selection.writeTable(source, out))
        : download(
            id, JSON_LINES, downloads::of, out -> source.read(run -> selection.write(run, out)));
  }

  @GET
  @Path("trajectory")
  @Operation(summary = "trajectory.csv, or the rows of some points")
  @APIResponse(
      responseCode = "200",
      description = "CSV with a header",
      content = @Content(mediaType = "text/csv"))
  public Response trajectory(
      @RestPath String id, @RestQuery @Nullable String from, @RestQuery @Nullable String limit) {
    return trajectory(id, RequestInputs.points(from, limit));
  }

  @GET
  @Path("verdict")
  @Operation(summary = "The sentences of verdict.txt, on all the points of a completed scenario")
  @APIResponse(
      responseCode = "200",
      description = "A list of sentences",
      content =
          @Content(
              mediaType = MediaType.APPLICATION_JSON,
              schema = @Schema(implementation = String[].class)))
  @APIResponse(responseCode = "409", description = "It has not completed")
  public Response wholeVerdict(@RestPath String id) {
    ScenarioState state = lookup.summary(id).state();
    if (state != ScenarioState.COMPLETED) {
      throw HttpProblem.of(
              409, "The scenario is " + state.word() + ". Only a completed one has a verdict.")
          .toException();
    }
    var verdict = new SweepVerdict(lookup.scenario(id).describe());
    return download(
        id,
        MediaType.APPLICATION_JSON,
        downloads::ofCostly,
        out -> {
          output.results(
              id,
              RequestInputs.points(null, null),
              run -> new String(run.lines(), UTF_8).lines().forEach(verdict::add));
          out.write(Json.encode(verdict.sentences()).getBytes(UTF_8));
        });
  }

  @GET
  @Path("points/{point}")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "The result of one point")
  public StreamingOutput result(@RestPath String id, @RestPath String point) throws IOException {
    return downloads.of(line(id, point));
  }

  private String line(String id, String point) throws IOException {
    OpenScenarios.Span one = one(id, point);
    var selection = new ResultSelection(one, any -> true, null);
    var line = new ByteArrayOutputStream();
    output.results(id, one, run -> selection.write(run, line));
    if (line.size() == 0) {
      throw HttpProblem.of(404, "Point " + one.from() + " has no result yet.").toException();
    }
    return line.toString(UTF_8).stripTrailing();
  }

  @GET
  @Path("points/{point}/scenario")
  @Produces("text/plain;charset=UTF-8")
  @Operation(summary = "A scenario for this point alone")
  public StreamingOutput pointScenario(@RestPath String id, @RestPath String point) {
    return downloads.of(lookup.scenario(id).pointScenario(one(id, point).from()));
  }

  @GET
  @Path("points/{point}/trajectory")
  @Operation(summary = "The trajectory of one point")
  @APIResponse(
      responseCode = "200",
      description = "CSV with a header",
      content = @Content(mediaType = "text/csv"))
  public Response pointTrajectory(@RestPath String id, @RestPath String point) {
    return trajectory(id, one(id, point));
  }

  @GET
  @Path("points/{point}/verdict")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "The result of one point, in sentences")
  public List<String> verdict(@RestPath String id, @RestPath String point) throws IOException {
    return Verdict.of(lookup.scenario(id).describe(), line(id, point));
  }

  private OpenScenarios.Span one(String id, String text) {
    long points = lookup.summary(id).points();
    long point = RequestInputs.number("A point", text, 0);
    if (point >= points) {
      throw HttpProblem.of(404, "The scenario has the points 0 to " + (points - 1) + ".")
          .toException();
    }
    return new OpenScenarios.Span(point, point + 1);
  }

  private Response trajectory(String id, OpenScenarios.Span points) {
    String header = "point,t,event," + String.join(",", lookup.scenario(id).columns()) + "\n";
    return download(
        id,
        CSV,
        downloads::of,
        out -> {
          out.write(header.getBytes(UTF_8));
          output.trajectory(id, points, out);
        });
  }

  private Response download(
      String id, String type, UnaryOperator<StreamingOutput> bounded, StreamingOutput content) {
    ScenarioState state = lookup.summary(id).state();
    StreamingOutput checked =
        bounded.apply(
            out -> {
              content.write(out);
              // Throws if the scenario was deleted meanwhile, so that a cut download never looks
              // whole.
              lookup.summary(id);
            });
    return Response.ok(checked, type).header("Strobe-State", state.word()).build();
  }
}
