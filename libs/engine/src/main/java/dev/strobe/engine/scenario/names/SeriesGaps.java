package dev.strobe.engine.scenario.names;

import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds where a series has no values, because cells are empty or rows are absent. */
final class SeriesGaps {
  /** A week of daily weather may be bridged unasked. */
  private static final int MOST_ROWS = 7;

  /** Steps that differ by this share are still even, as the months are. */
  private static final double UNEVENNESS = 0.125;

  /** Fewer even steps than this are chance, as between the corners of a drawn curve. */
  private static final int LEAST_STEPS = 3;

  /** So many uneven steps are readings too, such as those of each morning and afternoon. */
  private static final int LEAST_UNEVEN_STEPS = 20;

  private final TimedTable table;
  private final int[] order;
  private final double[] times;
  private final Dates dates;

  private final boolean even;

  /** The usual time between two rows, or the longest such if they are uneven; NaN if none is. */
  private final double step;

  /** For a table whose rows have these times, which rise in this order. */
  SeriesGaps(TimedTable table, int[] order, double[] times, Dates dates) {
    this.table = table;
    this.order = order;
    this.times = times;
    this.dates = dates;
    double[] steps =
        IntStream.range(1, order.length)
            .mapToDouble(k -> times[order[k]] - times[order[k - 1]])
            .sorted()
            .toArray();
    double median = steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
    long alike = Arrays.stream(steps).filter(s -> Math.abs(s / median - 1) <= UNEVENNESS).count();
    even = alike >= LEAST_STEPS && 3 * alike >= 2L * steps.length;
    double longest =
        steps.length < LEAST_UNEVEN_STEPS ? Double.NaN : steps[9 * (steps.length - 1) / 10];
    step = even ? median : longest;
  }

  /** Refuses a long hole in a column, and warns of short ones. */
  void check(Field header, double[] values) {
    int[] filled = Arrays.stream(order).filter(row -> !Double.isNaN(values[row])).toArray();
    for (int k = 1; k < filled.length; k++) {
      long absent = rowsBetween(filled[k - 1], filled[k]);
      if (absent > MOST_ROWS) {
        table
            .timeCells()
            .get(filled[k])
            .doubt(
                "the series has a hole%s %s. Fill it in, or write gaps: bridge beside the table to carry the series across."
                    .formatted(
                        even ? " of " + absent + " rows" : "", between(filled[k - 1], filled[k])));
        break;
      }
    }
    warnOfAbsentRows();
    int[] empty = Arrays.stream(order).filter(row -> Double.isNaN(values[row])).toArray();
    if (empty.length > 0) {
      header.warn(
          "it has no value in %d of its rows, the first at t = %s, and is carried across the gaps. Fill them in, or write gaps: bridge."
              .formatted(empty.length, dates.shown(times[empty[0]])));
    }
  }

  private void warnOfAbsentRows() {
    int[] after =
        IntStream.range(1, order.length)
            .filter(k -> rowsBetween(order[k - 1], order[k]) > 0)
            .toArray();
    long absent = Arrays.stream(after).mapToLong(k -> rowsBetween(order[k - 1], order[k])).sum();
    if (even && absent > 0) {
      int first = after[0];
      table
          .timeCells()
          .get(order[first])
          .warn(
              "the series lacks %d of its rows, the first %s, and is carried across the gaps. Fill them in, or write gaps: bridge."
                  .formatted(absent, between(order[first - 1], order[first])));
    }
  }

  /** How many rows would lie between two at the usual step. */
  private long rowsBetween(int earlier, int later) {
    return Double.isNaN(step) ? 0 : Math.round((times[later] - times[earlier]) / step) - 1;
  }

  private String between(int earlier, int later) {
    return "between t = " + dates.shown(times[earlier]) + " and " + dates.shown(times[later]);
  }
}
