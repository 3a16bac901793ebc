package dev.strobe.persistence.api;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.table.TableText;
import dev.strobe.messages.event.Submission;
import dev.strobe.persistence.access.HttpProblem;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/**
 * Turns saved tables into the text that a scenario holds. They are read one at a time whatever
 * their size, because a small workbook can unpack to a large table.
 */
@Path("tables")
public class TablesResource {
  static final String OPERATION = "readTable";
  private static final int UPLOADS = 4;

  private final Semaphore uploads = new Semaphore(UPLOADS);
  private final Object reading = new Object();

  @POST
  @Consumes(MediaType.WILDCARD)
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      operationId = OPERATION,
      summary = "The text of a CSV file or a workbook, to stand in a scenario. Nothing is stored")
  @APIResponse(responseCode = "200", description = "The text, and the names of all sheets")
  @APIResponse(responseCode = "400", description = "Why it cannot be read")
  @APIResponse(responseCode = "503", description = "Too many tables are being read")
  public TableText read(
      @Parameter(description = "The file's name, for messages")
          @QueryParam("name")
          @DefaultValue("The file")
          String name,
      @Parameter(description = "Of a workbook; its first by default") @QueryParam("sheet")
          @Nullable String sheet,
      InputStream body)
      throws IOException {
    if (!uploads.tryAcquire()) {
      throw HttpProblem.busy("Several tables are being read.");
    }
    try {
      byte[] saved = body.readNBytes(Submission.LARGEST + 1);
      if (saved.length > Submission.LARGEST) {
        String limit = "A table's file has a limit of " + (Submission.LARGEST >> 20) + " MiB.";
        throw HttpProblem.of(413, limit).toException();
      }
      synchronized (reading) {
        return Scenario.tableText(saved, name, sheet);
      }
    } finally {
      uploads.release();
    }
  }
}
