package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.Input;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the axes of a sweep. A faulty axis is left out. */
public final class SweepReader {
  /** 1-5, 1..5 and 1:0.5:5. As arithmetic, the first would quietly be one point. */
  private static final Pattern RANGE =
      Pattern.compile("-?[0-9]*\\.?[0-9]+( *([-–:]|\\.\\.\\.?|to) *[0-9]*\\.?[0-9]+){1,2}");

  private static final int SOBOL_POINTS = 1 << 30;
  private static final int SOBOL_RANGES = 100;

  private final Declarations names;
  private final Set<String> swept = new HashSet<>();
  private final List<Axis> axes = new ArrayList<>();

  /** The ends of a range and its scale. */
  private record Span(double from, double to, boolean log) {}

  public SweepReader(Declarations names) {
    this.names = names;
  }

  /** Every name that the sweep sets, on sound axes and faulty ones. */
  public Set<String> swept() {
    return swept;
  }

  public List<Axis> read(Field sweep) {
    Map<String, Field> entries = sweep.entries();
    entries.keySet().removeAll(tableKeys(sweep, names));
    for (Map.Entry<String, Field> entry : entries.entrySet()) {
      String key = entry.getKey();
      Field field = entry.getValue();
      int before = field.faults().count();
      Axis axis;
      if (key.equals("table") && !names.parameters.containsKey(key)) {
        axis = table(sweep);
      } else if (key.equals("sobol") && !names.parameters.containsKey(key)) {
        axis = sobol(field);
      } else {
        claim(key, field);
        axis = field.isMap() ? spaced(key, field) : listed(key, field);
      }
      if (axis != null && field.faults().count() == before) {
        axes.add(axis);
      }
    }
    double points =
        axes.stream().mapToDouble(axis -> (double) axis.count()).reduce(1, (a, b) -> a * b);
    if (points > (double) ScenarioLimits.points()) {
      sweep.fault(
          "%s points are above the limit of %s. Use fewer, or a sobol sample."
              .formatted(Numbers.count(points), Numbers.count((double) ScenarioLimits.points())));
      return List.of();
    }
    return axes;
  }

  private void claim(String name, Field field) {
    if (!swept.add(name)) {
      field.fault(name + " is swept twice. Keep one of the two.");
    } else if (!name.startsWith(Declarations.START)) {
      names.bring(name, field);
    } else if (!names.startNames().contains(name)) {
      field.unknown(name, "the start of a species", names.startNames());
    }
  }

  private @Nullable Axis listed(String name, Field field) {
    if (field.items().isEmpty()) {
      field.fault("it has no values. Give a list, or {from, to, points}.");
      return null;
    }
    if (names.dates.inDays(field).equals(field)
        && field.node() instanceof Node.Scalar one
        && RANGE.matcher(one.text()).matches()) {
      field.fault(
          one.text() + " reads like a range. Write {from: 0, to: 1, points: 11}, or a list.");
      return null;
    }
    List<Field> cells = names.dates.inDays(field.items());
    double[] values =
        cells.stream()
            .mapToDouble(cell -> Objects.requireNonNullElse(cell.number(), Double.NaN))
            .toArray();
    return new Axis(values.length, List.of(column(name, values, cells, names)));
  }

  /** Refuses the first of the values that lies outside the range of its quantity. */
  static Axis.Column column(String name, double[] values, List<Field> cells, Declarations names) {
    Input quantity = names.quantity(name);
    boolean inRange = true;
    for (int i = 0; inRange && i < values.length; i++) {
      inRange = Double.isNaN(values[i]) || quantity.admits(cells.get(i), values[i]);
    }
    return Axis.listed(name, values);
  }

  private @Nullable Axis spaced(String name, Field field) {
    field.allow("from", "to", "points", "step", "log");
    Span span = span(name, field);
    if (field.has("step")) {
      return span == null ? null : stepped(name, field, span);
    }
    if (!field.has("points")) {
      field.get("points").fault("it is missing. Give the number of points, or a step.");
      return null;
    }
    Long count = field.get("points").whole(1, ScenarioLimits.points());
    if (span == null || count == null) {
      return null;
    }
    if (count == 1 && span.from() != span.to()) {
      field.get("points").fault("one point cannot hold both ends. Ask for 2, or list the value.");
    }
    return new Axis(count, List.of(Axis.spaced(name, span.from(), span.to(), span.log(), count)));
  }

