package dev.strobe.engine.solver.delay;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.delay.DelayedTerms.Lookup;
import dev.strobe.engine.solver.method.Scheme;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/**
 * The past as an input, by the method of steps (Bellen and Zennaro, Numerical Methods for Delay
 * Differential Equations, 2003): a step reads the polynomials that earlier ones have left. This
 * class sees to the instants between steps, and {@link DelayStepper} to the steps.
 */
public final class MethodOfSteps implements SolverInput {
  /** Stands for a past that is just leaving 0, so that its scale is known. */
  private static final double TRACE = 0x1p-99;

  /** A varying lag has jumped if it differs by this share from what the last step has left. */
  private static final double JUMP = 1e-8;

  /** Reading one lag, and storing one species, each cost about so many operations a step. */
  private static final int LOOKUP = 400;

  final DelayedTerms terms;

  /** The longest that a delay has been. */
  final Slot longest;

  private final int overfull;
  private final int forgotten;

  public MethodOfSteps(ExtendedModel extended) {
    terms = new DelayedTerms(extended);
    longest = extended.carried(extended.slot());
    extended.holdsSteps = true;
    extended.hearsPulses = true;
    overfull =
        extended.complaint(
            String.format(
                Locale.ROOT,
                "the past within the longest delay is too rough to store in the limit of %,d pieces. Slow the fastest process of the delayed species, shorten the delay, or raise run.tolerance",
                History.mostPieces(terms.stored.length)));
    forgotten =
        extended.complaint(
            "a delay has grown so suddenly that it reads a past which is no longer kept. Give it a bound, as with min(30, ...)");
  }

  /** A state with the past that it carries. */
  public Past past(double[] parameters, State state) {
    return new Past(terms, parameters, state);
  }

  @Override
  public Memory newMemory(double[] parameters) {
    return new History(terms, parameters);
  }

  static History history(Lane lane) {
    return (History) Objects.requireNonNull(lane.solution.memory);
  }

  /** A step that is longer than a delay must be iterated, which pays only if it is much longer. */
  @Override
  public Program amended(Program decision, RegimeEquations equations) {
    Layout layout = equations.layout;
    Expr delay =
        Arrays.stream(terms.lookups)
            .map(lookup -> layout.now().minus(equations.now(lookup.when()).get(0)))
            .distinct()
            .reduce(Expr::min)
            .orElseThrow();
    Row row = new Row(layout.proposal);
    Expr proposal = decision.get(row);
    return decision.set(
        row, proposal.ifLess(delay.times(3), proposal.min(delay.times(0.95)), proposal));
  }

  @Override
  public Scheme.Plan around(Scheme.Plan inner, RegimeEquations equations) {
    return new Scheme.Plan(
        inner.cost() + (long) LOOKUP * (terms.lookups.length + terms.stored.length),
        compiler ->
            new DelayStepper(this, equations, compiler.lanes, inner.stepper().apply(compiler)));
  }

  @Override
  public void start(Lane lane, boolean carried) {
    History history = history(lane);
    // Until the past is there, a delay that reads it takes the present.
    for (Lookup lookup : terms.lookups) {
      lane.set(lookup.variable(), lane.get(terms.stored[lookup.stored()]));
      lane.set(
          lane.layout.exponents + lookup.variable(), lane.exponent(terms.stored[lookup.stored()]));
    }
    lane.prepare();
    for (int lag = 0; lag < terms.lookups.length; lag++) {
      then(lane, lag, lane.time());
    }
    double reach = history.reach(longest.get(lane) > 0 ? longest.get(lane) : lane.solution.end);
    history.inherit(lane.solution.start.past, reach, lane::get, lane::exponent);
    Pieces pieces = history.pieces;
    for (int of = 0; of < terms.stored.length; of++) {
      int i = terms.stored[of];
      if (pieces.value(pieces.last, of, pieces.start(pieces.last), lane.exponent(i))
          != lane.get(i)) {
        pieces.mark(pieces.last, of, 0);
      }
    }
    follow(lane, history.open(lane), true);
  }

  @Override
  public boolean arrive(Lane lane) {
    return follow(lane, history(lane).open(lane), false);
  }

