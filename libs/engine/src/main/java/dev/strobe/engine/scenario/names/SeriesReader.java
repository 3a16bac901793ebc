package dev.strobe.engine.scenario.names;

import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code model.series}: tables whose columns are functions of time. */
final class SeriesReader {
  private final Field field;
  private final TimedTable table;
  private final Dates dates;
  private final boolean stepwise;
  private final boolean bridged;
  private final double repeat;
  private final double[] times;

  /** The rows, by time. */
  private final int[] order;

  private SeriesReader(Field field, Dates dates) {
    this.field = field;
    this.dates = dates;
    if (field.isMap()) {
      field.allow(
          Stream.concat(Stream.of("table", "between", "repeat"), Table.KEYS.stream()).toList());
    }
    if (!field.has("table")) {
      field.fault("give it a table, as in series: {table: weather.csv}.");
      field.faults().throwIfAny();
    }
    Field between = field.get("between");
    stepwise =
        between.isPresent()
            && "step".equals(between.choice("a way to join rows", List.of("linear", "step")));
    double given = field.get("repeat").number(Double.POSITIVE_INFINITY);
    if (given <= 0) {
      field.get("repeat").fault("it is the time after which the table repeats, so it is positive.");
    }
    repeat = given > 0 ? given : Double.POSITIVE_INFINITY;
    Field gaps = field.get("gaps");
    bridged = gaps.isPresent() && gaps.choice("a way to treat gaps", List.of("bridge")) != null;
    table = new TimedTable(field.holding(field.node().without("gaps")), dates);
    times = table.times();
    if (times.length == 0) {
      // Without its columns, each formula that reads one would be a further fault.
      field.faults().throwIfAny();
    }
    order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The columns that formulas read, by the name that they have there. */
  static Map<String, MeasuredSeries> read(Field section, Declarations names) {
    Map<String, MeasuredSeries> all = new LinkedHashMap<>();
    for (Field field : section.items()) {
      new SeriesReader(field, names.dates).addTo(all, names);
    }
    return all;
  }

  private void addTo(Map<String, MeasuredSeries> all, Declarations names) {
    int before = field.faults().count();
    checkTimes();
    boolean sound = field.faults().count() == before;
    boolean any = false;
    for (String word : new TreeSet<>(names.wordsInFormulas())) {
      boolean taken = names.scenarioScope.has(word) || word.matches("t|pi");
      String column = taken && !table.names().contains(word) ? null : table.match(word);
      if (column != null && (taken || all.containsKey(word))) {
        table.header(column).doubt(word + " already names something else. Rename one of the two.");
      } else if (column != null) {
        any = true;
        all.put(word, new MeasuredSeries(sound ? column(column) : standIn(), field));
      }
    }
    names.modelScope.suggestColumns(table.names());
    if (!any) {
      field.warn(
          "no formula reads a column of this table. Write its name (%s) where it belongs."
              .formatted(String.join(", ", table.names())));
    }
  }

  private void checkTimes() {
    double widest = 0;
    for (int k = 1; k < order.length; k++) {
      widest = Math.max(widest, times[order[k]] - times[order[k - 1]]);
      if (times[order[k]] == times[order[k - 1]]) {
        table
            .timeCells()
            .get(order[k])
            .fault(
                "the time %s stands twice. Keep one row, choose one site with rows, or name the time of day, as in columns: {time: HEADER}."
                    .formatted(dates.shown(times[order[k]])));
        return;
      }
    }
    double span = times[order[order.length - 1]] - times[order[0]];
    if (span > repeat * (1 + 1e-12)) {
      field
          .get("repeat")
          .fault(
              "the table spans %s, which is longer. Keep the rows of one cycle, or raise it."
                  .formatted(Numbers.exact(span)));
    } else if (Double.isFinite(repeat) && !stepwise && widest > 0 && repeat - span > 4 * widest) {
      field
          .get("repeat")
          .warn(
              "the table spans only %s of it, and a straight line joins its last row to its first. Add rows for the rest of the cycle."
                  .formatted(Numbers.exact(span)));
    }
  }

  private TimeSeries column(String name) {
    Field header = table.header(name);
    double[] values = table.measurements(name);
    if (values.length == 0) {
      return standIn();
    }
    int[] rows = Arrays.stream(order).filter(row -> !Double.isNaN(values[row])).toArray();
    if (rows.length == 0) {
      header.fault("it holds no numbers. Fill it in.");
      return standIn();
    }
    if (!bridged) {
      new SeriesGaps(table, order, times, dates).check(header, values);
    }
    return new TimeSeries(
        Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
        stepwise,
        repeat);
  }

  /** In the place of a faulty column. */
  private static TimeSeries standIn() {
    return new TimeSeries(new double[] {0}, new double[] {1}, true, 1);
  }
}
