package dev.strobe.engine.solver.delay;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Enclosure;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Supplied;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A model's lags as further variables, which follow its species and are read from the {@link
 * History}. The rest of the solver then scales them and watches them like any other variable.
 */
final class DelayedTerms {
  /** A jump in a derivative of this order or higher does a step no harm. */
  static final int SMOOTH = 8;

  private static final Set<Op> CORNERS = Set.of(Op.ABS, Op.MIN, Op.MAX, Op.IF_LESS, Op.FLOOR);

  /**
   * One lag.
   *
   * @param variable holds the past value
   * @param slope holds its slope, which conditions and corners need; -1 if none reads it
   * @param stored the place of its species among those whose past is stored
   * @param when the time that it reads and, if its delay varies, the rate of that time
   * @param afterEcho in which derivative of each stored species a jump in it shows
   */
  record Lookup(
      int variable,
      int slope,
      int stored,
      boolean varies,
      Probe when,
      Window window,
      int[] afterEcho) {
    /** Whether one of its variables jumps at an echo of this order. */
    boolean jumpsAt(int order) {
      return order <= (slope < 0 ? 0 : 1);
    }
  }

  final Lookup[] lookups;

  /** The species whose past is read. They go by name, so a history outlasts a change of order. */
  final int[] stored;

  /** By pulse, in which derivative of each stored species a jump there shows. */
  final int[][] afterPulse;

  /** Echoes are followed up to this order. Their number grows as a power of that of the delays. */
  final int deepest;

  /** Whether chance moves a stored species, itself or through the equations. */
  final boolean rough;

  private final Formulas bounds;

  /** Of the parameters and time, for each stored species; null for one that keeps its start. */
  private final @Nullable Formulas[] histories;

  private final int parameters;

  DelayedTerms(ExtendedModel extended) {
    Model written = extended.model();
    parameters = written.parameters().size();
    List<Delays.Lag> lags = Delays.of(written);
    List<String> kept = lags.stream().map(Delays.Lag::species).distinct().sorted().toList();
    stored = kept.stream().mapToInt(written.species()::indexOf).toArray();
    Arrays.stream(stored).forEach(extended.stored::add);
    Map<Delays.Lag, Expr> symbols = new HashMap<>();
    for (Delays.Lag lag : lags) {
      String name = "the past of " + lag.species() + " ".repeat(symbols.size());
      extended.variable(name, Expr.ZERO);
      symbols.put(lag, Expr.symbol(name));
    }
    Function<Delays.Lag, Expr> symbol = lag -> Objects.requireNonNull(symbols.get(lag));
    UnaryOperator<Expr> plain = formula -> Delays.replaced(formula, written, symbol);
    extended.rewrite(plain);
    Model model = extended.model();
    Set<String> watched = watched(model);
    Map<String, Set<String>> readers = readers(model);
    Chance chance = model.chance();
    rough =
        chance != null
            && Arrays.stream(orders(chance.moved(model, UnaryOperator.identity()), readers, kept))
                .anyMatch(order -> order < SMOOTH);
    Map<Expr, Expr> atZero = new HashMap<>();
    lookups = new Lookup[lags.size()];
    for (int k = 0; k < lookups.length; k++) {
      Delays.Lag lag = lags.get(k);
      Expr past = symbol.apply(lag);
      lookups[k] =
          supply(
              extended,
              written.species().size() + k,
              plain.apply(lag.delay()),
              watched.contains(past.name()),
              kept.indexOf(lag.species()),
              orders(Set.of(past.name()), readers, kept));
      if (watched.contains(past.name()) && !lookups[k].varies) {
        // With a delay of 0 a switch can hold its species, and noise acts on itself.
        atZero.put(past, Expr.ZERO.ifLess(lag.delay(), past, Expr.symbol(lag.species())));
      }
    }
    extended.rewrite(formula -> formula.substitute(atZero));
    afterPulse =
        model.pulses().stream()
            .map(pulse -> orders(pulse.set().keySet(), readers, kept))
            .toArray(int[][]::new);
    List<Expr> lengths = lags.stream().map(Delays.Lag::delay).map(plain).toList();
    bounds = Formulas.of(written.parameters(), bounds(lengths, model));
    deepest = Math.max(4, Math.min(SMOOTH, 14 - 2 * Set.copyOf(lengths).size()));
    histories =
        kept.stream()
            .map(written.history()::get)
            .map(given -> given == null ? null : Formulas.of(written.inputs(), List.of(given)))
            .toArray(Formulas[]::new);
  }