  private @Nullable Axis stepped(String name, Field field, Span span) {
    Field given = field.get("step");
    Double step = given.number();
    if (step == null) {
      return null;
    }
    double length = span.to() - span.from();
    double steps = Math.abs(length / step);
    if (field.has("points")) {
      field.fault("give points or step, not both.");
    } else if (span.log()) {
      given.fault("a logarithmic axis has even ratios, and no step. Give the number of points.");
    } else if (step == 0 || (step < 0 && length > 0)) {
      given.fault("it must be positive.");
    } else if (steps >= (double) ScenarioLimits.points()) {
      given.fault(
          "it makes more points than the limit of %s. Raise it."
              .formatted(Numbers.count((double) ScenarioLimits.points())));
    } else {
      // A step written with few digits, such as 0.3333333, still ends on the last value.
      boolean fits = Math.abs(steps - Math.rint(steps)) <= Math.min(1e-3, 1e-6 * steps);
      long whole = (long) (fits ? Math.rint(steps) : Math.floor(steps));
      double last = fits ? span.to() : multiple(span.from(), Math.copySign(step, length), whole);
      if (!fits) {
        given.warn(
            "steps of %s end at %s and miss %s. Choose a step that divides the range, or give points."
                .formatted(Numbers.exact(step), Numbers.exact(last), Numbers.exact(span.to())));
      }
      return new Axis(whole + 1, List.of(Axis.spaced(name, span.from(), last, false, whole + 1)));
    }
    return null;
  }

  /** In decimal arithmetic, so that three steps of 0.3 make 0.9. */
  private static double multiple(double from, double step, long steps) {
    return new BigDecimal(Numbers.exact(step))
        .multiply(BigDecimal.valueOf(steps))
        .add(new BigDecimal(Numbers.exact(from)))
        .doubleValue();
  }

  /** Reads {@code [from, to]} or {@code {from, to, log}}. */
  private @Nullable Span span(String name, Field field) {
    if (!field.isMap() && field.items().size() != 2) {
      field.fault("a range is [from, to], or {from, to, log: true}.");
      return null;
    }
    boolean log = field.get("log").flag();
    Double from = end(name, field.isMap() ? field.get("from") : field.items().get(0), log);
    Double to = end(name, field.isMap() ? field.get("to") : field.items().get(1), log);
    return from == null || to == null ? null : new Span(from, to, log);
  }

  private @Nullable Double end(String name, Field field, boolean log) {
    Double value = names.dates.inDays(field).number();
    if (value != null && log && value <= 0) {
      field.fault("a logarithmic axis needs positive ends. Give the value, not its logarithm.");
      return null;
    }
    return value != null && names.quantity(name).admits(field, value) ? value : null;
  }

  private @Nullable Axis sobol(Field field) {
    field.allow("points", "ranges");
    Long count = field.get("points").whole(1, Math.min(ScenarioLimits.points(), SOBOL_POINTS));
    Map<String, Field> ranges = field.get("ranges").entries();
    if (ranges.isEmpty() || ranges.size() > SOBOL_RANGES) {
      String message = "give from 1 range up to the limit of %d, as in {mu: [0, 5]}.";
      field.get("ranges").fault(message.formatted(SOBOL_RANGES));
      return null;
    }
    List<Axis.Column> columns = new ArrayList<>();
    ranges.forEach(
        (name, range) -> {
          claim(name, range);
          if (range.isMap()) {
            range.allow("from", "to", "log");
          }
          Span span = span(name, range);
          if (span != null) {
            columns.add(Axis.sobol(name, span.from(), span.to(), span.log(), columns.size()));
          }
        });
    return count == null ? null : new Axis(count, columns);
  }

  /** The keys of a sweep that speak of its table. A name that the model has is an axis. */
  public static List<String> tableKeys(Field sweep, Declarations names) {
    return Table.KEYS.stream()
        .filter(key -> sweep.has("table") && !names.parameters.containsKey(key))
        .filter(key -> !names.mayRead(key))
        .toList();
  }

  private @Nullable Axis table(Field sweep) {
    Node owner = new Node.Mapping(sweep.line(), Map.of("table", sweep.get("table").node()));
    for (String key : tableKeys(sweep, names)) {
      owner = owner.with(key, sweep.get(key).node());
    }
    return new SweepTable(sweep.holding(owner), names).axis(this::claim, swept);
  }
}
