package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.syntax.Spelling;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code draws}: a row of values for each run. A column may be meant only for the points
 * with some label.
 */
final class DrawsTable {
  /** A header such as {@code initial.x (control)}. */
  private static final Pattern LABELLED = Pattern.compile("(\\S+) \\((.*)\\)");

  /** A best value may lie outside its draws, as on a bound, by this share of their span. */
  private static final double MARGIN = 0.25;

  /** A column of draws, for the points with a label, or for all if that is null. */
  private record Column(Variation input, @Nullable String label, double[] values) {}

  private final Study study;

  /** The labels that all points have, beside those of their rows. */
  private final List<String> group;

  private final List<Column> columns = new ArrayList<>();

  /**
   * The row of each run. The first runs stand for all, so a sorted table must not show its order.
   */
  private final List<Integer> order;

  /** Without the option it has no rows. */
  DrawsTable(Study study, Field options) {
    this.study = study;
    group = Batches.map(options.get("group").items(), label -> label.text(""));
    if (options.has("group") && !options.has("draws")) {
      options
          .get("group")
          .fault("it chooses among the columns of draws, which is not given. Remove it.");
    }
    if (options.has("draws")) {
      readDraws(options);
    }
    Table.refuseStrayKeys(options, "draws");
    order = new ArrayList<>(IntStream.range(0, rows()).boxed().toList());
    Collections.shuffle(order, new Random(0));
  }

  private void readDraws(Field options) {
    int before = options.faults().count();
    Table table = Table.read(options, "draws");
    boolean hasLabels = !group.isEmpty() || !study.labelNames().isEmpty();
    Set<String> unread = new LinkedHashSet<>(table.headers());
    for (String name : study.inputNames()) {
      Map<String, String> labelled = labelled(table, name);
      // Where no point has a label, one bracket alone is a unit.
      boolean byLabel = !options.get("columns").has(name) && labelled.size() > (hasLabels ? 0 : 1);
      unread.removeAll(labelled.values());
      String header = byLabel ? null : table.match(name);
      if (byLabel && !hasLabels) {
        options
            .get("draws")
            .fault(
                "it has %s for each of several groups. Choose one, as in group: %s, or sweep a table with a row for each label."
                    .formatted(name, labelled.keySet().iterator().next()));
      } else if (byLabel) {
        if (study.sweptNames().contains(name)
            && (!study.tabledNames().contains(name) || !group.isEmpty())) {
          options
              .get("draws")
              .fault(
                  name
                      + " is swept too, and its draws would replace the swept values. Take it out of the one or the other.");
        }

        labelled.forEach((label, column) -> add(table, column, name, label));
      } else if (header != null && (header.equals(name) || !study.inputNames().contains(header))) {
        if (study.sweptNames().contains(name)) {
          table
              .header(header)
              .fault(
                  "%1$s is swept too. Take it out of the sweep, or name the column after the row that it is for, as in %1$s (spray)."
                      .formatted(name));
        }
        unread.remove(table.written(header));
        add(table, header, name, null);
      }
    }
    for (String header : unread) {
      if (table.holdsNumbers(header) && Variation.isFree(study, header, table.header(header))) {
        table
            .header(header)
            .warn(
                "%s is no parameter and no start, so it is passed over.%s"
                    .formatted(
                        header,
                        study.species().contains(header)
                            ? " For its start, write initial." + header + "."
                            : Spelling.suggestion(header, study.inputNames())));
      }
    }
    if (columns.isEmpty() && table.rows() > 0 && options.faults().count() == before) {
      options
          .get("draws")
          .fault("no column is named after a parameter, or a start such as initial.x.");
    }
  }

  /** The headers that give a name with a label in brackets, by that label. */
  private static Map<String, String> labelled(Table table, String name) {
    Map<String, String> found = new LinkedHashMap<>();
    for (String header : table.headers()) {
      Matcher parts = LABELLED.matcher(header);
      if (parts.matches() && parts.group(1).equals(name)) {
        found.put(parts.group(2), header);
      }
    }
    return found;
  }

  private void add(Table table, String header, String name, @Nullable String label) {
    double[] values = table.numbers(header, study.dates());
    Interval range = study.range(name);
    for (int row = 0; row < values.length; row++) {
      if (!range.contains(values[row])) {
        table
            .cells(header)
            .get(row)
            .fault(
                "%s is out of range: %s %s."
                    .formatted(Numbers.exact(values[row]), name, range.demand()));
        break;
      }
    }
    if (Variation.isFree(study, name, table.header(header))) {
      columns.add(new Column(Variation.of(study, name), label, values));
    }
  }

  int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).values.length;
  }

  /** Whether a parameter or a start has a column, for any label. */
  boolean has(String name) {
    return columns.stream().anyMatch(each -> each.input.name().equals(name));
  }

  /** The point with the values of a run's row. */
  Point at(Point point, long run) {
    List<Column> own = columnsOf(point);
    return Variation.applied(
        Batches.map(own, Column::input),
        point,
        c -> own.get(c).values[order.get((int) (run % rows()))]);
  }

  private List<Column> columnsOf(Point point) {
    return columns.stream()
        .filter(
            each -> each.label == null || labels(point).anyMatch(label -> means(label, each.label)))
        .toList();
  }

  private Stream<String> labels(Point point) {
    return Stream.concat(group.stream(), study.labels(point.number()).stream());
  }

  /** Letter case matters only where some column has the label as it is written. */
  private boolean means(String label, @Nullable String ofColumn) {
    return label.equals(ofColumn)
        || (label.equalsIgnoreCase(ofColumn)
            && columns.stream().noneMatch(each -> label.equals(each.label)));
  }

  /**
   * Why a point cannot take its draws: its row of the sweep sets a value far from those that would
   * replace it, and so most likely means another plan.
   */
  Optional<String> objection(Point point) {
    for (Column column : columnsOf(point)) {
      String name = column.input.name();
      if (!study.sweptNames().contains(name)) {
        continue;
      }
      DoubleSummaryStatistics drawn = Arrays.stream(column.values).summaryStatistics();
      double margin = MARGIN * (drawn.getMax() - drawn.getMin());
      double own = column.input.valueAt(point);
      if (own < drawn.getMin() - margin || own > drawn.getMax() + margin) {
        return Optional.of(
            "The sweep sets %s to %s, but the draws for %s, from %s to %s, would replace that. To keep the value, give the row another label. To use the draws, give it a value among them."
                .formatted(
                    name,
                    Words.number(own),
                    column.label,
                    Words.number(drawn.getMin()),
                    Words.number(drawn.getMax())));
      }
    }
    return Optional.empty();
  }

  /** The names that have a column for a point. */
  List<String> names(Point point) {
    return Batches.map(columnsOf(point), each -> each.input.name());
  }

  /** The names that have columns only for other labels than a point's, and no swept value. */
  List<String> undrawn(Point point) {
    List<String> drawn = names(point);
    return columns.stream()
        .map(each -> each.input.name())
        .distinct()
        .filter(name -> !drawn.contains(name) && !study.sweptNames().contains(name))
        .toList();
  }
}