  private static Lookup supply(
      ExtendedModel extended,
      int variable,
      Expr delay,
      boolean watched,
      int stored,
      int[] afterEcho) {
    Model model = extended.model();
    String name = model.species().get(variable);
    boolean varies = !model.isConstant(delay);
    Expr then = Expr.TIME.minus(delay);
    Expr pace = varies ? model.rateOf(then) : Expr.ONE;
    Probe when = extended.probe(varies ? List.of(then, pace) : List.of(then));
    Window window = new Window(extended, varies ? then : null);
    extended.supplied.add(new Supplied(variable, when, window.mantissa(), variable));
    int slope = watched ? extended.variable("the slope of " + name, Expr.ZERO) : -1;
    if (watched) {
      extended.setEquation(variable, Expr.symbol("the slope of " + name).times(pace));
      extended.supplied.add(
          new Supplied(
              slope, when, Derivative.of(window.mantissa(), ExtendedModel.WHEN.name()), variable));
    }
    if (varies) {
      forbidFuture(extended, delay, name.substring("the past of ".length()).strip());
    }
    return new Lookup(variable, slope, stored, varies, when, window, afterEcho);
  }

  static void forbidFuture(ExtendedModel extended, Expr delay, String read) {
    extended.guard(
        delay.plus(Expr.TIME.plus(1).times(StepControl.SLACK)),
        extended.complaint(
            "a delay of "
                + read
                + " turns negative, and so would read the future. Keep it at 0 or above, as with max(0, ...)"));
  }

  /** The greatest value that each delay can have, whatever the time and the variables are. */
  private static List<Expr> bounds(List<Expr> delays, Model model) {
    Enclosure any =
        new Enclosure(Expr.number(Double.NEGATIVE_INFINITY), Expr.number(Double.POSITIVE_INFINITY));
    Map<Expr, Enclosure> ranges = new HashMap<>(Map.of(Expr.TIME, any));
    model.speciesSymbols().forEach(species -> ranges.put(species, any));
    return Enclosure.of(delays, ranges).stream().map(Enclosure::high).toList();
  }

  /** The names that conditions, corners and the strengths of noise read. */
  private static Set<String> watched(Model model) {
    List<Expr> formulas = new ArrayList<>(Expr.nodes(model.allFormulas()));
    formulas.removeIf(node -> !CORNERS.contains(node.op()));
    for (Pulse pulse : model.pulses()) {
      formulas.add(pulse.timing() instanceof Pulse.When when ? when.excess() : Expr.ZERO);
    }
    Chance chance = model.chance();
    if (chance != null) {
      chance.sources().forEach(source -> formulas.addAll(source.strengths().values()));
    }
    return Expr.nodes(formulas).stream().map(Expr::name).collect(Collectors.toSet());
  }

  /** By name, the variables whose equations read it. */
  private static Map<String, Set<String>> readers(Model model) {
    Map<String, Set<String>> readers = new HashMap<>();
    for (int i = 0; i < model.species().size(); i++) {
      for (String read : model.equations().get(i).symbols()) {
        readers.computeIfAbsent(read, key -> new HashSet<>()).add(model.species().get(i));
      }
    }
    return readers;
  }

  /** A jump becomes smoother by one order with each equation that it passes through. */
  private static int[] orders(
      Set<String> jumping, Map<String, Set<String>> readers, List<String> kept) {
    Map<String, Integer> orders = new HashMap<>();
    jumping.forEach(name -> orders.put(name, 0));
    for (int order = 1; order < SMOOTH; order++) {
      for (String reached : List.copyOf(orders.keySet())) {
        for (String reader : readers.getOrDefault(reached, Set.of())) {
          orders.putIfAbsent(reader, order);
        }
      }
    }
    return kept.stream().mapToInt(name -> orders.getOrDefault(name, SMOOTH)).toArray();
  }

  /**
   * The length of each lag at a point. For one that varies it is a bound, which may be no number.
   */
  double[] delays(double[] values) {
    return bounds.evaluate(Arrays.copyOf(values, parameters));
  }

  boolean hasHistory(int place) {
    return histories[place] != null;
  }

  /** A stored species before t = 0, or null if it has its starting value there. */
  @Nullable DoubleUnaryOperator history(int place, double[] values) {
    Formulas given = histories[place];
    double[] own = Arrays.copyOf(values, parameters);
    return given == null ? null : time -> given.at(own, time, species -> 0)[0];
  }
}
