package dev.strobe.engine.preview;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.preview.ZeroLines.Vertex;
import dev.strobe.engine.replay.Batches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The phase plane of a model whose rates depend on two species and not on time: its direction
 * field, its nullclines, and the line on which each conditional pulse fires.
 */
final class PhasePlane {
  /** The cells of the grid across the part of the plane that the run visits. */
  private static final int CELLS = 64;

  /** The grid goes on in this ratio, so that wider limits and logarithmic axes find it there. */
  private static final double RATIO = 1.25;

  private static final int NODES_BEYOND = 16;
  private static final int NODES_NEAR_ZERO = 12;

  /** Larger models have no plane, since it is evaluated some ten thousand times. */
  private static final int MOST_OPERATIONS = 2000;

  private final List<String> species;
  private final boolean[] proportional = new boolean[2];
  private final List<String> thresholds = new ArrayList<>();

  /** Both rates, per head where they can be; then for each threshold its excess and its jump. */
  private final Formulas formulas;

  private PhasePlane(Model model, List<String> species, List<Expr> rates, List<String> inputs) {
    this.species = species;
    List<Expr> outputs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Expr perHead = Quotient.of(rates.get(i), Expr.symbol(species.get(i)));
      proportional[i] = perHead != null;
      outputs.add(perHead == null ? rates.get(i) : perHead);
    }
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when
          && inputs.containsAll(when.excess().symbols())) {
        thresholds.add(pulse.name());
        outputs.add(when.excess());
        for (String name : species) {
          Expr after = pulse.set().getOrDefault(name, Expr.symbol(name));
          outputs.add(inputs.containsAll(after.symbols()) ? after : Expr.number(Double.NaN));
        }
      }
    }
    formulas = Formulas.of(inputs, outputs);
  }

  /** The model's plane, if it has one. Species that no rate reads, such as costs, are left out. */
  static Optional<PhasePlane> of(Model model) {
    Set<String> read = new HashSet<>();
    model.equations().forEach(equation -> read.addAll(equation.symbols()));
    List<String> species =
        model.species().size() == 2
            ? model.species()
            : model.species().stream().filter(read::contains).toList();
    if (species.size() != 2
        || Delays.areIn(model)
        || (model.chance() != null && model.chance().ofIndividuals(model) != 0)
        || Expr.nodes(model.formulas()).size() > MOST_OPERATIONS) {
      return Optional.empty();
    }
    List<String> inputs = new ArrayList<>(species);
    inputs.addAll(model.parameters());
    List<Expr> rates =
        species.stream().map(name -> model.equations().get(model.species().indexOf(name))).toList();
    return rates.stream().allMatch(rate -> inputs.containsAll(rate.symbols()))
        ? Optional.of(new PhasePlane(model, species, rates, inputs))
        : Optional.empty();
  }

  List<String> species() {
    return species;
  }

  /**
   * The plane as {@code {species, window, field, nullclines, thresholds}}. A line is a list of
   * pairs, and the field lists {@code [x, y, dx/dt, dy/dt]}.
   *
   * @param low with {@code high}, the corners of the window, in which the grid is finest
   */
  ObjectNode at(double[] parameters, Vertex low, Vertex high) {
    double[] xs = grid(low.x(), high.x());
    double[] ys = grid(low.y(), high.y());
    double[][] values = new double[xs.length * ys.length][];
    Arrays.setAll(values, k -> evaluate(parameters, xs[k % xs.length], ys[k / xs.length]));

    ObjectNode plane = JsonNodeFactory.instance.objectNode();
    species.forEach(plane.putArray("species")::add);
    ArrayNode window = plane.putArray("window");
    add(window, low.x(), high.x());
    add(window, low.y(), high.y());
    ArrayNode field = plane.putArray("field");
    for (int j = 0; j < ys.length; j += 2) {
      for (int i = 0; i < xs.length; i += 2) {
        double[] rates = values[j * xs.length + i];
        double across = rates[0] * (proportional[0] ? xs[i] : 1);
        add(field, xs[i], ys[j], across, rates[1] * (proportional[1] ? ys[j] : 1));
      }
    }
    ArrayNode nullclines = plane.putArray("nullclines");
    for (int i = 0; i < 2; i++) {
      List<List<Vertex>> lines = new ArrayList<>(zeroLines(i, parameters, xs, ys, values));
      if (proportional[i]) {
        lines.add(
            i == 0
                ? List.of(new Vertex(0, ys[0]), new Vertex(0, ys[ys.length - 1]))
                : List.of(new Vertex(xs[0], 0), new Vertex(xs[xs.length - 1], 0)));
      }
      write(lines, nullclines.addArray());
    }
    ArrayNode all = plane.putArray("thresholds");
    for (int k = 0; k < thresholds.size(); k++) {
      int excess = 2 + 3 * k;
      List<List<Vertex>> lines = zeroLines(excess, parameters, xs, ys, values);
      ObjectNode threshold = all.addObject().put("pulse", thresholds.get(k));
      write(lines, threshold.putArray("before"));
      write(
          Batches.map(
              lines, line -> line.stream().map(from -> jump(parameters, from, excess)).toList()),
          threshold.putArray("after"));
    }
    return plane;
  }

  private Vertex jump(double[] parameters, Vertex from, int excess) {
    double[] values = evaluate(parameters, from.x(), from.y());
    return new Vertex(values[excess + 1], values[excess + 2]);
  }

  private List<List<Vertex>> zeroLines(
      int output, double[] parameters, double[] xs, double[] ys, double[][] values) {
    return ZeroLines.of(
        (x, y) -> evaluate(parameters, x, y)[output],
        xs,
        ys,
        Arrays.stream(values).mapToDouble(row -> row[output]).toArray());
  }

  private double[] evaluate(double[] parameters, double x, double y) {
    return formulas.evaluate(MathArrays.concatenate(new double[] {x, y}, parameters));
  }

  /** Even steps over the window; outside it growing ones, or shrinking ones towards an end at 0. */
  private static double[] grid(double low, double high) {
    double step = (high - low) / CELLS;
    double[] beyond =
        IntStream.rangeClosed(1, NODES_BEYOND)
            .mapToDouble(k -> (high - low) * (Math.pow(RATIO, k) - 1) / 2)
            .toArray();
    DoubleStream below =
        low == 0
            ? IntStream.rangeClosed(1, NODES_NEAR_ZERO).mapToDouble(k -> step * Math.pow(3, -k))
            : Arrays.stream(beyond).map(distance -> low - distance);
    return DoubleStream.concat(
            DoubleStream.concat(below, Arrays.stream(beyond).map(distance -> high + distance)),
            IntStream.rangeClosed(0, CELLS).mapToDouble(k -> low + k * step))
        .sorted()
        .toArray();
  }

  private static void write(List<List<Vertex>> lines, ArrayNode target) {
    for (List<Vertex> line : lines) {
      ArrayNode vertices = target.addArray();
      line.forEach(vertex -> add(vertices, vertex.x(), vertex.y()));
    }
  }

  /** Adds the numbers as one list, to the seven digits that a picture needs, if all are finite. */
  private static void add(ArrayNode target, double... numbers) {
    ArrayNode list = target.arrayNode();
    for (double number : numbers) {
      if (!Float.isFinite((float) number)) {
        return;
      }
      list.add((float) number);
    }
    target.add(list);
  }
}
