package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.TableSummary;
import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length. A faulty table has none. A column is judged only when its numbers
 * are asked for, so one that nothing reads may hold anything.
 *
 * <p>The methods that take a name want one of {@link #names} or {@link #headers}, or what {@link
 * #match} gave.
 */
public sealed class Table permits TimedTable {
  /** The keys that may stand beside any table. */
  public static final List<String> KEYS = List.of("columns", "rows", "missing", "sheet", "gaps");

  final Field field;
  final ColumnNames columns;

  Table(Field owner, String key) {
    field = owner.get(key);
    int before = field.faults().count();
    List<TableColumn> written = WrittenTable.columns(field, new MissingCells(owner.get("missing")));
    if (owner.has("gaps")) {
      owner.get("gaps").fault("only a measured series is bridged over gaps. Remove it.");
    }
    if (owner.has("sheet") && !written.isEmpty()) {
      owner.get("sheet").fault("only an .xlsx workbook has sheets, and this is none. Remove it.");
    }
    columns = new ColumnNames(written, owner.get("columns"));
    RowChoice.apply(owner.get("rows"), columns);
    if (field.faults().count() > before) {
      columns.clear();
    }
  }

  /** Reads the table under a key, with the {@link #KEYS} that stand beside it. */
  public static Table read(Field owner, String key) {
    Table table = new Table(owner, key);
    table.summarise(List.of(), null);
    return table;
  }

  /** Refuses the {@link #KEYS} if there is no table under this key for them to speak of. */
  public static void refuseStrayKeys(Field owner, String key) {
    for (String stray : KEYS) {
      if (owner.has(stray) && !owner.has(key)) {
        owner.get(stray).fault("it goes with " + key + ", which is not given. Remove it.");
      }
    }
  }

  /** A header is printed, so it loses what could steer a terminal. */
  TableSummary.Heading heading(String name, String column) {
    return new TableSummary.Heading(
        name.replaceAll("\\p{Cc}", " "), written(column).replaceAll("\\p{Cc}", " "));
  }

  void summarise(List<TableSummary.Heading> ofTime, TableSummary.@Nullable Span span) {
    List<TableSummary.Heading> all = new ArrayList<>(ofTime);
    names().forEach(name -> all.add(heading(name, name)));
    field.faults().note(new TableSummary(field.path(), List.copyOf(all), rows(), span));
  }

  /**
   * A name for each column: the one that {@code columns} gives it, or else its header without a
   * unit and with underscores. Columns that would share a name go by their headers.
   */
  public Set<String> names() {
    return columns.names();
  }

  /** The headers as written, in their order. */
  public List<String> headers() {
    return names().stream().map(this::written).toList();
  }

  /**
   * The one of {@link #names} that a name or a header means, if need be in another letter case;
   * null if there is none. A name that two columns would get is refused here.
   */
  public @Nullable String match(String name) {
    return columns.match(name);
  }

  /** All that a column goes by: the name that {@code columns} gives, or else its header's forms. */
  public List<String> spellings(String name) {
    return columns.spellings(name);
  }

  public int rows() {
    return columns.rows();
  }

  /** The place of a whole column, for messages. */
  public Field header(String name) {
    return columns.get(name).place();
  }

  /** A column's header as it is written. */
  public String written(String name) {
    return columns.get(name).header();
  }

  /** A column's cells. Numbers keep their digits, with a decimal point and no thousands marks. */
  public List<Field> cells(String name) {
    return columns.get(name).cells();
  }

  /** The text of each row, which is empty where the value is missing. */
  public List<String> labels(String name) {
    return columns.get(name).labels();
  }

  /** Whether any cell of a column is a number, so that it is more than labels or notes. */
  public boolean holdsNumbers(String name) {
    return columns.get(name).holdsNumbers();
  }

  /**
   * A column's numbers, with NaN where one is missing. None, with one fault, if a cell holds
   * anything else or could be read in two ways.
   */
  public double[] measurements(String name) {
    return columns.get(name).measurements(cells(name));
  }

  /** The same for a column in which no value may be missing. */
  public double[] numbers(String name) {
    return numbers(name, cells(name));
  }

  /** The same where a date may stand for its time. */
  public double[] numbers(String name, Dates dates) {
    return numbers(name, dates.inDays(cells(name)));
  }

  private double[] numbers(String name, List<Field> cells) {
    double[] numbers = columns.get(name).measurements(cells);
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        cells.get(row).fault("it is missing. Give it a number, or remove the row.");
        return new double[0];
      }
    }
    return numbers;
  }
}
