package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.syntax.Spelling;
import dev.strobe.engine.wording.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The table of a fit: what was counted, and when. Rows may come in any order, and share a time. */
final class Counts {
  private static final int MOST = 5_000;

  /** A time with so many digits, some of them decimals, may be the rounded time of a pulse. */
  private static final int DIGITS_OF_AN_INSTANT = 4;

  /**
   * The counts that one run is to match.
   *
   * @param labels one for each column of {@code by}
   * @param cells in the order of their times
   */
  record Group(List<String> labels, List<Cell> cells) {
    String name() {
      return String.join(" ", labels);
    }
  }

  private final List<String> names = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final Law law;
  private String grouping = "";

  /** Reads the table and the options that say how. If it is faulty, there may be no groups. */
  Counts(Field options, Study study, Law law) {
    this.law = law;
    Field field = options.get("table");
    if (!field.isPresent()) {
      field.fault(
          "it is missing. Name a CSV file or a workbook with a column t and a column for each species that was counted.");
      return;
    }
    int before = field.faults().count();
    TimedTable table = new TimedTable(options, study.dates());
    double[] times = table.times();
    if (times.length == 0) {
      return;
    }
    Set<String> further = readColumns(table, study, options.get("columns"));
    int[] rows =
        IntStream.range(0, times.length)
            .filter(row -> columns.stream().anyMatch(column -> !Double.isNaN(column[row])))
            .toArray();
    Grouping split = new Grouping(options, table, times, rows, further);
    split.passedOver().forEach(name -> checkPassedOver(table, name, study, options));
    if (field.faults().count() == before) {
      check(table, times, rows, field, study);
    }
    if (field.faults().count() == before) {
      grouping = split.name();
      split
          .groups()
          .forEach((labels, own) -> groups.add(new Group(labels, cells(table, times, own, split))));
      new CountTimes(groups, field, study).check();
    }
  }

  /** Reads the columns that are named after species and outputs, and gives the others. */
  private Set<String> readColumns(TimedTable table, Study study, Field given) {
    Set<String> further = new LinkedHashSet<>(table.names());
    List<String> countable = study.columns();
    Map<String, String> counted = new HashMap<>();
    // Where columns has had to say that X is not x, Y is not taken for y either.
    boolean exact =
        countable.stream()
            .anyMatch(
                name ->
                    given.has(name)
                        && further.stream()
                            .anyMatch(
                                other -> !other.equals(name) && other.equalsIgnoreCase(name)));
    for (String name : countable) {
      String header = table.match(name);
      if (header != null && (header.equals(name) || !(exact || countable.contains(header)))) {
        counted.putIfAbsent(header, name);
      }
    }
    for (String header : table.names()) {
      String name = counted.get(header);
      if (name != null) {
        further.remove(header);
        read(table, header, name);
      }
    }
    return further;
  }

  private void read(TimedTable table, String header, String name) {
    double[] values = table.measurements(header);
    for (int row = 0; row < values.length; row++) {
      Optional<String> objection =
          Double.isNaN(values[row]) ? Optional.empty() : law.objection(values[row]);
      if (objection.isPresent()) {
        table.cells(header).get(row).fault(objection.get());
        return;
      }
    }
    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
      names.add(name);
      columns.add(values);
    }
  }

  private void checkPassedOver(TimedTable table, String header, Study study, Field options) {
    if (options.get("columns").has(header)) {
      options.get("columns").get(header).unknown(header, "a species or an output", study.columns());
    }
    if (!table.holdsNumbers(header)) {
      return;
    }
    List<String> uncounted =
        study.columns().stream().filter(name -> !names.contains(name)).toList();
    String meant = Spelling.nearest(header, uncounted);
    if (meant != null && !names.isEmpty()) {
      table
          .header(header)
          .warn(
              "%1$s is no species and no output, so it is passed over. If it holds %2$s, write columns: {%2$s: %1$s}."
                  .formatted(table.written(header), meant));
    } else if (study.model().parameters().contains(header) && !options.has("groups")) {
      table
          .header(header)
          .warn(
              "this column does not set the parameter %1$s. Name it under by, and give each group its value, as in groups: {high: {%1$s: 2}}."
                  .formatted(header));
    }
  }

  private void check(TimedTable table, double[] times, int[] rows, Field field, Study study) {
    if (rows.length == 0) {
      field.fault(
          "it holds no counts of %s: its columns are %s. Name one after a species, or say which holds it, as in columns: {%s: its header}."
              .formatted(
                  Words.first(8, study.columns()),
                  Words.first(30, table.names().stream().map(table::written).toList()),
                  study.columns().get(0)));
      return;
    }
    DoubleSummaryStatistics span =
        Arrays.stream(rows).mapToDouble(row -> times[row]).summaryStatistics();
    long size = columns.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).count();
    if (span.getMin() < 0) {
      int row = Arrays.stream(rows).filter(each -> times[each] < 0).findFirst().orElseThrow();
      table
          .timeCells()
          .get(row)
          .fault(
              "this count is at t = %s, before the run begins at 0. Remove it, or count time from an earlier day."
                  .formatted(study.dates().shown(times[row])));
    } else if (span.getMax() == 0) {
      field.fault("all its counts are at t = 0. A fit needs later ones too.");
    } else if (size > MOST) {
      field.fault(
          "it has more counts than the limit of "
              + Numbers.count(MOST)
              + ". Add up the repeated ones, or thin them out.");
    }
  }

  private List<Cell> cells(TimedTable table, double[] times, List<Integer> rows, Grouping split) {
    Map<Double, List<Integer>> byTime = new TreeMap<>();
    rows.forEach(
        row -> byTime.computeIfAbsent(times[row] + 0.0, time -> new ArrayList<>()).add(row));
    List<Field> written = table.timeCells();
    List<Cell> cells = new ArrayList<>();
    byTime.forEach(
        (time, together) -> {
          double slack = slack(written.get(together.get(0)).text(""));
          for (int c = 0; c < columns.size(); c++) {
            double[] column = columns.get(c);
            int[] filled =
                together.stream()
                    .mapToInt(row -> row)
                    .filter(row -> !Double.isNaN(column[row]))
                    .toArray();
            double[] counts = Arrays.stream(filled).mapToDouble(row -> column[row]).toArray();
            int[] plots = Arrays.stream(filled).map(split::plot).toArray();
            if (counts.length > 0) {
              double mean = Arrays.stream(counts).map(law::scaled).average().orElseThrow();
              cells.add(new Cell(time, slack, c, counts, plots, mean));
            }
          }
        });
    return cells;
  }

  /** Half a unit of the last decimal of a time that has enough digits; else 0. */
  private static double slack(String time) {
    if (!time.matches("[0-9]{0,20}\\.[0-9]{1,20}([eE][-+]?[0-9]{1,2})?")) {
      return 0;
    }
    // A whole day is exact, even if a spreadsheet shows it as 120.00.
    BigDecimal given = new BigDecimal(time);
    return given.precision() >= DIGITS_OF_AN_INSTANT && given.stripTrailingZeros().scale() > 0
        ? given.ulp().doubleValue() / 2
        : 0;
  }

  /** The species and outputs that have counts. */
  List<String> names() {
    return names;
  }

  /** In the order of their first rows. Without {@code by} there is one, which has no labels. */
  List<Group> groups() {
    return groups;
  }

  /** The columns of {@code by} in a word; empty if there are none. */
  String grouping() {
    return grouping;
  }
}
