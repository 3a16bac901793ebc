package dev.strobe.engine.solver.jumps;

import dev.strobe.engine.expression.Draws;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.noise.RandomNumbers;
import dev.strobe.engine.solver.noise.RandomRuns;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The times of one pulse whose rate may read anything. It fires when the integral of its rate
 * reaches an exponential draw. What is left of the draw is a further variable, so the scheme
 * follows the rate to its tolerance, and the firing is found like any other crossing.
 */
public final class Hazard implements SolverInput {
  /** The pulse's condition must turn false before it can turn true again. */
  private static final double LEAST_DRAW = 1e-12;

  private final RandomRuns runs;
  private final int pulse;
  private final long name;
  private final Slot turns;

  /** It holds 1 more than is left, so that its error counts in absolute terms. */
  private final int variable;

  private Hazard(ExtendedModel extended, RandomRuns runs, int pulse, Expr rate) {
    this.runs = runs;
    this.pulse = pulse;
    Pulse written = extended.model().pulses().get(pulse);
    name = ~RandomNumbers.of(written.name());
    turns = extended.carried(extended.slot());
    String wait = "the wait for " + written.name();
    variable = extended.carriedVariable(wait, rate.negated());
    Pulse.When over = new Pulse.When(Expr.ONE.minus(Expr.symbol(wait)), false);
    extended.setPulse(pulse, new Pulse(written.name(), over, written.set(), written.inspection()));
    extended.random |= 1L << pulse;
    extended.hearsPulses = true;
    if (!extended.model().isConstant(rate)) {
      extended.guard(withMargin(rate), complaint(extended, written));
    }
  }

  /** One for each pulse at random times that no other input has taken. */
  public static List<SolverInput> in(ExtendedModel extended, RandomRuns runs) {
    List<SolverInput> all = new ArrayList<>();
    List<Pulse> pulses = extended.model().pulses();
    for (int p = 0; p < pulses.size(); p++) {
      Expr rate = RandomRuns.chanceOf(extended).rates().get(pulses.get(p).name());
      if (rate != null && (extended.random >>> p & 1) == 0) {
        all.add(new Hazard(extended, runs, p, rate));
      }
    }
    return all;
  }

  /** A rate that only touches 0, such as {@code 1 + sin(t)}, stays above it with this margin. */
  static Expr withMargin(Expr rate) {
    Expr size =
        rate.fold(
            (node, sizes) ->
                switch (node.op()) {
                  case ADD, SUB, MIN, MAX -> sizes.get(0).plus(sizes.get(1));
                  case IF_LESS -> node.arg(0).ifLess(node.arg(1), sizes.get(2), sizes.get(3));
                  case MUL, FMA -> node.with(sizes);
                  case NEG -> sizes.get(0);
                  case DIV -> sizes.get(0).over(node.arg(1).abs());
                  case SERIES -> Expr.number(Math.abs(node.series().extent().getMax()));
                  default -> node.abs();
                });
    Set<Op> cancelling = Set.of(Op.SUB, Op.SIN, Op.COS, Op.SERIES);
    return rate.has(node -> cancelling.contains(node.op())) ? rate.plus(size.times(0x1p-36)) : rate;
  }

  static int complaint(ExtendedModel extended, Pulse pulse) {
    return extended.complaint(
        "the rate of the pulse "
            + pulse.name()
            + " is negative, or has no finite value. If it should stop at 0, write max(0, ...)");
  }

  @Override
  public void start(Lane lane, boolean carried) {
    if (!carried) {
      long key = RandomNumbers.key(runs.key(lane, name), -1);
      lane.set(
          variable,
          1
              + Math.max(
                  LEAST_DRAW,
                  runs.draw(Draws.Standard.EXPONENTIAL, lane, key, (long) turns.get(lane))));
    }
  }

  @Override
  public boolean afterPulse(Lane lane, int fired) {
    if (fired == pulse) {
      turns.set(lane, turns.get(lane) + 1);
      start(lane, false);
    }
    return false;
  }
}
