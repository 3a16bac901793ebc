package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Numbers;
import dev.strobe.engine.solver.noise.RandomNumbers;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.syntax.Spelling;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The parameters and starts that differ from run to run: the columns of {@code draws}, and the
 * formulas under {@code vary}. A run's values depend on its number and not on its point, so the
 * differences between the points of a sweep are paired.
 */
final class Uncertainty {
  /** A header such as {@code initial.x (control)}. */
  private static final Pattern LABELLED = Pattern.compile("(\\S+) \\((.*)\\)");

  /** A column of draws, for the points with a label, or for all if that is null. */
  private record Column(Variation input, @Nullable String label, double[] values) {}

  /** A formula in the parameters and some standard random numbers, each with its stream. */
  private record Law(Variation input, List<String> draws, Lazy<Formulas> formula) {}

  private final Study study;
  private final long seed;

  /** The labels that all points have, beside those of their rows. */
  private final List<String> group;

  private final List<Column> columns = new ArrayList<>();
  private final List<Law> laws = new ArrayList<>();
  private final Map<String, Interval> ranges = new HashMap<>();

  /**
   * The row of each run. The first runs stand for all, so a sorted table must not show its order.
   */
  private final List<Integer> order;

  /** The names that the formulas so far have read. */
  private final Set<String> read = new HashSet<>();

  Uncertainty(Study study, Field options) {
    this.study = study;
    seed = study.seed();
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
    options.get("vary").entries().forEach(this::readLaw);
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
    if (columns.isEmpty() && options.faults().count() == before) {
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
    Interval range = ranges.computeIfAbsent(name, study::range);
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

  private void readLaw(String name, Field field) {
    if (!Variation.isInput(study, name, field)) {
      return;
    }
    if (ranges.put(name, study.range(name)) != null) {
      field.fault(name + " is a column of draws too. Keep one of the two.");
    }
    if (read.contains(name)) {
      field.fault("a draw above reads " + name + " before it is drawn. Move this one up.");
    }
    Expr value;
    boolean isRange = field.isList() || field.isMap();
    if (isRange) {
      Variation range = Variation.readEnds(study, name, field);
      value =
          Draws.call("uniform", 0, List.of(Expr.number(range.low()), Expr.number(range.high())));
    } else {
      value = study.formulas().drawn(field);
    }
    if (value == null) {
      return;
    }
    // A sweep may move the centre of a draw, as in r: normal(r, 0.03).
    if (!isRange && !value.symbols().contains(name)) {
      Variation.refuseIfSwept(study, name, field);
    }
    read.addAll(value.symbols());
    List<String> draws = Draws.in(List.of(value));
    if (draws.isEmpty()) {
      field.fault(
          "it draws nothing. Give a range such as [0, 1], or a draw such as normal(1, 0.1).");
    }
    List<String> inputs =
        Stream.concat(study.model().parameters().stream(), draws.stream()).toList();
    laws.add(
        new Law(
            Variation.of(study, name),
            draws,
            new Lazy<>(() -> Formulas.of(inputs, List.of(value)))));
  }

  /** How many rows the table of draws has; 0 if there is none. */
  int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).values.length;
  }

  /** Whether runs differ by more than their rows of the table. */
  boolean drawsAnew() {
    return !laws.isEmpty();
  }

  /**
   * The point with the values of one of its runs. If a value is out of range, the start is NaN, so
   * that the run fails.
   */
  Point at(Point point, long run) {
    Point drawn = drawn(point, run);
    if (objection(drawn).isPresent()) {
      Arrays.fill(drawn.initial(), Double.NaN);
    }
    return drawn;
  }

  /** Why a run's values cannot be taken, if they cannot. */
  Optional<String> objection(Point point, long run) {
    return objection(drawn(point, run));
  }

  private Optional<String> objection(Point drawn) {
    for (Law law : laws) {
      String name = law.input.name();
      double value = law.input.valueAt(drawn);
      Interval range = Objects.requireNonNull(ranges.get(name));
      if (!range.contains(value)) {
        return Optional.of(
            "%s is drawn as %s, but %s. Draw it from a range, or from lognormal."
                .formatted(name, Words.number(value), range.demand()));
      }
    }
    return Optional.empty();
  }

  /** Each formula reads the values of the table's row, and of the formulas before it. */
  private Point drawn(Point point, long run) {
    List<Column> own = columnsOf(point);
    Point drawn =
        Variation.applied(
            Batches.map(own, Column::input),
            point,
            c -> own.get(c).values[order.get((int) (run % rows()))]);
    for (Law law : laws) {
      long key = RandomRuns.key(seed, (double) run, RandomNumbers.of("#" + law.input.name()));
      double[] standard = new double[law.draws.size()];
      Arrays.setAll(standard, d -> RandomNumbers.draw(Draws.standardOf(law.draws.get(d)), key, d));
      double[] inputs = MathArrays.concatenate(drawn.parameters(), standard);
      drawn = law.input.at(drawn, law.formula.get().evaluate(inputs)[0]);
    }
    return drawn;
  }

  private List<Column> columnsOf(Point point) {
    return columns.stream()
        .filter(
            each ->
                each.label == null
                    || group.contains(each.label)
                    || study.labels(point.number()).contains(each.label))
        .toList();
  }

  /** The names that are drawn at a point. */
  List<String> drawn(Point point) {
    return Stream.concat(
            columnsOf(point).stream().map(Column::input), laws.stream().map(Law::input))
        .map(Variation::name)
        .distinct()
        .toList();
  }

  /** The names that have columns only for other labels than a point's, and no swept value. */
  List<String> undrawn(Point point) {
    List<String> drawn = drawn(point);
    return columns.stream()
        .map(each -> each.input.name())
        .distinct()
        .filter(name -> !drawn.contains(name) && !study.sweptNames().contains(name))
        .toList();
  }
}
