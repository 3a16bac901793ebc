package dev.strobe.persistence.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What users are told of a scenario.
 *
 * @param done how many results are stored
 * @param failed how many of those are of points that failed
 * @param progress an estimate from 0 to 1
 * @param bytes what it takes up in the database, known a few seconds after its end
 * @param reason why the scenario failed
 * @param owner who submitted it, where scenarios have owners
 */
public record ScenarioSummary(
    String id,
    String name,
    ScenarioState state,
    long points,
    long done,
    long failed,
    double progress,
    long trajectoryRows,
    @Schema(nullable = true) @Nullable Long bytes,
    Instant submitted,
    @Schema(nullable = true) @Nullable Instant ended,
    @Schema(nullable = true) @Nullable String reason,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String owner) {

  static final String COLUMNS =
      "id, name, state, points, done, failed, advanced, stored_rows, submitted, ended, reason, owner,"
          + " (select bytes from scenario s where s.id = scenario_total.id) as bytes";

  /** A guess at how much of the work on a long run is integration and not analysis. */
  private static final double INTEGRATION_SHARE = 0.9;

  /** The same for a sweep of many points, which waits for its results only if analyses are long. */
  private static final double INTEGRATION_SHARE_OF_SWEEP = 0.2;

  private static final int FEW_POINTS = 16;

  static ScenarioSummary read(ResultSet row) throws SQLException {
    long points = row.getLong("points");
    long done = row.getLong("done");
    // A slice that was repeated counts twice in the workers' totals.
    double ahead =
        Math.max(0, Math.min((double) points, row.getDouble("advanced")) - (double) done);
    double share = points > FEW_POINTS ? INTEGRATION_SHARE_OF_SWEEP : INTEGRATION_SHARE;
    OffsetDateTime ended = row.getObject("ended", OffsetDateTime.class);
    return new ScenarioSummary(
        row.getString("id"),
        row.getString("name"),
        ScenarioState.of(row.getString("state")),
        points,
        done,
        row.getLong("failed"),
        Math.min(1, (done + share * ahead) / points),
        row.getLong("stored_rows"),
        row.getObject("bytes", Long.class),
        row.getObject("submitted", OffsetDateTime.class).toInstant(),
        ended == null ? null : ended.toInstant(),
        row.getString("reason"),
        row.getString("owner"));
  }
}
