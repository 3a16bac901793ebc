package dev.strobe.persistence.store;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been asked for and what has arrived, as the coordinator needs to know it. */
@Singleton
public final class OpenScenarios {
  private static final String OPEN =
      """
      select id, t.state, t.announced, t.points, t.batch_size, t.released, t.attempt, t.done,
             t.expected_rows - t.stored_rows as rows_behind, t.heard, build, next_build,
             (select coalesce(sum(threads), 0) from progress p
              where scenario = id and p.heard > now() - interval '1 minute') as threads
      from scenario_total t join scenario using (id)
      """;

  private final Database database;

  OpenScenarios(Database database) {
    this.database = database;
  }

  /**
   * A scenario that has not ended, or whose end the broker has yet to hear of.
   *
   * @param released batches have been asked for up to this point
   * @param rowsBehind how many more rows of trajectory the stored results promise than are stored
   * @param heard changes with every event of the scenario
   * @param threads of the workers that have lately worked on it
   * @param build of the engine that computes its open batches
   * @param nextBuild of a worker that has declined some of them
   */
  public record Open(
      String id,
      ScenarioState state,
      boolean announced,
      long points,
      int batchSize,
      long released,
      int attempt,
      long done,
      long rowsBehind,
      long heard,
      long threads,
      String build,
      @Nullable String nextBuild) {}

  /** The points from {@code from} up to, but not including, {@code to}. */
  public record Span(long from, long to) {}

  public List<Open> open() {
    return database.list(
        OPEN + "where t.ended is null or not t.announced order by t.serial", OpenScenarios::read);
  }

  static Open find(Database.Sql sql, String id) throws SQLException {
    return sql.list(OPEN + "where id = ?", OpenScenarios::read, id).get(0);
  }

  private static Open read(ResultSet row) throws SQLException {
    return new Open(
        row.getString("id"),
        ScenarioState.of(row.getString("state")),
        row.getBoolean("announced"),
        row.getLong("points"),
        row.getInt("batch_size"),
        row.getLong("released"),
        row.getInt("attempt"),
        row.getLong("done"),
        row.getLong("rows_behind"),
        row.getLong("heard"),
        row.getLong("threads"),
        row.getString("build"),
        row.getString("next_build"));
  }

  public void announced(String id, ScenarioState state) {
    database.update(
        "update scenario set announced = true where id = ? and state = ?", id, state.word());
  }

  /** Notes a demand, unless its attempt is over: the next must then ask for those batches. */
  public void released(Open scenario, long upTo) {
    database.update(
        "update scenario set released = greatest(released, ?) where id = ? and attempt = ?",
        upTo,
        scenario.id(),
        scenario.attempt());
  }

  /** Starts another attempt, unless another replica has just done so. */
  public boolean nextAttempt(Open scenario) {
    return database.update(
            "update scenario set attempt = attempt + 1, heard = heard + 1 where id = ? and attempt = ?",
            scenario.id(),
            scenario.attempt())
        > 0;
  }

  /** Whether each stored run of results, and each chunk, starts where the one before it stops. */
  public boolean isSeamless(Open scenario) {
    return database
        .list(
            """
            select from (select first, lag(first + count, 1, 0::bigint) over (order by first) as due
                         from result where scenario = ?) runs
            where first <> due
            union all
            select from (select first_row,
                                lag(first_row + rows, 1, 0::bigint) over (partition by point order by first_row) as due
                         from chunk where scenario = ?) chunks
            where first_row <> due
            limit 1""",
            row -> true,
            scenario.id(),
            scenario.id())
        .isEmpty();
  }

  /** The released batches that lack a result, or some of a trajectory. */
  public List<Span> unfinished(Open scenario) {
    return database.inTransaction(sql -> unfinished(sql, scenario));
  }

  static List<Span> unfinished(Database.Sql sql, Open scenario) throws SQLException {
    long size = scenario.batchSize();
    var batches = new ArrayList<Span>();
    long reached = 0;
    for (Span gap : missing(sql, scenario)) {
      long from = Math.max(reached, gap.from() / size * size);
      long to = Math.min(scenario.points(), (gap.to() + size - 1) / size * size);
      if (from < to) {
        batches.add(new Span(from, to));
        reached = to;
      }
    }
    return batches;
  }

  private static List<Span> missing(Database.Sql sql, Open scenario) throws SQLException {
    return sql.list(
        """
        select due, first
        from (select first, lag(first + count, 1, 0::bigint) over (order by first) as due
              from (select first, count from result where scenario = ? and first < ? union all select ?, 0) runs) gaps
        where due < first
        union all
        select first, first + count from result r
        where scenario = ? and trajectory_rows > 0 and trajectory_rows >
              (select coalesce(sum(rows), 0) from chunk c
               where c.scenario = r.scenario and point >= r.first and point < r.first + r.count)
        order by 1""",
        row -> new Span(row.getLong(1), row.getLong(2)),
        scenario.id(),
        scenario.released(),
        scenario.released(),
        scenario.id());
  }
}
