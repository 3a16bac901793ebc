package dev.strobe.engine.scenario.sweep;

import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.names.Input;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The parameters and the start of every point. The last axis varies fastest. */
public final class Sweep {
  private final List<Axis> axes;
  private final long points;
  private final List<String> labelNames;
  private final double[] parameters;
  private final double[] initial;
  private final List<Swept> swept = new ArrayList<>();

  /** A column, and the slot that it fills among the starts or the parameters. */
  private record Swept(Axis.Column column, long stride, long count, boolean isStart, int slot) {
    double at(long point) {
      return column.values().at(point / stride % count);
    }
  }

  public Sweep(List<Axis> axes, Declarations names) {
    this.axes = axes;
    this.labelNames = axes.stream().flatMap(axis -> axis.labels().names().stream()).toList();
    this.parameters = values(names.parameters.values());
    this.initial = values(names.starts.values());
    this.points = axes.stream().mapToLong(Axis::count).reduce(1, Math::multiplyExact);
    List<String> parameterNames = List.copyOf(names.parameters.keySet());
    List<String> startNames = names.startNames();
    long stride = points;
    for (Axis axis : axes) {
      stride /= axis.count();
      for (Axis.Column column : axis.columns()) {
        int start = startNames.indexOf(column.name());
        int slot = start >= 0 ? start : parameterNames.indexOf(column.name());
        swept.add(new Swept(column, stride, axis.count(), start >= 0, slot));
      }
    }
  }

  private static double[] values(Collection<Input> quantities) {
    return quantities.stream()
        .mapToDouble(quantity -> quantity.value() == null ? Double.NaN : quantity.value())
        .toArray();
  }

  public List<Axis> axes() {
    return axes;
  }

  public long points() {
    return points;
  }

  /** The axis of the sweep's table, if it has one. */
  public Optional<Axis> table() {
    return axes.stream().filter(Axis::isTable).findFirst();
  }

  /** All the rows of the sweep's table. */
  public TableRows rows(Axis table) {
    int columns = rowBytes(table) / Double.BYTES;
    ByteBuffer values = ByteBuffer.allocate((int) table.count() * columns * Double.BYTES);
    for (int row = 0; row < table.count(); row++) {
      values.position(row * columns * Double.BYTES);
      for (Axis.Column column : table.columns()) {
        values.putDouble(column.values().at(row));
      }
      values.put(table.labels().packed(row));
    }
    return new TableRows((int) table.count(), columns, stride(table), 0, values.array());
  }

  /** How many bytes each of a table's {@link #rows} takes. */
  public static int rowBytes(Axis table) {
    int longest = 0;
    for (int row = 0; row < table.count(); row++) {
      longest = Math.max(longest, table.labels().packed(row).length);
    }
    return (table.columns().size() + (longest + Double.BYTES - 1) / Double.BYTES) * Double.BYTES;
  }

  private long stride(Axis axis) {
    long stride = 1;
    for (Axis later : axes.subList(axes.indexOf(axis) + 1, axes.size())) {
      stride *= later.count();
    }
    return stride;
  }

  /** The names of the columns of labels in the sweep's table. */
  public List<String> labelNames() {
    return labelNames;
  }

  /** A point's labels, in the order of their names. */
  public List<String> labels(long point) {
    return table()
        .map(table -> table.labels().rows().apply((int) (point / stride(table) % table.count())))
        .orElse(List.of());
  }

  public List<String> names() {
    return swept.stream().map(one -> one.column().name()).toList();
  }

  public double[] swept(long point) {
    return swept.stream().mapToDouble(one -> one.at(point)).toArray();
  }

  public double[] parameters(long point) {
    return filled(parameters, false, point);
  }

  public double[] initial(long point) {
    return filled(initial, true, point);
  }

  double parameter(int slot, long point) {
    for (Swept one : swept) {
      if (!one.isStart() && one.slot() == slot) {
        return one.at(point);
      }
    }
    return parameters[slot];
  }

  private double[] filled(double[] base, boolean starts, long point) {
    double[] values = base.clone();
    for (Swept one : swept) {
      if (one.isStart() == starts) {
        values[one.slot()] = one.at(point);
      }
    }
    return values;
  }

  /**
   * A point for each combination of the axes that move these names. If that would be more than
   * about {@code most}, each axis is thinned evenly, and keeps its ends.
   */
  long[] pointsVarying(Collection<String> names, int most) {
    List<Swept> moving = new ArrayList<>();
    double combinations = 1;
    for (Swept one : swept) {
      if (one.count() > 1
          && names.contains(one.column().name())
          && moving.stream().noneMatch(other -> other.stride() == one.stride())) {
        moving.add(one);
        combinations *= (double) one.count();
      }
    }
    long perAxis =
        combinations <= most ? most : Math.max(2, (long) StrictMath.pow(most, 1.0 / moving.size()));
    long[] chosen = {0};
    for (Swept one : moving) {
      int kept = (int) Math.min(one.count(), perAxis);
      int known = chosen.length;
      if (known <= most) {
        chosen = Arrays.copyOf(chosen, known * kept);
        for (int i = known; i < chosen.length; i++) {
          chosen[i] =
              chosen[i % known] + (i / known) * (one.count() - 1) / (kept - 1) * one.stride();
        }
      }
    }
    return chosen;
  }

  /** How many combinations the axes that move these names have. */
  long combinations(Collection<String> names) {
    return axes.stream()
        .filter(axis -> axis.columns().stream().anyMatch(column -> names.contains(column.name())))
        .mapToLong(Axis::count)
        .reduce(1, Math::multiplyExact);
  }
}
