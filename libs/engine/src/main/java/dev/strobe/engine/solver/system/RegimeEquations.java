package dev.strobe.engine.solver.system;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The smooth equations of one regime, tied to rows, from which a scheme and the inputs write the
 * programs of its step.
 */
public final class RegimeEquations {
  /** Of the polynomial of one step. */
  public static final int COEFFICIENTS = 8;

  public final PreparedModel system;

  /** The equations that the steps follow. */
  public final Model model;

  public final List<EventIndicator> indicators;
  public final Layout layout;
  public final Symbols symbols;
  public final Slopes slopes;
  final Evaluators evaluators;
  public final List<Program> evaluatorPrograms;
  public final @Nullable TimedPulses timedPulses;

  /** For each stored species, the rows in which a scheme leaves its polynomial over the step. */
  public final List<List<Row>> polynomials = new ArrayList<>();

  private final Hoisted perLane;

  public RegimeEquations(PreparedModel system, Model model, List<EventIndicator> indicators) {
    this.system = system;
    this.model = model;
    this.indicators = indicators;
    layout = system.newLayout();
    symbols = new Symbols(model, layout, system);
    slopes = new Slopes(model, layout, symbols, indicators);
    evaluators = new Evaluators(system, layout, symbols, indicators, slopes);
    perLane = new Hoisted(layout, symbols.steady());
    evaluatorPrograms = evaluators.all.stream().map(each -> perLane.from(each.program)).toList();
    timedPulses = TimedPulses.suit(system) ? new TimedPulses(this) : null;
    system.extended.stored.forEach(species -> polynomials.add(reserve(COEFFICIENTS)));
  }

  /** Ends a step's proposal: gives the variables that inputs supply their values there. */
  public Program suppliedEnds() {
    Program ends = new Program();
    Expr time = Layout.read(layout.time).plus(Layout.read(layout.step));
    for (ExtendedModel.Supplied each : system.extended.supplied) {
      Expr value = symbols.withinStep(List.of(symbols.species.get(each.variable()))).get(0);
      ends.set(
          new Row(layout.row(Layout.PROPOSED, each.variable())),
          symbols.bind(value, Layout.PROPOSED, time));
    }
    return hoist(ends);
  }

  /** Takes so many further rows. */
  public List<Row> reserve(int count) {
    int first = layout.reserve(count);
    return IntStream.range(first, first + count).mapToObj(Row::new).toList();
  }

  /** The formulas of a probe as plain numbers, in the symbols of the mantissas and of time. */
  public List<Expr> unbound(ExtendedModel.Probe probe) {
    return system.probes.get(probe.index()).stream().map(symbols::plain).toList();
  }

  /** The same at the start of a step. */
  public List<Expr> now(ExtendedModel.Probe probe) {
    return symbols.bind(unbound(probe), Layout.CURRENT, layout.now());
  }

  /** Numbers with the signs that those have, however far below the smallest double they lie. */
  public List<Expr> signs(ExtendedModel.Probe probe) {
    List<Expr> bodies =
        system.probes.get(probe.index()).stream()
            .map(each -> symbols.inStep.of(each).body())
            .toList();
    return symbols.bind(bodies, Layout.CURRENT, layout.now());
  }

  /** The program, with all that depends only on parameters and scales left to {@link #prepare}. */
  public Program hoist(Program program) {
    return perLane.from(program);
  }

  /** The symbols that change only when a lane is prepared, those hoisted so far included. */
  public List<Expr> constants() {
    return perLane.symbols();
  }

  /** What runs when a lane is loaded or rescaled. It is complete once all plans have been made. */
  public Program prepare() {
    return perLane.program();
  }
}
