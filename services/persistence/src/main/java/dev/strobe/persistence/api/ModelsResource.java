package dev.strobe.persistence.api;

import dev.strobe.engine.Scenario;
import dev.strobe.persistence.access.HttpProblem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The catalogue. */
@Path("models")
public class ModelsResource {
  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "The names of the catalogue's models")
  public List<String> names() {
    return Scenario.catalogue();
  }

  @GET
  @Path("{name}")
  @Produces("text/plain;charset=UTF-8")
  @Operation(summary = "A model's equations and parameters, and a scenario to start from")
  public String text(@RestPath String name) {
    if (!Scenario.catalogue().contains(name)) {
      throw HttpProblem.of(
              404, "The catalogue has " + String.join(", ", Scenario.catalogue()) + ".")
          .toException();
    }
    return Scenario.catalogueText(name);
  }
}
