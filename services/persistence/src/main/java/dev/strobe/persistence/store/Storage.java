package dev.strobe.persistence.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What the stored scenarios take up: their texts and their compressed output, without indexes. */
@Singleton
public final class Storage {
  /** Of the scenario {@code s}. It reads the length of each of its rows, so the answer is kept. */
  private static final String BYTES =
      """
      (octet_length(s.definition) + coalesce(octet_length(s.text), 0)
       + (select coalesce(sum(octet_length(lines)), 0) from result where scenario = s.id)
       + (select coalesce(sum(octet_length(csv)), 0) from chunk where scenario = s.id)
       + (select coalesce(sum(octet_length(cells)), 0) from sweep_table where scenario = s.id))
      """;

  private final Database database;
  private final Retention retention;

  Storage(Database database, Retention retention) {
    this.database = database;
    this.retention = retention;
  }

  /**
   * How much is stored.
   *
   * @param retentionSeconds how long a scenario is kept after its end; null for ever
   */
  public record Usage(
      long scenarios, long bytes, @Schema(nullable = true) @Nullable Long retentionSeconds) {}

  /** Of one owner's scenarios, or of all for null. */
  public Usage usage(@Nullable String owner) {
    Long kept = retention.kept().map(Duration::toSeconds).orElse(null);
    return database
        .list(
            "select count(*), sum(coalesce(bytes, "
                + BYTES
                + ")) from scenario s where deleted is null and (?::text is null or owner = ?)",
            row -> new Usage(row.getLong(1), row.getLong(2), kept),
            owner,
            owner)
        .get(0);
  }

  /** Notes the size of one scenario that has ended, and says whether there may be more. */
  public boolean measureSome() {
    return database.update(
            "update scenario s set bytes = "
                + BYTES
                + "where serial = (select min(serial) from scenario where bytes is null and deleted is null and ended is not null)")
        > 0;
  }
}
