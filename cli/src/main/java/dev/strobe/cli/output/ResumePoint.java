package dev.strobe.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.cli.system.JsonFiles;
import dev.strobe.engine.steps.EngineBuild;
import java.io.IOException;

/**
 * The point from which an unfinished run resumes, as saved in {@code checkpoint.json}.
 *
 * @param key the idempotency key under which the scenario was sent to a pipeline, or empty
 * @param accepted whether the pipeline is known to have it
 * @param points how many points, run in process, are whole within the given lengths of the files
 */
public record ResumePoint(
    String key, boolean accepted, long points, long resultsBytes, long trajectoryBytes) {
  public static final ResumePoint START = inProcess(0, 0, 0);

  public static ResumePoint inProcess(long points, long resultsBytes, long trajectoryBytes) {
    return new ResumePoint("", false, points, resultsBytes, trajectoryBytes);
  }

  /** The checkpoint of another build of the engine counts for nothing: its numbers may differ. */
  static ResumePoint fromJson(JsonNode json) {
    return json.path("build").asText().equals(EngineBuild.ID)
        ? new ResumePoint(
            json.path("key").asText(),
            json.path("accepted").asBoolean(),
            json.path("points").asLong(),
            json.path("resultsBytes").asLong(),
            json.path("trajectoryBytes").asLong())
        : START;
  }

  /** Work done in process stays until a pipeline has really taken the scenario. */
  public ResumePoint sentAs(String newKey) {
    return new ResumePoint(newKey, false, points, resultsBytes, trajectoryBytes);
  }

  public ResumePoint onceAccepted() {
    return new ResumePoint(key, true, 0, 0, 0);
  }

  boolean hasWork() {
    return accepted || points > 0;
  }

  String toJson() throws IOException {
    return JsonFiles.MAPPER.writeValueAsString(
        JsonFiles.MAPPER
            .createObjectNode()
            .put("build", EngineBuild.ID)
            .put("key", key)
            .put("accepted", accepted)
            .put("points", points)
            .put("resultsBytes", resultsBytes)
            .put("trajectoryBytes", trajectoryBytes));
  }
}
