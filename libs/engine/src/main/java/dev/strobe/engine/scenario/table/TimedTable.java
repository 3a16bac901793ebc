package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.TableSummary;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each of some times or dates, such as sprays, weather or counts. The
 * columns that give the time are not among its names, unless {@code rows} chooses by them. A faulty
 * one has no rows and no columns.
 */
public final class TimedTable extends Table {
  private final List<Field> times;

  /** Reads the owner's {@code table}, with the keys that stand beside it. */
  public TimedTable(Field owner, Dates dates) {
    super(owner, "table");
    int before = field.faults().count();
    TimeColumns time = new TimeColumns(field, columns, dates);
    List<Field> read = names().isEmpty() ? List.of() : time.read();
    times = field.faults().count() == before ? read : List.of();
    if (times.isEmpty()) {
      columns.clear();
      return;
    }
    List<TableSummary.Heading> headings =
        time.used().stream().map(name -> heading("t", name)).toList();
    List<String> choosing = owner.get("rows").entries().keySet().stream().map(this::match).toList();
    time.used().stream().filter(name -> !choosing.contains(name)).forEach(columns::remove);
    summarise(headings, span(dates));
  }

  /** Null where a time is a formula, as that of a pulse may be. */
  private TableSummary.@Nullable Span span(Dates dates) {
    Faults unheard = new Faults();
    DoubleSummaryStatistics all =
        times.stream()
            .mapToDouble(time -> TableColumn.number(new Field(time.node(), "", unheard)))
            .takeWhile(time -> !Double.isNaN(time))
            .summaryStatistics();
    String words = dates.shown(all.getMin()) + " to " + dates.shown(all.getMax());
    return unheard.isEmpty() ? new TableSummary.Span(all.getMin(), all.getMax(), words) : null;
  }

  /** Whether the table could be read. If not, its faults have been recorded. */
  public boolean isSound() {
    return !times.isEmpty();
  }

  /** The cells that give the times, with numbers of days in the place of dates. */
  public List<Field> timeCells() {
    return times;
  }

  /** The time of each row, in the table's order; none, with one fault, unless all are numbers. */
  public double[] times() {
    double[] numbers = new double[times.size()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = TableColumn.number(times.get(row));
      if (Double.isNaN(numbers[row])) {
        return new double[0];
      }
    }
    return numbers;
  }
}
