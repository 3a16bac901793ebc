package dev.strobe.persistence.store;

import dev.strobe.messages.event.Part;
import dev.strobe.messages.event.ResultPart;
import dev.strobe.messages.event.Zstandard;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Keeps the parts of a long result until the last is here. */
final class ResultParts {
  @SuppressWarnings("ArrayRecordComponent")
  private record Kept(int failed, long trajectoryRows, byte[] bytes) {}

  private ResultParts() {}

  /** Gives the result if this part completes it. Store that in the same transaction. */
  static Optional<ResultRow> add(Database.Sql sql, ResultPart event) throws SQLException {
    Part part = event.part();
    sql.update(
        "insert into result_part values (?, ?, ?, ?, ?, ?, ?) on conflict do nothing",
        event.scenario(),
        event.first(),
        part.digest(),
        part.index(),
        event.failed(),
        event.trajectoryRows(),
        part.bytes());
    List<Kept> all =
        sql.list(
            """
            with whole as (
              delete from result_part p
              where (scenario, point, digest) in (
                select scenario, point, digest from result_part where scenario = ? and point = ? and digest = ?
                group by scenario, point, digest having count(*) = ?)
              returning p.*)
            select failed, trajectory_rows, bytes from whole order by part""",
            row -> new Kept(row.getInt(1), row.getLong(2), row.getBytes(3)),
            event.scenario(),
            event.first(),
            part.digest(),
            part.count());
    return all.size() < part.count()
        ? Optional.empty()
        : Optional.of(
            new ResultRow(
                event.first(),
                1,
                all.stream().mapToInt(Kept::failed).sum(),
                all.stream().mapToLong(Kept::trajectoryRows).sum(),
                Zstandard.pack(Part.join(all.stream().map(Kept::bytes).toList()))));
  }
}
