package dev.strobe.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/**
 * How far an unfinished run has come.
 *
 * @param key the idempotency key under which the scenario was sent to a pipeline, or empty
 * @param accepted whether the pipeline is known to have it
 * @param points how many points, run in process, are whole within the given lengths of the files
 */
record Checkpoint(
    String key, boolean accepted, long points, long resultsBytes, long trajectoryBytes) {
  static final Checkpoint START = inProcess(0, 0, 0);

  static Checkpoint inProcess(long points, long resultsBytes, long trajectoryBytes) {
    return new Checkpoint("", false, points, resultsBytes, trajectoryBytes);
  }

  /** The checkpoint of another version of Strobe counts for nothing: its numbers may differ. */
  static Checkpoint fromJson(JsonNode json) {
    return json.path("strobe").asText().equals(Installation.version())
        ? new Checkpoint(
            json.path("key").asText(),
            json.path("accepted").asBoolean(),
            json.path("points").asLong(),
            json.path("resultsBytes").asLong(),
            json.path("trajectoryBytes").asLong())
        : START;
  }

  /** Work done in process stays until a pipeline has really taken the scenario. */
  Checkpoint sentAs(String newKey) {
    return new Checkpoint(newKey, false, points, resultsBytes, trajectoryBytes);
  }

  Checkpoint onceAccepted() {
    return new Checkpoint(key, true, 0, 0, 0);
  }

  boolean hasWork() {
    return accepted || points > 0;
  }

  String toJson() throws IOException {
    return Json.MAPPER.writeValueAsString(
        Json.MAPPER
            .createObjectNode()
            .put("strobe", Installation.version())
            .put("key", key)
            .put("accepted", accepted)
            .put("points", points)
            .put("resultsBytes", resultsBytes)
            .put("trajectoryBytes", trajectoryBytes));
  }
}
