package dev.strobe.persistence.store;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Locale;

/** The limit on the work that one owner may have open at once. */
@Singleton
public final class Quota {
  /** A submission would take its owner past the quota. The message is for that owner. */
  public static final class ExceededException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ExceededException(String message) {
      super(message);
    }
  }

  private final long scenarios;
  private final long points;

  Quota(StoreSettings settings) {
    scenarios = settings.quotaScenarios();
    points = settings.quotaPoints();
  }

  /**
   * Checks a scenario that this transaction has just stored. The lock makes an owner's submissions
   * count each other.
   */
  void check(Database.Sql sql, String owner, long newPoints) throws SQLException {
    if (newPoints > points) {
      throw new ExceededException(
          String.format(
              Locale.ROOT,
              "The scenario has %,d points, and your quota is %,d open points. Split the sweep, or ask the operator for more.",
              newPoints,
              points));
    }
    sql.lock("owner " + owner);
    long[] open =
        sql.list(
                "select count(*), coalesce(sum(points), 0) from scenario where owner = ? and ended is null",
                row -> new long[] {row.getLong(1), row.getLong(2)},
                owner)
            .get(0);
    if (open[0] > scenarios || open[1] > points) {
      throw new ExceededException(
          String.format(
              Locale.ROOT,
              "With this one you would have %,d open scenarios of %,d points, and your quota is %,d scenarios and %,d points. Wait for one to end, or cancel one.",
              open[0],
              open[1],
              scenarios,
              points));
    }
  }
}
