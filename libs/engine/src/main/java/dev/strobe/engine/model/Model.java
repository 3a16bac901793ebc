package dev.strobe.engine.model;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pulsed system, ready to solve. Functions and definitions are already written out, so every
 * symbol in its expressions is a species, a parameter or {@code t}.
 *
 * @param equations the rate of change of each species, in the order of {@code species}
 * @param parameters the order of the values in a point's parameter array
 * @param period an expression in the parameters, or null for a model without a calendar
 * @param nonNegative the species whose turning negative fails a run. A model that is made from
 *     another has none, since its variables may be logarithms or perturbations
 * @param history for a model with {@link Delays}, species before t = 0 as functions of time. The
 *     others have their starting values there
 * @param chance all that is random in it, if anything is. The rest is then its skeleton
 */
public record Model(
    List<String> species,
    List<Expr> equations,
    List<String> parameters,
    @Nullable Expr period,
    List<Pulse> pulses,
    List<String> pests,
    List<String> nonNegative,
    Map<String, Expr> history,
    @Nullable Chance chance) {
  private static final String HELD = "(t)";

  public Model(
      List<String> species,
      List<Expr> equations,
      List<String> parameters,
      @Nullable Expr period,
      List<Pulse> pulses,
      List<String> pests) {
    this(species, equations, parameters, period, pulses, pests, List.of(), Map.of(), null);
  }

  /** The name of the variable that holds a parameter which pulses set. */
  public static String holder(String parameter) {
    return parameter + HELD;
  }

  /** The parameter that a variable holds, or null if it is a species. */
  public static @Nullable String heldIn(String variable) {
    return variable.endsWith(HELD)
        ? variable.substring(0, variable.length() - HELD.length())
        : null;
  }

  /** The variables that are no species but hold a parameter, one bit each. They come last. */
  public long holders() {
    return IntStream.range(0, species.size())
        .filter(i -> heldIn(species.get(i)) != null)
        .mapToLong(i -> 1L << i)
        .sum();
  }

  /** Whether its equations have noise. */
  public boolean isNoisy() {
    return chance != null && chance.hasNoise();
  }

  /** All that its formulas read: the parameters, the time and the species. */
  public List<String> inputs() {
    return Stream.of(parameters, List.of(Expr.TIME.name()), species).flatMap(List::stream).toList();
  }

  public List<Expr> speciesSymbols() {
    return species.stream().map(Expr::symbol).toList();
  }

  /** The equations, then each pulse's new values and its condition. */
  public List<Expr> formulas() {
    List<Expr> formulas = new ArrayList<>(equations);
    for (Pulse pulse : pulses) {
      pulse.set().keySet().stream().sorted().map(pulse.set()::get).forEach(formulas::add);
      if (pulse.timing() instanceof Pulse.When when) {
        formulas.add(when.excess());
      }
    }
    return formulas;
  }

  /** Those, the conditions of inspections, and the formulas of its chance. */
  public List<Expr> allFormulas() {
    List<Expr> all = formulas();
    pulses.stream()
        .map(Pulse::inspection)
        .filter(Objects::nonNull)
        .forEach(when -> all.add(when.excess()));
    all.addAll(chance == null ? List.of() : chance.formulas());
    return all;
  }

  /** One species' equation, then the values that pulses give it. */
  public List<Expr> formulasOf(int index) {
    List<Expr> formulas = new ArrayList<>(List.of(equations.get(index)));
    pulses.stream()
        .map(pulse -> pulse.set().get(species.get(index)))
        .filter(Objects::nonNull)
        .forEach(formulas::add);
    return formulas;
  }

  /** The nodes of the measured series that some expressions read. */
  public static List<Expr> seriesIn(List<Expr> expressions) {
    return Expr.nodes(expressions).stream().filter(node -> node.op() == Op.SERIES).toList();
  }

  /** The pulses that set something which one of some formulas reads, one bit each. */
  public long pulsesSetting(List<Expr> formulas) {
    return IntStream.range(0, pulses.size())
        .filter(
            p -> formulas.stream().anyMatch(each -> each.readsAny(pulses.get(p).set().keySet())))
        .mapToLong(p -> 1L << p)
        .sum();
  }

  /** How fast a formula changes along the equations. */
  public Expr rateOf(Expr formula) {
    Map<Expr, Expr> rates = new HashMap<>(Map.of(Expr.TIME, Expr.ONE));
    IntStream.range(0, species.size())
        .forEach(i -> rates.put(Expr.symbol(species.get(i)), equations.get(i)));
    return Derivative.along(List.of(formula), rates).get(0);
  }

  /** Whether an expression reads nothing but parameters. */
  public boolean isConstant(Expr expression) {
    return parameters.containsAll(expression.symbols());
  }

  /** The model with the same parameters and period, and another system. */
  public Model with(List<String> species, List<Expr> equations, List<Pulse> pulses) {
    Chance theirs = chance == null ? null : chance.restrictedTo(species);
    return new Model(
        species, equations, parameters, period, pulses, pests, List.of(), history, theirs);
  }

  /** The model without its chance, in which the pulses at random times never fire. */
  public Model skeleton() {
    return new Model(
        species, equations, parameters, period, pulses, pests, List.of(), history, null);
  }

  /** The model with further parameters, after its own. */
  public Model withParameters(List<String> names) {
    List<String> all = Stream.concat(parameters.stream(), names.stream()).toList();
    return new Model(species, equations, all, period, pulses, pests, List.of(), history, chance);
  }

  /** The model with a rule applied to each of {@link #allFormulas}. */
  public Model rewritten(UnaryOperator<Expr> rule) {
    return new Model(
        species,
        equations.stream().map(rule).toList(),
        parameters,
        period,
        pulses.stream().map(pulse -> pulse.rewritten(rule, rule)).toList(),
        pests,
        List.of(),
        history,
        chance == null ? null : chance.rewritten(rule));
  }
}
