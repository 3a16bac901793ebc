package dev.strobe.persistence.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.persistence.access.HttpProblem;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** Validates scenario files. */
@Path("checks")
public class ChecksResource {
  private final ScenarioParser parser;

  ChecksResource(ScenarioParser parser) {
    this.parser = parser;
  }

  /** What a valid scenario asks for, and what it says but probably does not mean. */
  public record Check(
      long points,
      long outputBytes,
      List<Fault> warnings,
      @Schema(implementation = Map.class) @JsonRawValue String description) {}

  @POST
  @Consumes(MediaType.WILDCARD)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Validate a scenario file, YAML or JSON, and run nothing")
  @APIResponse(responseCode = "200", description = "It is valid")
  @APIResponse(
      responseCode = "400",
      description = "All its faults",
      content = @Content(schema = @Schema(implementation = HttpProblem.class)))
  public Check check(InputStream body) throws IOException {
    return parser.read(
        body,
        (text, scenario) ->
            new Check(
                scenario.points(),
                scenario.outputBytes(),
                scenario.warnings(),
                scenario.describe()));
  }
}
