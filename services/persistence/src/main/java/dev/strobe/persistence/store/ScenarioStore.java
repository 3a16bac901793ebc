package dev.strobe.persistence.store;

import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.StatusEvent;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends, deletes and finds scenarios in the database. Every change can be repeated without harm. */
@Singleton
public final class ScenarioStore {
  /** How much of a scenario's text is read at once. */
  private static final int TEXT_PAGE = 512 << 10;

  private final Database database;

  ScenarioStore(Database database) {
    this.database = database;
  }

  /**
   * Ends a scenario that has not ended.
   *
   * @param announced whether {@code strobe.status} has the news already
   * @return whether this call ended it
   */
  public boolean end(String id, ScenarioState state, @Nullable String reason, boolean announced) {
    return database.inTransaction(
        sql -> {
          // Waits for the writers, and keeps them out from now on.
          sql.lock(id);
          int ended =
              sql.update(
                  """
          update scenario s
          set state = ?, reason = ?, announced = ?, ended = now(), done = t.done, failed = t.failed,
              expected_rows = t.expected_rows, stored_rows = t.stored_rows, advanced = t.advanced
          from scenario_total t where s.id = ? and t.id = s.id and s.ended is null""",
                  state.word(),
                  reason,
                  announced,
                  id);
          if (ended > 0) {
            sql.update("delete from tally where scenario = ?", id);
            sql.update("delete from result_part where scenario = ?", id);
          }
          return ended > 0;
        });
  }

  /** The event that tells how a scenario has ended, if it has. */
  public Optional<StatusEvent> ending(String id) {
    return database.first(
        "select key, state, points, failed, reason from scenario where id = ? and ended is not null",
        row ->
            switch (ScenarioState.of(row.getString("state"))) {
              case COMPLETED ->
                  StatusEvent.completed(
                      id, row.getString("key"), row.getLong("points"), row.getLong("failed"));
              case CANCELLED -> StatusEvent.cancelled(id);
              default -> StatusEvent.failed(id, Objects.toString(row.getString("reason"), ""));
            },
        id);
  }

  /** Cancels and hides a scenario. {@link Retention} removes its data. */
  public void delete(String id) {
    end(id, ScenarioState.CANCELLED, null, false);
    database.update("update scenario set deleted = now() where id = ? and deleted is null", id);
  }

  public Optional<ScenarioSummary> find(String id) {
    return database.first(
        "select "
            + ScenarioSummary.COLUMNS
            + " from scenario_total where id = ? and deleted is null",
        ScenarioSummary::read,
        id);
  }

  /**
   * The newest scenarios, or the newest that are older than one.
   *
   * @param owner whose scenarios; null for all
   * @return nothing if {@code before} is none of them, and never was
   */
  public Optional<List<ScenarioSummary>> newest(
      @Nullable String owner, @Nullable String before, int limit) {
    String owned = " and (?::text is null or owner = ?)";
    Optional<Long> serial =
        before == null
            ? Optional.of(Long.MAX_VALUE)
            : database.first(
                "select serial from scenario where id = ?" + owned,
                row -> row.getLong(1),
                before,
                owner,
                owner);
    return serial.map(
        last ->
            database.list(
                "select "
                    + ScenarioSummary.COLUMNS
                    + " from scenario_total where deleted is null and serial < ?"
                    + owned
                    + " order by serial desc limit ?",
                ScenarioSummary::read,
                last,
                owner,
                owner,
                limit));
  }

  /** Writes the scenario as it was submitted over HTTP, and says whether it was. */
  public boolean writeText(String id, OutputStream out) throws IOException {
    for (int start = 1; ; start += TEXT_PAGE) {
      Optional<byte[]> page =
          database.first(
              "select substring(text from ? for ?) from scenario where id = ? and text is not null",
              row -> row.getBytes(1),
              start,
              TEXT_PAGE,
              id);
      if (page.isEmpty()) {
        return false;
      }
      out.write(page.get());
      if (page.get().length < TEXT_PAGE) {
        return true;
      }
    }
  }

  public Optional<PackedScenario> definition(String id) {
    return database.first(
        "select definition from scenario where id = ? and deleted is null",
        row -> new PackedScenario(row.getString(1)),
        id);
  }
}
