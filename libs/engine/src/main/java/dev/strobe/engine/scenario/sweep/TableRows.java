package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.scenario.ScenarioLimits;
import java.nio.ByteBuffer;

/**
 * Consecutive rows of a sweep's table. They let a batch carry just the rows of its own points.
 *
 * @param total how many rows the whole table has
 * @param stride how many consecutive points share a row
 * @param first the number of the first of these rows. The table's first row follows its last
 * @param columns how many words of eight bytes a row takes
 * @param values row after row: its numbers as big-endian doubles, then its labels in UTF-8, with a
 *     zero between them and zeros to fill the row
 */
public record TableRows(int total, int columns, long stride, int first, byte[] values) {
  public TableRows {
    if (total < 1
        || columns < 1
        || total > ScenarioLimits.TABLE_ROWS
        || (long) total * columns * Double.BYTES > ScenarioLimits.TABLE_BYTES
        || stride < 1
        || first < 0
        || first >= total
        || values.length % (columns * Double.BYTES) != 0) {
      throw new IllegalArgumentException("These are not rows of a table.");
    }
  }

  public int rowBytes() {
    return columns * Double.BYTES;
  }

  /** The row of a point. */
  public int rowOf(long point) {
    return (int) (point / stride % total);
  }

  /** How many rows the points from {@code from} up to, but not including, {@code to} use. */
  public int rowsOf(long from, long to) {
    return (int) Math.min(total, (to - 1) / stride - from / stride + 1);
  }

  /** How many consecutive points use about so many bytes of rows. */
  public long pointsIn(int bytes) {
    return Math.max(1, bytes / rowBytes()) * stride;
  }

  /** Other rows of the same table. */
  public TableRows holding(int firstRow, byte[] rows) {
    return new TableRows(total, columns, stride, firstRow, rows);
  }

  /** The rows of the points from {@code from} up to {@code to}, which must be among these. */
  public TableRows forPoints(long from, long to) {
    int count = rowsOf(from, to);
    ByteBuffer rows = ByteBuffer.allocate(count * rowBytes());
    for (int i = 0; i < count; i++) {
      rows.put(values, Math.floorMod(rowOf(from) + i - first, total) * rowBytes(), rowBytes());
    }
    return holding(rowOf(from), rows.array());
  }
}
