package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** The table of a fit: what was counted, and when. Rows may come in any order, and share a time. */
final class Counts {
  private static final int MOST = 5_000;

  /** Columns of numbers that only tell repeated counts apart. */
  private static final Pattern LABEL =
      Pattern.compile("(?i)rep(licate|eat)?|plot|block|site|sample|trap|tree|cage|id");

  /** One cell of the table. Its column is a place among the {@link #names}. */
  record Count(double time, int column, double value) {}

  private final List<String> names = new ArrayList<>();
  private final List<Count> all = new ArrayList<>();
  private final boolean logarithmic;

  /**
   * Reads the options {@code table} and {@code scale}, for a model of which these can be counted.
   */
  Counts(Field options, Dates dates, List<String> countable) {
    Field scale = options.get("scale");
    logarithmic =
        scale.isPresent() && "log".equals(scale.choice("a scale", List.of("linear", "log")));
    Field field = options.get("table");
    if (!field.isPresent()) {
      field.fault(
          "it is missing. Name a CSV file with a column t and a column for each species that was counted.");
      return;
    }
    int before = field.faults().count();
    TimedTable table = new TimedTable(options, dates);
    double[] times = table.times();
    if (times.length == 0) {
      return;
    }
    for (int row = 0; row < times.length; row++) {
      if (times[row] < 0) {
        String message =
            "this count is at t = %s, before the run begins at 0. Remove it, or count time from an earlier day.";
        table.timeCells().get(row).fault(message.formatted(dates.shown(times[row])));
        break;
      }
    }
    for (String header : table.names()) {
      String name =
          countable.contains(header)
              ? header
              : countable.stream()
                  .filter(each -> header.equals(table.match(each)))
                  .findFirst()
                  .orElse(null);
      if (name != null) {
        read(table, header, name, times);
      } else if (!LABEL.matcher(header).matches() && table.holdsNumbers(header)) {
        table.header(header).unknown(header, "a species or an output", countable);
      }
    }
    all.sort(Comparator.comparingDouble(Count::time));
    if (field.faults().count() > before) {
      return;
    }
    if (all.isEmpty()) {
      field.fault(
          "it holds no counts. Name a column after a species, such as "
              + countable.get(0)
              + ", and fill it with numbers.");
    } else if (end() == 0) {
      field.fault("all its counts are at t = 0. A fit needs later ones too.");
    } else if (all.size() > MOST) {
      field.fault(
          "it has more counts than the limit of "
              + Numbers.count(MOST)
              + ". Average the repeated ones, or thin them out.");
    }
  }

  private void read(TimedTable table, String header, String name, double[] times) {
    double[] values = table.measurements(header);
    int[] rows =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    for (int row : rows) {
      if (logarithmic && values[row] <= 0) {
        table
            .cells(header)
            .get(row)
            .fault(
                ("a count of %s has no logarithm, and scale is log. Leave scale out, or empty the cell, or add 1 to every count"
                        + " and fit that column to an output such as %s + 1.")
                    .formatted(Numbers.exact(values[row]), name));
        return;
      }
      all.add(new Count(times[row], names.size(), values[row]));
    }
    if (rows.length > 0) {
      names.add(name);
    }
  }

  /** The species and outputs that have counts. */
  List<String> names() {
    return names;
  }

  /** In the order of their times. */
  List<Count> all() {
    return all;
  }

  int size() {
    return all.size();
  }

  double end() {
    return all.get(all.size() - 1).time;
  }

  boolean isLogarithmic() {
    return logarithmic;
  }

  /** A value on the scale on which it is compared. */
  double scaled(double value) {
    return logarithmic ? FastMath.log(value) : value;
  }

  /** For each count, by how much it exceeds the model's scaled value. */
  double[] residuals(double[] fitted) {
    return IntStream.range(0, fitted.length)
        .mapToDouble(i -> scaled(all.get(i).value) - fitted[i])
        .toArray();
  }

  /** A bound on the error of a scaled value, in units of the run's relative error. */
  double noise(double fitted) {
    return logarithmic ? 1 : Math.abs(fitted);
  }

  /** The same for all of them together. */
  double noise(double[] fitted) {
    return MathArrays.safeNorm(Arrays.stream(fitted).map(this::noise).toArray());
  }
}