  @Override
  public boolean afterPulse(Lane lane, int pulse) {
    History history = history(lane);
    double now = history.open(lane);
    boolean felt = false;
    for (int of = 0; of < terms.stored.length; of++) {
      history.pieces.mark(history.pieces.last, of, terms.afterPulse[pulse][of]);
    }
    for (int lag = 0; lag < terms.lookups.length; lag++) {
      felt |= terms.lookups[lag].varies() || history.delays[lag] <= Pieces.slack(now);
    }
    return felt && follow(lane, now, false);
  }

  /** The time that a lag reads now. */
  double then(Lane lane, int lag, double now) {
    Lookup lookup = terms.lookups[lag];
    if (!lookup.varies()) {
      return now - history(lane).delays[lag];
    }
    lookup.when().evaluate(lane);
    double then = lookup.when().value(lane, 0);
    longest.set(lane, now - then > longest.get(lane) ? now - then : longest.get(lane));
    return then;
  }

  /** The piece that it goes on to read. A varying lag is told only once it is past a joint. */
  int piece(History history, int lag, double now, double then) {
    return history.find(lag, terms.lookups[lag].varies() ? then : then + Pieces.slack(now));
  }

  /**
   * The order of the lowest derivative that jumps in what a lag reads now. The jump is passed on to
   * the present.
   */
  int echo(Pieces pieces, Lookup lookup, int piece, double now, double then) {
    double near = lookup.varies() ? 16 * Pieces.slack(now + Math.abs(then)) : Pieces.slack(now);
    int order =
        pieces.start(piece) >= then - near
            ? pieces.order(piece, lookup.stored())
            : DelayedTerms.SMOOTH;
    passOn(pieces, lookup, order);
    return order;
  }

  private void passOn(Pieces pieces, Lookup lookup, int order) {
    for (int of = 0; of < terms.stored.length && order < terms.deepest; of++) {
      pieces.mark(pieces.last, of, order + lookup.afterEcho()[of]);
    }
  }

  /** Values that go on smoothly are left alone, since their rounding could flip a condition. */
  private boolean follow(Lane lane, double now, boolean all) {
    History history = history(lane);
    Pieces pieces = history.pieces;
    if (history.isOverfull()) {
      lane.solution.fail(overfull);
    }
    boolean any = false;
    for (int lag = 0; lag < terms.lookups.length; lag++) {
      Lookup lookup = terms.lookups[lag];
      if (any && lookup.varies()) {
        lane.prepare();
      }
      double then = then(lane, lag, now);
      int piece = piece(history, lag, now, then);
      int order = all ? DelayedTerms.SMOOTH : echo(pieces, lookup, piece, now, then);
      double held = lane.get(lookup.variable());
      if (!all && lookup.varies()) {
        if (then < pieces.start(pieces.first) && !history.beginsConstant(lookup.stored())) {
          lane.solution.fail(forgotten);
        }
        double value = pieces.value(piece, lookup.stored(), then, lane.exponent(lookup.variable()));
        order = Math.abs(value - held) > JUMP * Math.abs(value) ? 0 : order;
        passOn(pieces, lookup, order);
      }
      if (all || lookup.jumpsAt(order) || (order < DelayedTerms.SMOOTH && held == 0)) {
        read(lane, pieces, lookup, piece, Math.max(then, pieces.start(piece)));
        any = true;
      }
    }
    return any;
  }

  private static void read(Lane lane, Pieces pieces, Lookup lookup, int piece, double then) {
    int of = lookup.stored();
    double exponent = pieces.exponent(piece, of);
    double trace =
        pieces.isAbsent(piece, of) ? 0 : TRACE * pieces.data[pieces.coefficients(piece, of) + 1];
    put(lane, lookup.variable(), pieces.value(piece, of, then, exponent), trace, exponent);
    if (lookup.slope() >= 0) {
      put(lane, lookup.slope(), pieces.slope(piece, of, then, exponent), trace, exponent);
    }
  }

  private static void put(Lane lane, int variable, double mantissa, double trace, double exponent) {
    lane.set(variable, mantissa == 0 ? trace : mantissa);
    lane.set(lane.layout.exponents + variable, exponent);
  }
}
