package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.table.TimedTable;
import dev.strobe.engine.scenario.text.Field;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which rows of a table of counts belong to one run. Rows that differ in a treatment or a site must
 * not be pooled unasked: the fit would be to their mean, and true of neither.
 */
final class Grouping {
  private static final int MOST_GROUPS = 100;

  /** Columns that only tell repeated counts apart. */
  private static final Pattern REPEATS =
      Pattern.compile("(?i)(rep(licate|lication|eat)?|(sub)?plot|block)s?_?(id|no|nr|number)?");

  /**
   * Those that do so if their labels are numbers or codes, and not kinds such as wheat and barley.
   */
  private static final Pattern UNITS =
      Pattern.compile("(?i)(sample|quadrat|plant|leaf|trap|tree|cage|id)s?_?(id|no|nr|number)?");

  private static final Pattern CODE = Pattern.compile(".{0,2}|.*[0-9].*");

  /** Columns whose numbers are labels, however they are laid out. */
  private static final Pattern KINDS =
      Pattern.compile(
          "(?i)(treatment|treat|trt|dose|group|site|location|variety|cultivar)s?_?(id|no|nr|number|code)?");

  /** What does not tell two labels apart: marks between letters, further spaces, a full stop. */
  private static final Pattern NO_DIFFERENCE =
      Pattern.compile("(?<=\\p{L})[-_\\s]++(?=\\p{L})|(?<=\\s)\\s++|[.,;:]$");

  /** Columns that say something of a count, and nothing of what was counted. */
  private static final Pattern REMARKS =
      Pattern.compile(
          "(?i)(note|comment|remark|observer|counter|scout|recorder)s?|initials|weather");

  private final TimedTable table;
  private final double[] times;
  private final List<String> by;
  private final List<String> passedOver;
  private final Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
  private final int[] plots;

  /**
   * Reads the options {@code by} and {@code pool}.
   *
   * @param rows those that hold counts
   * @param further the columns that hold no counts and no times
   */
  Grouping(Field options, TimedTable table, double[] times, int[] rows, Set<String> further) {
    this.table = table;
    this.times = times;
    int before = options.faults().count();
    by = columns(options.get("by"), further);
    Set<String> pooled = new LinkedHashSet<>(columns(options.get("pool"), further));
    if (by.stream().anyMatch(pooled::contains)) {
      options.get("pool").fault("it names a column of by. Keep it in one of the two.");
    }
    Set<String> chosen = new HashSet<>(by);
    Field selected = options.get("rows");
    (selected.isMap() ? selected.entries().keySet() : Set.<String>of())
        .forEach(name -> chosen.add(Objects.requireNonNullElse(table.match(name), name)));
    further.stream().filter(name -> !by.contains(name) && isOfRepeats(name)).forEach(pooled::add);
    passedOver =
        further.stream().filter(name -> !chosen.contains(name) && !pooled.contains(name)).toList();
    group(rows, options.get("by"));
    plots = numbered(Batches.map(List.copyOf(pooled), table::labels));
    if (options.faults().count() == before) {
      passedOver.stream()
          .filter(name -> !REMARKS.matcher(name).matches())
          .forEach(this::refuseIfItSplits);
    }
  }

  private boolean isOfRepeats(String name) {
    return REPEATS.matcher(name).matches()
        || (UNITS.matcher(name).matches()
            && table.labels(name).stream().allMatch(CODE.asMatchPredicate()));
  }

  private List<String> columns(Field list, Set<String> further) {
    Set<String> found = new LinkedHashSet<>();
    for (Field item : list.items()) {
      String name = item.text("");
      String column = table.match(name);
      if (column != null && further.contains(column)) {
        found.add(column);
      } else {
        item.unknown(name, "a column of labels in the table", further);
      }
    }
    return List.copyOf(found);
  }

  private void group(int[] rows, Field option) {
    List<List<String>> labels = Batches.map(by, table::labels);
    for (int row : rows) {
      List<String> own = Batches.map(labels, column -> column.get(row));
      if (own.contains("")) {
        Field cell = table.cells(by.get(own.indexOf(""))).get(row);
        cell.fault(
            "this row has counts, but no label to say of which group. Fill it in, in every row."
                + (cell.isPresent()
                    ? " If " + cell.text("") + " is a label, write missing: []."
                    : ""));
        return;
      }
      groups.computeIfAbsent(own, key -> new ArrayList<>()).add(row);
    }
    if (groups.size() > MOST_GROUPS) {
      option.fault(
          "it makes more groups than the limit of " + MOST_GROUPS + ". Choose some with rows.");
      return;
    }
    checkSpelling(option);
  }

  /** A mistyped label makes a group of its own, which gets none of the values of the true one. */
  private void checkSpelling(Field option) {
    Map<String, String> spelt = new HashMap<>();
    int[] sizes = groups.values().stream().mapToInt(List::size).sorted().toArray();
    groups.forEach(
        (own, rows) -> {
          String name = String.join(" ", own);
          String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
          String twin = spelt.put(NO_DIFFERENCE.matcher(plain).replaceAll(""), name);
          if (twin != null) {
            option.fault(
                "the labels %s and %s could be one group or two. Spell them alike, or further apart."
                    .formatted(twin, name));
          } else if (rows.size() == 1 && sizes[sizes.length / 2] > 2) {
            table
                .cells(by.get(0))
                .get(rows.get(0))
                .warn(
                    "the group %s has only this row. If its label is mistyped, mend it."
                        .formatted(name));
          }
        });
  }

  /** For each row a number that it shares with the rows that have the same labels. */
  private int[] numbered(List<List<String>> labels) {
    Map<List<String>, Integer> numbers = new HashMap<>();
    return IntStream.range(0, times.length)
        .map(
            row ->
                numbers.computeIfAbsent(
                    Batches.map(labels, column -> column.get(row)), key -> numbers.size()))
        .toArray();
  }

  private void refuseIfItSplits(String name) {
    List<String> labels = table.labels(name);
    boolean numbers = table.holdsNumbers(name) && !KINDS.matcher(name).matches();
    for (List<Integer> rows : groups.values()) {
      if (new LabelledSeries(labels, rows, times).areSeveral(numbers, plots)) {
        List<String> some =
            rows.stream().map(labels::get).filter(label -> !label.isEmpty()).distinct().toList();
        String header = table.written(name);
        table
            .header(name)
            .doubt(
                ("its labels (%s) split the counts into several series. Fit each as a group, with by: %s."
                        + " Or keep one, with rows: {%s: %s}. If they are repeats of one thing, write pool: [%s].")
                    .formatted(
                        String.join(", ", some.subList(0, Math.min(4, some.size())))
                            + (some.size() > 4 ? ", ..." : ""),
                        by.isEmpty()
                            ? header
                            : "["
                                + String.join(", ", Batches.map(by, table::written))
                                + ", "
                                + header
                                + "]",
                        header,
                        some.get(0),
                        header));
        return;
      }
    }
  }

  /** The rows of each group, by its labels. */
  Map<List<String>, List<Integer>> groups() {
    return groups;
  }

  /** The same number for all rows of one plot, as far as the pooled columns tell. */
  int plot(int row) {
    return plots[row];
  }

  /** The further columns that no option names. */
  List<String> passedOver() {
    return passedOver;
  }

  String name() {
    return String.join(" ", by);
  }
}
