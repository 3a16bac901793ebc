package dev.strobe.engine.solver.system;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.scale.ScaledExpressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that the solver evaluates between steps. */
public final class Evaluators {
  /**
   * What a pulse does.
   *
   * @param targets the species that it sets
   * @param values their new values
   * @param gradients for each target, with a tangent: its derivatives by each species, then by time
   * @param inspection the excess of the condition that it is inspected for, if it has one
   * @param amounts by entry of a table of times, the values for the rows from firstAmount on
   */
  public record Jump(
      int[] targets,
      Evaluator values,
      Evaluator gradients,
      @Nullable Evaluator inspection,
      int firstAmount,
      double[][] amounts) {}

  final List<Evaluator> all = new ArrayList<>();

  /** Each species' rate of change. */
  public final Evaluator slopes;

  /** In a model with switches, the rate of change of each mantissa under the lane's modes. */
  final Evaluator freeSlopes;

  /** In a model with switches, those of all indicators. */
  public final Surfaces surfaces;

  /** Each indicator and its rate of change, in turn; the exponents mean nothing. */
  public final Evaluator indicatorValues;

  /**
   * For each indicator of a pulse, with a tangent: its derivatives by each species, then its rate.
   */
  public final List<Evaluator> conditions = new ArrayList<>();

  public final Jump[] jumps;

  final Evaluator[] probes;
  private final Layout layout;
  private final Symbols symbols;

  Evaluators(
      PreparedModel system,
      Layout layout,
      Symbols symbols,
      List<EventIndicator> indicators,
      Slopes inStep) {
    // Between steps all is decided by the model off all surfaces.
    Model model = system.switches.locked;
    List<Expr> functions = inStep.indicatorValues;
    this.layout = layout;
    this.symbols = symbols;
    slopes = evaluator(model.equations());
    List<Expr> rates = new ArrayList<>();
    for (int i = 0; i < layout.species; i++) {
      rates.add(symbols.inStep.at(inStep.equations.get(i), symbols.exponent(i), ONE));
    }
    List<Expr> changes = Derivative.along(functions, symbols.rates(rates, ONE));
    List<ScaledExpressions.Scaled> pairs = new ArrayList<>();
    for (int k = 0; k < functions.size(); k++) {
      pairs.add(new ScaledExpressions.Scaled(inStep.tested.get(k), ZERO));
      pairs.add(new ScaledExpressions.Scaled(changes.get(k), ZERO));
    }
    indicatorValues = register(pairs);
    boolean switching =
        indicators.stream().anyMatch(indicator -> indicator.kind() == EventIndicator.Kind.SWITCH);
    List<ScaledExpressions.Scaled> free = new ArrayList<>();
    for (int i = 0; i < layout.species && switching; i++) {
      Expr slope = symbols.inStep.at(model.equations().get(i), symbols.exponent(i), ONE);
      free.add(new ScaledExpressions.Scaled(slope, ZERO));
    }
    freeSlopes = register(free);
    surfaces = new Surfaces(switching ? indicators : List.of(), symbols, this::register);
    for (EventIndicator indicator : indicators) {
      if (layout.columns > 0 && indicator.kind() == EventIndicator.Kind.PULSE) {
        Map<Expr, Expr> motion = symbols.rates(model.equations(), ONE);
        conditions.add(evaluator(gradient(indicator.surface(), motion)));
      }
    }
    jumps = model.pulses().stream().map(pulse -> jump(model, pulse)).toArray(Jump[]::new);
    probes = system.probes.stream().map(this::evaluator).toArray(Evaluator[]::new);
  }

  private Jump jump(Model model, Pulse pulse) {
    Map<String, List<Double>> table =
        new TreeMap<>(pulse.timing() instanceof Pulse.Times times ? times.amounts() : Map.of());
    int firstAmount = layout.reserve(table.size());
    Map<Expr, Expr> amountRows = new HashMap<>();
    for (String name : table.keySet()) {
      amountRows.put(Expr.symbol(name), Layout.read(firstAmount + amountRows.size()));
    }
    int entries = table.values().stream().mapToInt(List::size).max().orElse(0);
    double[][] amounts = new double[entries][];
    for (int entry = 0; entry < entries; entry++) {
      int at = entry;
      amounts[entry] = table.values().stream().mapToDouble(column -> column.get(at)).toArray();
    }
    int[] targets =
        IntStream.range(0, layout.species)
            .filter(i -> pulse.set().containsKey(model.species().get(i)))
            .toArray();
    List<Expr> values = new ArrayList<>();
    List<Expr> gradients = new ArrayList<>();
    for (int i : targets) {
      Expr value = Objects.requireNonNull(pulse.set().get(model.species().get(i)));
      values.add(RemovableSingularities.regular(value).substitute(amountRows));
      if (layout.columns > 0) {
        gradients.addAll(gradient(values.get(values.size() - 1), Map.of(Expr.TIME, ONE)));
      }
    }
    Pulse.When when = pulse.inspection();
    Evaluator inspection =
        when == null ? null : evaluator(List.of(when.excess().substitute(amountRows)));
    return new Jump(
        targets, evaluator(values), evaluator(gradients), inspection, firstAmount, amounts);
  }

  /** The derivatives by each species, then the one along the given motion. */
  private List<Expr> gradient(Expr function, Map<Expr, Expr> motion) {
    List<Expr> gradient = new ArrayList<>();
    symbols.species.forEach(species -> gradient.add(Derivative.of(function, species.name())));
    gradient.addAll(Derivative.along(List.of(function), motion));
    return gradient;
  }

  private Evaluator evaluator(List<Expr> expressions) {
    return register(expressions.stream().map(symbols.atInstant::of).toList());
  }

  private Evaluator register(List<ScaledExpressions.Scaled> values) {
    Evaluator evaluator = new Evaluator(all.size(), values, layout, symbols);
    all.add(evaluator);
    return evaluator;
  }
}
