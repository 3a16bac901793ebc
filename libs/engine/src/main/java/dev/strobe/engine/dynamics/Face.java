package dev.strobe.engine.dynamics;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Limits;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A boundary of the state space: some species are absent, and the residents live without them. */
public final class Face {
  private final Dynamics whole;
  private final long absent;
  private final int[] residents;
  private final int[] places;
  private final int[] order;

  /** For each absent species, the absent ones that a few of it give rise to, itself included. */
  private final long[] offspring;

  private final Dynamics inside;
  private final @Nullable Dynamics logarithmic;

  Face(Dynamics whole, long absent) {
    this.whole = whole;
    this.absent = absent;
    Model model = whole.model();
    int n = whole.size();
    residents = IntStream.range(0, n).filter(i -> !isAbsent(i)).toArray();
    places = new int[n];
    Arrays.setAll(places, i -> Math.max(-1, Arrays.binarySearch(residents, i)));
    Map<Expr, Expr> zeros = new HashMap<>();
    absentees().forEach(i -> zeros.put(Expr.symbol(model.species().get(i)), Expr.ZERO));
    List<String> names = Arrays.stream(residents).mapToObj(model.species()::get).toList();
    List<Expr> equations = Expr.substitute(Limits.regular(model.equations()), zeros);
    inside =
        absent == 0
            ? whole
            : whole.of(
                names,
                Arrays.stream(residents).mapToObj(equations::get).toList(),
                model.pulses().stream().map(pulse -> restricted(pulse, names, zeros)).toList());
    logarithmic =
        absent != 0 && absentees().allMatch(whole::isMultiplied) ? logarithmic(model, zeros) : null;
    offspring = offspring(model, zeros);
    order =
        IntStream.range(0, n)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> Long.bitCount(offspring[i]))
                    .thenComparingLong(i -> offspring[i]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private static Pulse restricted(Pulse pulse, List<String> names, Map<Expr, Expr> zeros) {
    Map<String, Expr> set = new LinkedHashMap<>(pulse.set());
    set.keySet().retainAll(names);
    set.replaceAll((name, value) -> Limits.regular(value).substitute(zeros));
    Pulse.Timing timing =
        pulse.timing() instanceof Pulse.When when
            ? new Pulse.When(when.excess().substitute(zeros), when.strict())
            : pulse.timing();
    return new Pulse(pulse.name(), timing, set);
  }

  private Dynamics logarithmic(Model model, Map<Expr, Expr> zeros) {
    BiFunction<String, Expr, Expr> perHead =
        (name, formula) ->
            Objects.requireNonNull(Quotient.of(Limits.regular(formula), Expr.symbol(name)))
                .substitute(zeros);
    List<Expr> equations =
        new ArrayList<>(Expr.substitute(Limits.regular(model.equations()), zeros));
    absentees()
        .forEach(
            i -> equations.set(i, perHead.apply(model.species().get(i), model.equations().get(i))));
    List<Pulse> pulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      Pulse own = restricted(pulse, inside.model().species(), zeros);
      Map<String, Expr> set = new LinkedHashMap<>(pulse.set());
      set.replaceAll(
          (name, value) ->
              own.set().containsKey(name)
                  ? own.set().get(name)
                  : Expr.symbol(name).plus(Functions.ln(perHead.apply(name, value))));
      pulses.add(new Pulse(pulse.name(), own.timing(), set));
    }
    return whole.of(model.species(), equations, pulses);
  }

  /**
   * The whole system with each absent species standing for the logarithm of a few of it, or null if
   * one of them does not simply multiply.
   */
  @Nullable Dynamics logarithmic() {
    return logarithmic;
  }

  /** The species in the order of the basis. */
  int[] order() {
    return order.clone();
  }

  private long[] offspring(Model model, Map<Expr, Expr> zeros) {
    long[] reach = new long[whole.size()];
    int[] gone = absentees().toArray();
    for (int to : gone) {
      String name = model.species().get(to);
      List<Expr> formulas = new ArrayList<>(List.of(model.equations().get(to)));
      model.pulses().forEach(pulse -> formulas.add(pulse.set().getOrDefault(name, Expr.ZERO)));
      for (int from : gone) {
        Map<Expr, Expr> nudge = Map.of(Expr.symbol(model.species().get(from)), Expr.ONE);
        List<Expr> effects =
            Expr.substitute(Derivative.along(Limits.regular(formulas), nudge), zeros);
        reach[from] |= from == to || effects.stream().anyMatch(e -> !e.is(0)) ? 1L << to : 0;
      }
    }
    for (int via : gone) {
      for (int from : gone) {
        reach[from] |= (reach[from] >>> via & 1) != 0 ? reach[via] : 0;
      }
    }
    return reach;
  }

  public Dynamics whole() {
    return whole;
  }

  /** The residents' own system. */
  public Dynamics inside() {
    return inside;
  }

  public boolean isAbsent(int species) {
    return (absent >>> species & 1) != 0;
  }

  public IntStream absentees() {
    return IntStream.range(0, whole.size()).filter(this::isAbsent);
  }

  /** The absent species that pass a test, one bit each. */
  long absentees(IntPredicate test) {
    return absentees().filter(test).mapToLong(i -> 1L << i).sum();
  }

  public int residents() {
    return residents.length;
  }

  public State narrow(State state) {
    return state.rearranged(residents);
  }

  public State widen(State state) {
    return state.rearranged(places);
  }

  /**
   * A basis for the tangent in which the derivative on this face is block triangular: residents
   * first, then each group of absent species that give rise to one another, such as life stages.
   */
  public double[][] basis() {
    double[][] basis = new double[order.length][order.length];
    for (int column = 0; column < order.length; column++) {
      basis[column][order[column]] = 1;
    }
    return basis;
  }

  /** The largest of the values, one for each column of the basis, in an absent species' group. */
  public double greatestFor(int species, double[] byColumn) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int column = residents.length; column < order.length; column++) {
      if (offspring[order[column]] == offspring[species]) {
        greatest = Math.max(greatest, byColumn[column]);
      }
    }
    return greatest;
  }
}
