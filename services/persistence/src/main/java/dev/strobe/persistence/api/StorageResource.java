package dev.strobe.persistence.api;

import dev.strobe.persistence.store.Storage;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What the stored scenarios take up. */
@Path("storage")
public class StorageResource {
  private final Storage storage;
  private final ScenarioLookup lookup;

  StorageResource(Storage storage, ScenarioLookup lookup) {
    this.storage = storage;
    this.lookup = lookup;
  }

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(
      summary = "How many scenarios the caller can see, their bytes, and how long they are kept")
  public Storage.Usage usage() {
    return storage.usage(lookup.caller().restrictedTo());
  }
}
