package dev.strobe.engine.solver.system;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The pulses of a regular calendar as one program, for all lanes at once. A lane that has only come
 * to its stop is pulsed and aimed at the next, with the bits that the event handler would give it.
 * One that a pulse would take out of its scale, or to 0 or below, is left to that handler.
 */
public final class TimedPulses {
  /** The first of a row for each pulse, with its offset in the period. */
  public final int offsets;

  public final int length;

  /** How many periods are over. */
  public final int period;

  /** The program leaves a lane alone once so many are. */
  public final int lastPeriod;

  /** The count of steps at the period's start. */
  public final int periodSteps;

  public final Program program;
  public final int operations;

  private final Layout layout;

  /** Above 0 if the lane must be left alone. */
  private Expr objections;

  TimedPulses(RegimeEquations equations) {
    layout = equations.layout;
    Evaluators.Jump[] jumps = equations.evaluators.jumps;
    offsets = layout.reserve(jumps.length);
    length = layout.reserve(1);
    period = layout.reserve(1);
    lastPeriod = layout.reserve(1);
    periodSteps = layout.reserve(1);

    Expr stop = read(layout.stop);
    objections = read(period).ifLess(read(lastPeriod), read(layout.attention).plus(-1).abs(), ONE);
    Map<Expr, Expr> changed = new LinkedHashMap<>();
    Expr later = read(length);
    Expr first = read(length);
    for (int pulse = 0; pulse < jumps.length; pulse++) {
      Expr offset = read(offsets + pulse);
      fire(jumps[pulse], offset.minus(stop).abs(), changed);
      later = stop.ifLess(offset, offset.ifLess(later, offset, later), later);
      first = offset.ifLess(first, offset, first);
    }
    Expr next = stop.ifLess(read(length), later, first);
    changed.put(read(layout.stop), next);
    changed.put(read(layout.notice), next);
    changed.put(read(layout.attention), ZERO);
    Expr over = read(period).plus(1);
    atPeriodEnd(period, over, changed);
    atPeriodEnd(layout.origin, over.times(read(length)), changed);
    atPeriodEnd(layout.offset, ZERO, changed);
    atPeriodEnd(periodSteps, read(layout.steps), changed);

    Program masked = new Program();
    changed.forEach((row, value) -> masked.set(Row.of(row), ZERO.ifLess(objections, row, value)));
    program = equations.hoist(masked);
    operations = program.operations();
  }

  /** Whether every event of a model is a pulse at a phase of its period, on the state alone. */
  static boolean suit(PreparedModel system) {
    return system.isPlain
        && system.model.period() != null
        && system.layout.columns == 0
        && !system.extended.hearsPulses
        && system.model.pulses().stream()
            .allMatch(
                pulse ->
                    pulse.timing() instanceof Pulse.Phase phase
                        && !phase.hasOwnCalendar()
                        && pulse.inspection() == null);
  }

  /** Adds a pulse, which fires where its distance from the stop is 0. */
  private void fire(Evaluators.Jump jump, Expr distance, Map<Expr, Expr> changed) {
    List<Expr> values = Expr.substitute(jump.values().parts, changed);
    Expr unfit = ZERO;
    for (int k = 0; k < jump.targets().length; k++) {
      Expr species = read(jump.targets()[k]);
      Expr mantissa = values.get(2 * k);
      Expr exponent = read(layout.exponents + jump.targets()[k]);
      if (!values.get(2 * k + 1).equals(exponent)) {
        unfit = unfit.plus(values.get(2 * k + 1).minus(exponent).abs());
      }
      unfit = mantissa.ifLess(number(ScaledNumbers.LARGE), unfit, ONE);
      unfit = number(ScaledNumbers.SMALL).ifLess(mantissa, unfit, ONE);
      changed.put(species, ZERO.ifLess(distance, changed.getOrDefault(species, species), mantissa));
    }
    objections = ZERO.ifLess(distance, objections, unfit.ifLess(ONE, objections, ONE));
  }

  private void atPeriodEnd(int row, Expr value, Map<Expr, Expr> changed) {
    changed.put(read(row), read(layout.stop).ifLess(read(length), read(row), value));
  }
}
