package dev.strobe.persistence.store;

import dev.strobe.messages.flow.LogContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Removes the data of scenarios that were deleted or, if a setting asks for it, have grown old. */
@Singleton
public final class Retention {
  private static final Logger LOG = Logger.getLogger(Retention.class);
  private static final int ROWS_AT_ONCE = 1000;

  private final Database database;
  private final Optional<Duration> kept;

  Retention(Database database, StoreSettings settings) {
    this.database = database;
    kept = settings.retention().filter(time -> !time.isZero());
  }

  /** How long a scenario is kept after its end; nothing if for ever. */
  Optional<Duration> kept() {
    return kept;
  }

  /**
   * Marks the scenarios that are past their time as deleted, and forgets those deleted long ago.
   */
  public void expire() {
    kept.ifPresent(this::deleteOlderThan);
    // Longer than any topic keeps a record that could bring the scenario back.
    database.update(
        "delete from scenario where definition = '' and deleted < now() - interval '60 days'");
  }

  private void deleteOlderThan(Duration time) {
    for (String id :
        database.list(
            "update scenario set deleted = now() where deleted is null and extract(epoch from now() - ended) > ? returning id",
            row -> row.getString(1),
            time.toSeconds())) {
      try (var ignored = new LogContext(id)) {
        LOG.infof("Deleted, because it ended longer ago than STROBE_RETENTION, %s", time);
      }
    }
  }

  /**
   * Removes a bounded share of the data of deleted scenarios, and says whether there may be more.
   */
  public boolean removeSome() {
    Optional<String> deleted =
        database.first(
            "select id from scenario where deleted is not null and definition <> '' limit 1",
            row -> row.getString(1));
    deleted.ifPresent(this::shrink);
    return deleted.isPresent();
  }

  private void shrink(String id) {
    int removed = 0;
    for (String table : List.of("result", "chunk", "progress", "tally", "sweep_table")) {
      removed +=
          database.update(
              "delete from %1$s where ctid = any (array(select ctid from %1$s where scenario = ? limit ?))"
                  .formatted(table),
              id,
              ROWS_AT_ONCE);
    }
    if (removed == 0) {
      database.update(
          "update scenario set name = '', text = null, definition = '' where id = ?", id);
    }
  }
}
