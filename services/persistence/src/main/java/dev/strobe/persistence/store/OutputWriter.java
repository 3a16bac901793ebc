package dev.strobe.persistence.store;

import static java.util.Objects.requireNonNull;

import dev.strobe.messages.event.PackedChunks;
import dev.strobe.messages.event.PackedResults;
import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.ReceivedResults;
import dev.strobe.messages.event.ResultPart;
import dev.strobe.messages.event.UnreadableException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Stores results, chunks and progress, many events of one scenario to a transaction. It counts only
 * the rows that it really inserted, so a repeat changes nothing. It counts them in a row of its
 * own, so no writer waits for another.
 */
@Singleton
public final class OutputWriter {
  private record Tally(long done, long failed, long expectedRows, long storedRows) {
    static final Tally NOTHING = new Tally(0, 0, 0, 0);
  }

  private final Database database;

  // Each kind of event has one thread in this process.
  private final long resultsWriter = ThreadLocalRandom.current().nextLong();
  private final long chunksWriter = ThreadLocalRandom.current().nextLong();
  private final long progressWriter = ThreadLocalRandom.current().nextLong();

  OutputWriter(Database database) {
    this.database = database;
  }

  /** Stores results of one scenario that a build has sent, and says how many points were new. */
  public long storeResults(String build, List<ReceivedResults> events) {
    String id = events.get(0).scenario();
    long lastPoint =
        events.stream().mapToLong(run -> run.first() + run.count() - 1).max().orElse(0);
    return whileRunning(
            id,
            build,
            lastPoint,
            resultsWriter,
            sql -> {
              var byFirst = new TreeMap<Long, ResultRow>();
              for (ReceivedResults event : events) {
                if (event instanceof ResultPart part) {
                  ResultParts.add(sql, part).ifPresent(row -> byFirst.put(row.first(), row));
                } else {
                  byFirst.putIfAbsent(event.first(), ResultRow.of((PackedResults) event));
                }
              }
              return insert(sql, id, byFirst);
            })
        .done();
  }

  private static Tally insert(Database.Sql sql, String id, Map<Long, ResultRow> byFirst)
      throws SQLException {
    Collection<ResultRow> runs = byFirst.values();
    List<ResultRow> stored =
        sql.list(
            """
            insert into result select ?, * from unnest(?::bigint[], ?::integer[], ?::bigint[], ?::bytea[])
            on conflict do nothing returning first""",
            row -> requireNonNull(byFirst.get(row.getLong(1))),
            id,
            runs.stream().mapToLong(ResultRow::first).toArray(),
            runs.stream().mapToInt(ResultRow::count).toArray(),
            runs.stream().mapToLong(ResultRow::trajectoryRows).toArray(),
            runs.stream().map(ResultRow::frame).toArray(byte[][]::new));
    return new Tally(
        stored.stream().mapToLong(ResultRow::count).sum(),
        stored.stream().mapToLong(ResultRow::failed).sum(),
        stored.stream().mapToLong(ResultRow::trajectoryRows).sum(),
        0);
  }

  /** Stores chunks of one scenario that a build has sent. */
  public void storeChunks(String build, List<PackedChunks> events) {
    String id = events.get(0).scenario();
    List<PackedChunks.Piece> pieces =
        events.stream()
            .flatMap(event -> event.pieces().stream())
            .filter(piece -> piece.rows() > 0)
            .toList();
    long[] points = pieces.stream().mapToLong(PackedChunks.Piece::point).toArray();
    whileRunning(
        id,
        build,
        LongStream.of(points).max().orElse(0),
        chunksWriter,
        sql ->
            sql.list(
                    """
        with stored as (
          insert into chunk select ?, * from unnest(?::bigint[], ?::bigint[], ?::integer[], ?::bytea[])
          on conflict do nothing returning rows)
        select coalesce(sum(rows), 0) from stored""",
                    row -> new Tally(0, 0, 0, row.getLong(1)),
                    id,
                    points,
                    pieces.stream().mapToLong(PackedChunks.Piece::firstRow).toArray(),
                    pieces.stream().mapToInt(PackedChunks.Piece::rows).toArray(),
                    pieces.stream().map(PackedChunks.Piece::frame).toArray(byte[][]::new))
                .get(0));
  }

  /** Stores heartbeats of one scenario, and notes their build if it has declined present work. */
  public void storeProgress(String build, List<ProgressEvent> events) {
    String id = events.get(0).scenario();
    whileRunning(
        id,
        null,
        0,
        progressWriter,
        sql -> {
          int[] declined =
              events.stream()
                  .map(ProgressEvent::declined)
                  .filter(Objects::nonNull)
                  .mapToInt(Integer::intValue)
                  .toArray();
          if (declined.length > 0 && !build.isEmpty()) {
            sql.update(
                "update scenario set next_build = ? where id = ? and attempt = any (?::integer[])",
                build,
                id,
                declined);
          }
          sql.update(
              """
          insert into progress
          select ?, counter, max(advanced), max(threads)
          from unnest(?::bigint[], ?::float8[], ?::integer[]) as told (counter, advanced, threads)
          group by counter order by counter
          on conflict (scenario, batch) do update
          set advanced = greatest(progress.advanced, excluded.advanced), heard = now()""",
              id,
              events.stream().mapToLong(ProgressEvent::counter).toArray(),
              events.stream().mapToDouble(ProgressEvent::advanced).toArray(),
              events.stream().mapToInt(ProgressEvent::threads).toArray());
          return Tally.NOTHING;
        });
  }

  /**
   * Writers share the scenario's lock. Ending it takes that lock alone, so nothing is stored after.
   * So does handing it to another build.
   *
   * @param build of the sender, which must be the scenario's, or null if any will do. Output that
   *     names none, such as a dead letter that was sent again, counts in the first attempt only
   */
  private Tally whileRunning(
      String id,
      @Nullable String build,
      long lastPoint,
      long writer,
      Database.Transaction<Tally> insert) {
    return database.inTransaction(
        sql -> {
          sql.lockShared(id);
          List<Long> points =
              sql.list(
                  """
                  select points from scenario where id = ? and state = 'running'
                  and coalesce(?, build) in (build, case when attempt = 0 then '' end)""",
                  row -> row.getLong(1),
                  id,
                  build);
          if (points.isEmpty()) {
            return Tally.NOTHING;
          }
          if (lastPoint >= points.get(0)) {
            throw new UnreadableException("the scenario has no point " + lastPoint);
          }
          Tally added = insert.run(sql);
          sql.update(
              """
          insert into tally as t values (?, ?, ?, ?, ?, ?, 1)
          on conflict (scenario, writer) do update
          set done = t.done + excluded.done, failed = t.failed + excluded.failed,
              expected_rows = t.expected_rows + excluded.expected_rows,
              stored_rows = t.stored_rows + excluded.stored_rows, heard = t.heard + 1""",
              id,
              writer,
              added.done(),
              added.failed(),
              added.expectedRows(),
              added.storedRows());
          return added;
        });
  }
}
