package dev.strobe.engine.solver.system;

import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.scale.ScaledExpressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Ties a model's names to the rows that hold their values. */
public final class Symbols {
  /** Begins the name of a parameter that an input changes between steps. */
  static final String INPUT = "#input ";

  final List<Expr> species;
  public final ScaledExpressions inStep;
  final ScaledExpressions atInstant;
  private final Layout layout;
  private final Map<Expr, Expr> supplied = new HashMap<>();
  private final List<Expr> inputs = new ArrayList<>();
  private final Map<Expr, Expr> parameters = new HashMap<>();

  Symbols(Model model, Layout layout, PreparedModel system) {
    this.layout = layout;
    species = model.speciesSymbols();
    Map<Expr, Expr> exponents = new HashMap<>();
    for (int i = 0; i < species.size(); i++) {
      exponents.put(species.get(i), exponent(i));
    }
    for (int k = 0; k < model.parameters().size(); k++) {
      parameters.put(Expr.symbol(model.parameters().get(k)), read(layout.parameters + k));
      if (model.parameters().get(k).startsWith(INPUT)) {
        inputs.add(read(layout.parameters + k));
      }
    }
    inStep = new ScaledExpressions(exponents, model.equations(), system.removable, false);
    atInstant = new ScaledExpressions(exponents, model.equations(), system.removable, true);
    for (ExtendedModel.Supplied each : system.extended.supplied) {
      Expr when = plain(system.probes.get(each.when().index()).get(0)).substitute(supplied);
      Expr mantissa = each.mantissa().substitute(Map.of(ExtendedModel.WHEN, when));
      Expr shift = Expr.of(Op.EXP2, exponent(each.scale()).minus(exponent(each.variable())));
      supplied.put(
          species.get(each.variable()),
          each.scale() == each.variable() ? mantissa : mantissa.times(shift));
    }
  }

  /** A formula of the model as a plain number, in the symbols of the mantissas. */
  Expr plain(Expr formula) {
    return inStep.at(formula, Expr.ZERO, Expr.ONE);
  }

  /** Formulas of the mantissas as they read within a step, where inputs supply some variables. */
  public List<Expr> withinStep(List<Expr> formulas) {
    return supplied.isEmpty() ? formulas : Expr.substitute(formulas, supplied);
  }

  public boolean isSupplied(int variable) {
    return supplied.containsKey(species.get(variable));
  }

  public Expr exponent(int of) {
    return read(layout.exponents + of);
  }

  /** What changes only when a lane is loaded or its scales are set anew. */
  List<Expr> steady() {
    List<Expr> steady = new ArrayList<>();
    for (int row = layout.parameters; row < layout.weights; row++) {
      steady.add(read(row));
    }
    steady.removeAll(inputs);
    return steady;
  }

  /** What stays the same within a step, besides what is steady. */
  public List<Expr> inputs() {
    return inputs;
  }

  /** In units of the rounding error, the noise in a formula of the mantissas; 0 if unknown. */
  public Expr rounding(Expr formula) {
    List<Expr> rounded = new ArrayList<>(species);
    rounded.add(Expr.TIME);
    Expr bound = Derivative.roundingBound(formula, rounded);
    return bound.ifLess(Expr.number(1e300), bound, Expr.ZERO);
  }

  /** The given rate for each species, and one for time. */
  Map<Expr, Expr> rates(List<Expr> ofSpecies, Expr ofTime) {
    Map<Expr, Expr> rates = new HashMap<>(Map.of(Expr.TIME, ofTime));
    for (int i = 0; i < species.size(); i++) {
      rates.put(species.get(i), ofSpecies.get(i));
    }
    return rates;
  }

  /** The expressions as they read in a plane at a time. */
  public List<Expr> bind(List<Expr> expressions, int plane, Expr time) {
    return bind(expressions, i -> layout.read(plane, i), time);
  }

  public List<Expr> bind(List<Expr> expressions, IntFunction<Expr> ofSpecies, Expr time) {
    List<Expr> rows = IntStream.range(0, species.size()).mapToObj(ofSpecies).toList();
    Map<Expr, Expr> values = rates(rows, time);
    values.putAll(parameters);
    return Expr.substitute(expressions, values);
  }

  public Expr bind(Expr expression, int plane, Expr time) {
    return bind(List.of(expression), plane, time).get(0);
  }
}
