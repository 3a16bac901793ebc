package dev.strobe.engine.solver.delay;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's lags as further variables, which follow its species and which the {@link History} fills
 * in. The rest of the solver then scales them and watches them like any other variable.
 */
final class DelayedTerms {
  /** A jump in a derivative of this order or higher does a step no harm. */
  static final int SMOOTH = 8;

  private static final Set<Op> CORNERS = Set.of(Op.ABS, Op.MIN, Op.MAX, Op.IF_LESS, Op.FLOOR);

  /**
   * What one of the further variables holds.
   *
   * @param stored the place of its species among those whose past is stored
   * @param lag its place among the model's lags
   * @param order 0 for the past value, 1 for its slope, which conditions and corners need
   */
  record Lookup(int variable, int stored, int lag, int order) {}

  /** The model to solve. */
  final Model model;

  /** The value of each lag, and then the slopes. */
  final Lookup[] lookups;

  /** The species whose past is read. They go by name, so a history outlasts a change of order. */
  final int[] stored;

  /** The shortest delay. */
  final Expr shortest;

  /** By lag, and by pulse: in which derivative of each stored species a jump there shows. */
  final int[][] afterEcho;

  final int[][] afterPulse;

  /** Echoes are followed up to this order. Their number grows as a power of that of the delays. */
  final int deepest;

  private final Formulas delays;

  /** Of the parameters and time, for each stored species; null for one that keeps its start. */
  private final @Nullable Formulas[] histories;

  DelayedTerms(Model written) {
    List<Delays.Lag> lags = Delays.of(written);
    List<String> kept = lags.stream().map(Delays.Lag::species).distinct().sorted().toList();
    stored = kept.stream().mapToInt(written.species()::indexOf).toArray();
    List<String> names = new ArrayList<>(written.species());
    lags.forEach(lag -> names.add("the past of " + lag.species() + " ".repeat(lags.indexOf(lag))));
    int first = written.species().size();
    Model plain =
        Delays.replaced(written, lag -> Expr.symbol(names.get(first + lags.indexOf(lag))));
    List<Expr> equations = new ArrayList<>(plain.equations());
    equations.addAll(Collections.nCopies(lags.size(), Expr.ZERO));
    Set<String> watched = watched(plain);
    List<Lookup> all = new ArrayList<>();
    for (int k = 0; k < lags.size(); k++) {
      int place = kept.indexOf(lags.get(k).species());
      all.add(new Lookup(first + k, place, k, 0));
      if (watched.contains(names.get(first + k))) {
        all.add(new Lookup(names.size(), place, k, 1));
        names.add("the slope of " + names.get(first + k));
        equations.set(first + k, Expr.symbol(names.get(names.size() - 1)));
        equations.add(Expr.ZERO);
      }
    }
    lookups = all.stream().sorted(Comparator.comparingInt(Lookup::variable)).toArray(Lookup[]::new);
    model =
        new Model(
            names,
            equations,
            plain.parameters(),
            plain.period(),
            plain.pulses(),
            plain.pests(),
            written.nonNegative(),
            Map.of(),
            null);
    afterEcho =
        IntStream.range(0, lags.size())
            .mapToObj(k -> orders(Set.of(names.get(first + k)), plain, kept))
            .toArray(int[][]::new);
    afterPulse =
        plain.pulses().stream()
            .map(pulse -> orders(pulse.set().keySet(), plain, kept))
            .toArray(int[][]::new);
    List<Expr> lengths = lags.stream().map(Delays.Lag::delay).toList();
    delays = Formulas.of(written.parameters(), lengths);
    shortest = lengths.stream().reduce(Expr::min).orElseThrow();
    deepest = Math.max(4, Math.min(SMOOTH, 14 - 2 * Set.copyOf(lengths).size()));
    histories =
        kept.stream()
            .map(written.history()::get)
            .map(given -> given == null ? null : Formulas.of(written.inputs(), List.of(given)))
            .toArray(Formulas[]::new);
  }

  /** The names that conditions and corners read. */
  private static Set<String> watched(Model model) {
    Set<String> names = new HashSet<>();
    Expr.nodes(model.formulas()).stream()
        .filter(node -> CORNERS.contains(node.op()))
        .forEach(node -> names.addAll(node.symbols()));
    for (Pulse pulse : model.pulses()) {
      names.addAll(pulse.timing() instanceof Pulse.When when ? when.excess().symbols() : Set.of());
    }
    return names;
  }

  /** A jump becomes smoother by one order with each equation that it passes through. */
  private static int[] orders(Set<String> jumping, Model model, List<String> kept) {
    Map<String, Integer> orders = new HashMap<>();
    jumping.forEach(name -> orders.put(name, 0));
    for (int order = 1; order < SMOOTH; order++) {
      Set<String> reached = Set.copyOf(orders.keySet());
      for (int i = 0; i < model.species().size(); i++) {
        if (model.equations().get(i).readsAny(reached)) {
          orders.putIfAbsent(model.species().get(i), order);
        }
      }
    }
    return kept.stream().mapToInt(name -> orders.getOrDefault(name, SMOOTH)).toArray();
  }

  /** The length of each lag at a point. */
  double[] delays(double[] parameters) {
    return delays.evaluate(parameters);
  }

  /** A stored species before t = 0, or null if it has its starting value there. */
  @Nullable DoubleUnaryOperator history(int place, double[] parameters) {
    Formulas given = histories[place];
    return given == null ? null : time -> given.at(parameters, time, species -> 0)[0];
  }
}
