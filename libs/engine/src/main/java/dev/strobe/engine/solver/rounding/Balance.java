package dev.strobe.engine.solver.rounding;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.numerics.NullSpace;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps a difference of species that the equations conserve, such as {@code b - c - d}. Its terms
 * can all fall far below what they were. What is left of them is then the error that the difference
 * took on while they were large. So the end of each step is moved back onto its value.
 */
public final class Balance implements SolverInput {
  /** A step that misses it by this share of its terms is not a step to mend. */
  private static final double MOST_DRIFT = 1e-3;

  private final int[] species;

  /** Each species times its weight. */
  private final Probe terms;

  private final Slot value;

  /** The pulses that set one of its species, one bit each. */
  private final long upsetting;

  private Balance(ExtendedModel extended, double[] weights) {
    Model model = extended.model();
    species = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    List<Expr> formulas =
        Arrays.stream(species)
            .mapToObj(i -> model.speciesSymbols().get(i).times(weights[i]))
            .toList();
    terms = extended.probe(formulas);
    value = extended.carried(extended.slot());
    upsetting = model.pulsesSetting(formulas);
    extended.hearsPulses |= upsetting != 0;
  }

  /** One for each such difference that the terms of a model's equations show. */
  public static List<SolverInput> in(ExtendedModel extended) {
    int n = extended.species;
    List<Expr> equations = extended.model().equations();
    // For each term, its factor in each equation, followed by a rounding of 0.
    Map<Expr, double[]> factors = new LinkedHashMap<>();
    for (int i = 0; i < n; i++) {
      for (Map.Entry<Expr, Double> term : terms(equations.get(i)).entrySet()) {
        factors.computeIfAbsent(term.getKey(), key -> new double[2 * n])[2 * i] = term.getValue();
      }
    }
    NullSpace totals = new NullSpace(n);
    factors.values().forEach(change -> totals.eliminate(change, 0, 0, 1e6));
    return Arrays.stream(totals.echelon())
        .filter(weights -> Arrays.stream(weights).anyMatch(weight -> weight < 0))
        .<SolverInput>map(weights -> new Balance(extended, weights))
        .toList();
  }

  /** A formula as a sum of other nodes, each times a number. */
  private static Map<Expr, Double> terms(Expr formula) {
    Map<Expr, Double> terms = new LinkedHashMap<>(Map.of(formula, 1.0));
    List<Expr> nodes = Expr.nodes(List.of(formula));
    Collections.reverse(nodes);
    for (Expr node : nodes) {
      double[] shares =
          switch (node.op()) {
            case ADD -> new double[] {1, 1};
            case SUB -> new double[] {1, -1};
            case NEG -> new double[] {-1};
            case MUL -> node.arg(0).isNumber() ? new double[] {0, node.arg(0).value()} : null;
            default -> null;
          };
      Double factor = shares == null ? null : terms.remove(node);
      for (int k = 0; shares != null && factor != null && k < shares.length; k++) {
        terms.merge(node.arg(k), factor * shares[k], Double::sum);
      }
    }
    terms.remove(ZERO);
    return terms;
  }

  /**
   * Each species moves by the same share of itself, so it keeps its sign and an absent one stays
   * so.
   */
  @Override
  public Program amended(Program decision, RegimeEquations equations) {
    Layout layout = equations.layout;
    List<Expr> ends = equations.symbols.bind(equations.unbound(terms), Layout.PROPOSED, ZERO);
    Expr drift = ends.stream().reduce(ZERO, Expr::plus).minus(value.read(layout));
    Expr ratio = drift.over(ends.stream().map(Expr::abs).reduce(ZERO, Expr::plus));
    Expr share = ratio.abs().ifLess(number(MOST_DRIFT), ratio, ZERO);
    for (int k = 0; k < species.length; k++) {
      Row row = new Row(layout.row(Layout.PROPOSED, species[k]));
      decision.set(
          row,
          decision.get(row).times(ends.get(k).ifLess(ZERO, ONE.plus(share), ONE.minus(share))));
    }
    return decision;
  }

  @Override
  public void start(Lane lane, boolean carried) {
    if (!carried) {
      terms.evaluate(lane);
      value.set(
          lane, IntStream.range(0, species.length).mapToDouble(k -> terms.value(lane, k)).sum());
    }
  }

  @Override
  public boolean afterPulse(Lane lane, int pulse) {
    start(lane, (upsetting >>> pulse & 1) == 0);
    return false;
  }
}
