package dev.strobe.persistence.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.messages.event.Zstandard;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Hands a running scenario over to another build of the engine. Two builds may differ in their
 * digits and in where they cut their output, so a batch is all of one build: those that are whole
 * stay, and the others start again from nothing.
 */
@Singleton
public final class BuildChanges {
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Removed(int count, long failed, long trajectoryRows) {}

  private final Database database;

  BuildChanges(Database database) {
    this.database = database;
  }

  /**
   * Starts the next attempt with the scenario's next build, and removes what its unfinished batches
   * have stored. From then on only that build's output is stored.
   *
   * @return the scenario as it now is, or nothing if another replica was first
   */
  public Optional<OpenScenarios.Open> handOver(OpenScenarios.Open before) {
    String id = before.id();
    return database.inTransaction(
        sql -> {
          // Waits for the writers, so that nothing of the former build is stored afterwards.
          sql.lock(id);
          int changed =
              sql.update(
                  """
                  update scenario set build = next_build, next_build = null, attempt = attempt + 1, heard = heard + 1
                  where id = ? and attempt = ? and state = 'running' and next_build is not null""",
                  id,
                  before.attempt());
          if (changed == 0) {
            return Optional.empty();
          }
          OpenScenarios.Open scenario = OpenScenarios.find(sql, id);
          for (OpenScenarios.Span span : OpenScenarios.unfinished(sql, scenario)) {
            remove(sql, id, span);
          }
          // A demand is sent before it is noted, so there may be output beyond those that are.
          remove(sql, id, new OpenScenarios.Span(scenario.released(), scenario.points()));
          for (String table : List.of("result_part", "progress")) {
            sql.update("delete from " + table + " where scenario = ?", id);
          }
          return Optional.of(scenario);
        });
  }

  private static void remove(Database.Sql sql, String id, OpenScenarios.Span points)
      throws SQLException {
    List<Removed> results =
        sql.list(
            "delete from result where scenario = ? and first >= ? and first < ? returning count, lines, trajectory_rows",
            row -> new Removed(row.getInt(1), failedIn(row.getBytes(2)), row.getLong(3)),
            id,
            points.from(),
            points.to());
    // The scenario's own counts are added to the writers' tallies, so they may fall below 0.
    sql.update(
        """
        with chunks as (delete from chunk where scenario = ? and point >= ? and point < ? returning rows)
        update scenario
        set done = done - ?, failed = failed - ?, expected_rows = expected_rows - ?,
            stored_rows = stored_rows - (select coalesce(sum(rows), 0) from chunks)
        where id = ?""",
        id,
        points.from(),
        points.to(),
        results.stream().mapToLong(Removed::count).sum(),
        results.stream().mapToLong(Removed::failed).sum(),
        results.stream().mapToLong(Removed::trajectoryRows).sum(),
        id);
  }

  private static long failedIn(byte[] frame) {
    long failed = 0;
    try (MappingIterator<JsonNode> results =
        JSON.readerFor(JsonNode.class).readValues(Zstandard.unpackAnySize(frame))) {
      while (results.hasNext()) {
        failed += results.next().path("status").asText().equals("failed") ? 1 : 0;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return failed;
  }
}
