package dev.strobe.engine.solver.system;

import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A model into which the solver's inputs write themselves, one after another, until it is an
 * ordinary one without delays or chance. It is complete before a {@link PreparedModel} reads it.
 */
public final class ExtendedModel {
  /** In the formula of a {@link Supplied} variable, the time at which it is read. */
  public static final Expr WHEN = Expr.symbol("#when");

  /** Stands for no end in a {@link #limit}, whose margin the solver integrates. */
  public static final double FAR = 1e100;

  /** A further parameter, which an input may change between steps. */
  public record Slot(Expr symbol, int parameter) {
    public Row row(Layout layout) {
      return new Row(layout.parameters + parameter);
    }

    public Expr read(Layout layout) {
      return row(layout).value();
    }

    public double get(Column lane) {
      return lane.get(lane.layout.parameters + parameter);
    }

    public void set(Column lane, double value) {
      lane.set(lane.layout.parameters + parameter, value);
    }
  }

  /** Formulas that an input wants evaluated, in one lane or in a program of its own. */
  public record Probe(int index) {
    /** Must come before {@link #value}, and again after any change of the lane. */
    public void evaluate(Column lane) {
      lane.evaluate(lane.evaluators.probes[index]);
    }

    public double value(Column lane, int k) {
      return lane.evaluators.probes[index].value(lane, k, 0);
    }
  }

  /**
   * A further variable that is not integrated, but known within each step.
   *
   * @param when its first formula is the time at which the variable is read
   * @param mantissa of slots and {@link #WHEN}, at the exponent of the variable {@code scale}
   */
  public record Supplied(int variable, Probe when, Expr mantissa, int scale) {}

  /** Where it turns negative, the step is cut. With a complaint, the solution fails there. */
  record Limit(Expr margin, int complaint) {}

  /** How many variables are the written model's own. */
  public final int species;

  /** The species of whose steps the schemes must leave polynomials. */
  public final List<Integer> stored = new ArrayList<>();

  public final List<Supplied> supplied = new ArrayList<>();

  /** Small differences of species, which must have the tolerance themselves. */
  public final List<Probe> differences = new ArrayList<>();

  /**
   * The polynomials need come no nearer to the solution than this share, whatever the tolerance.
   */
  public double roughness;

  /** Whether an input can end a step before its stop. */
  public boolean holdsSteps;

  /** Whether an input must hear of every pulse. */
  public boolean hearsPulses;

  /** The pulses that come at random times, one bit each. */
  public long random;

  /** By pulse, the slot that counts its firings besides those of the event handler. */
  public final Map<Integer, Slot> counters = new HashMap<>();

  final List<String> nonNegative;
  final List<Limit> limits = new ArrayList<>();
  final List<List<Expr>> probes = new ArrayList<>();
  private final List<String> complaints = new ArrayList<>();
  private final List<ToIntFunction<Layout>> carried = new ArrayList<>();
  private final List<String> parameters;
  private Model model;

  public ExtendedModel(Model written) {
    model = written;
    species = written.species().size();
    nonNegative = written.nonNegative();
    parameters = new ArrayList<>(written.parameters());
  }

  /** As far as it has been extended. It keeps its chance, for further inputs to read. */
  public Model model() {
    return with(model.species(), model.equations(), model.pulses());
  }

  private Model with(List<String> variables, List<Expr> equations, List<Pulse> pulses) {
    return new Model(
        variables,
        equations,
        List.copyOf(parameters),
        model.period(),
        pulses,
        model.pests(),
        List.of(),
        model.history(),
        model.chance());
  }

  /** Adds a parameter that stays as it is once the solution has started. */
  public Slot parameter(String name) {
    parameters.add(name);
    return new Slot(Expr.symbol(name), parameters.size() - 1);
  }

  public Slot slot() {
    return parameter(Symbols.INPUT + parameters.size());
  }

  /** Lets the value of a slot go with a state into the next solution. */
  public Slot carried(Slot slot) {
    carried.add(layout -> layout.parameters + slot.parameter);
    return slot;
  }

  /** Whether a node is a series or a slot, which hold only up to some corner. */
  public static boolean isPiecewise(Expr node) {
    return node.op() == Op.SERIES
        || (node.op() == Op.SYMBOL && node.name().startsWith(Symbols.INPUT));
  }

  /** Adds a variable after the others, and returns its place. */
  public int variable(String name, Expr slope) {
    model =
        with(
            Stream.concat(model.species().stream(), Stream.of(name)).toList(),
            Stream.concat(model.equations().stream(), Stream.of(slope)).toList(),
            model.pulses());
    return model.species().size() - 1;
  }

  /** The same for one whose value goes with a state. It must never need an exponent. */
  public int carriedVariable(String name, Expr slope) {
    int variable = variable(name, slope);
    carried.add(layout -> variable);
    return variable;
  }

  /** The rows whose values a state carries. */
  int[] carriedRows(Layout layout) {
    return carried.stream().mapToInt(row -> row.applyAsInt(layout)).toArray();
  }

  public void setEquation(int variable, Expr slope) {
    List<Expr> equations = new ArrayList<>(model.equations());
    equations.set(variable, slope);
    model = with(model.species(), equations, model.pulses());
  }

  public void setPulse(int place, Pulse pulse) {
    List<Pulse> pulses = new ArrayList<>(model.pulses());
    pulses.set(place, pulse);
    model = with(model.species(), model.equations(), pulses);
  }

  public Probe probe(List<Expr> formulas) {
    probes.add(formulas);
    return new Probe(probes.size() - 1);
  }

  /** Has steps cut, and the inputs told, where a formula turns negative. */
  public void limit(Expr margin) {
    limits.add(new Limit(margin, -1));
  }

  /** Has a solution fail, with one of the {@link #complaint complaints}, where it does. */
  public void guard(Expr margin, int complaint) {
    limits.add(new Limit(margin, complaint));
  }

  /** Notes what an input may have to tell the user, and returns its number. */
  public int complaint(String words) {
    complaints.add(words);
    return complaints.size() - 1;
  }

  public String complaint(int number) {
    return complaints.get(number);
  }

  /** Those of the model, and of all that inputs have added. */
  public List<Expr> formulas() {
    List<Expr> all = model.allFormulas();
    limits.forEach(limit -> all.add(limit.margin));
    probes.forEach(all::addAll);
    return all;
  }

  /** Applies a rule to each of those. */
  public void rewrite(UnaryOperator<Expr> rule) {
    model = model.rewritten(rule);
    limits.replaceAll(limit -> new Limit(rule.apply(limit.margin), limit.complaint));
    probes.replaceAll(formulas -> formulas.stream().map(rule).toList());
  }
}
