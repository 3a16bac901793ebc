package dev.strobe.persistence.store;

import dev.strobe.messages.event.Zstandard;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Reads what is stored, in point order. It fetches a page at a time and holds no connection in
 * between, so a slow download costs neither memory nor a place in the pool.
 */
@Singleton
public final class OutputReader {
  private static final int PAGE = 8;

  private final Database database;

  OutputReader(Database database) {
    this.database = database;
  }

  /** The results of consecutive points, still compressed. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Run(long first, int count, byte[] packed) {
    /** Their lines of results.jsonl. */
    public byte[] lines() {
      return Zstandard.unpackAnySize(packed);
    }
  }

  /** Is given runs in point order. */
  public interface RunReader {
    void read(Run run) throws IOException;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Piece(long point, long firstRow, int rows, byte[] packed) {}

  /** Reads the runs that may hold any of the points. */
  public void results(String id, OpenScenarios.Span points, RunReader reader) throws IOException {
    long next =
        database
            .first(
                "select first from result where scenario = ? and first <= ? order by first desc limit 1",
                row -> row.getLong(1),
                id,
                points.from())
            .orElse(points.from());
    List<Run> page;
    do {
      page =
          database.list(
              "select first, count, lines from result where scenario = ? and first >= ? and first < ? order by first limit ?",
              row -> new Run(row.getLong(1), row.getInt(2), row.getBytes(3)),
              id,
              next,
              points.to(),
              PAGE);
      for (Run run : page) {
        reader.read(run);
        next = run.first() + 1;
      }
    } while (page.size() == PAGE);
  }

  /**
   * Writes the points' rows of trajectory.csv. Of a point whose chunks have a gap, it stops there.
   */
  public void trajectory(String id, OpenScenarios.Span points, OutputStream out)
      throws IOException {
    long point = points.from();
    long nextRow = 0;
    long due = 0;
    List<Piece> page;
    do {
      page =
          database.list(
              """
              select point, first_row, rows, csv from chunk
              where scenario = ? and (point, first_row) >= (?, ?) and point < ?
              order by point, first_row limit ?""",
              row -> new Piece(row.getLong(1), row.getLong(2), row.getInt(3), row.getBytes(4)),
              id,
              point,
              nextRow,
              points.to(),
              PAGE);
      for (Piece piece : page) {
        due = piece.point() == point ? due : 0;
        if (piece.firstRow() == due) {
          out.write(Zstandard.unpack(piece.packed()));
          due += piece.rows();
        }
        point = piece.point();
        nextRow = piece.firstRow() + 1;
      }
    } while (page.size() == PAGE);
  }
}
