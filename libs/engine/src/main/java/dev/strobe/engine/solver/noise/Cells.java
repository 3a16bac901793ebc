package dev.strobe.engine.solver.noise;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Probe;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the cells of time within which the Brownian motions are straight. Each is the longest
 * cell, halved as often as the state at its start asks for. It depends on nothing later, so the
 * choice brings no bias.
 */
final class Cells {
  /** A cell is at most this share of the fastest process, of a period, and of the run. */
  static final double OF_PROCESS = 1.0 / 16;

  private static final double OF_PERIOD = 1.0 / 16;
  private static final double OF_RUN = 1.0 / 128;

  /** A process may shorten the cells so many times; one that the noise hardly moves, so many. */
  private static final double FOR_PROCESS = 0x1p14;

  private static final double FOR_QUIET_PROCESS = 0x1p8;

  /** The noise hardly moves a species whose variance, over its square, it keeps below this. */
  private static final double QUIET = 1e-4;

  /** Cells are so many times shorter still beside a threshold, and beside a pulse or a root's 0. */
  private static final double AT_THRESHOLD = 0x1p8;

  private static final double AT_STOP = 0x1p5;

  /** A barrier is near within so many variances of a cell: four deviations. */
  static final double NEAR = 16;

  /** Lengths are counted in units, of which the longest cell has so many. */
  private static final double UNITS = FOR_PROCESS * AT_THRESHOLD;

  /**
   * The program that moves lanes on to their next cells.
   *
   * @param fresh above 0 in a lane that it moves on
   * @param size then holds the cell's length in longest cells; 0 in the other lanes
   * @param before holds the longest cells before the period
   * @param middle holds those from there to the cell's middle
   */
  record Choice(Program program, Expr fresh, Row size, Row before, Row middle) {}

  final Slot longest;

  /** The present cell, which lies in the period that starts at its origin. */
  final Slot end;

  final Slot width;

  /** The shortest so far, but for those beside pulses and barriers. */
  final Slot shortest;

  private final Slot origin;
  private final RandomRuns runs;
  private final double length;

  /** In turn, the rate of a process, and the variance over the square of its species. */
  private final Probe processes;

  private final int processCount;

  /** For each condition, in turn: its variance over its square, and how fast it nears 0. */
  private final Probe thresholds;

  Cells(ExtendedModel extended, RandomRuns runs, Model written) {
    this.runs = runs;
    Model model = extended.model();
    Chance chance = RootedSource.clamped(RandomRuns.chanceOf(extended), model);
    length = chance.length();
    longest = extended.carried(extended.parameter("#longest cell"));
    end = extended.carried(extended.slot());
    width = extended.carried(extended.slot());
    shortest = extended.carried(extended.slot());
    origin = extended.carried(extended.slot());
    List<Expr> rates = Processes.of(model, chance, written);
    processes = extended.probe(rates);
    processCount = rates.size() / 2;
    List<Expr> barriers = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      if (pulse.timing() instanceof Pulse.When when) {
        Expr excess = when.excess();
        barriers.add(chance.variance(excess).over(excess.times(excess)));
        barriers.add(model.rateOf(excess).negated().over(excess));
      }
    }
    thresholds = extended.probe(barriers);
  }

  /** The longest cell follows from the calendar and the run or, with neither, from the start. */
  void start(Lane lane) {
    double period = lane.solution.calendar.length;
    double wanted = Math.min(OF_PERIOD * period, OF_RUN * length);
    if (!Double.isFinite(wanted)) {
      processes.evaluate(lane);
      double fastest =
          IntStream.range(0, processCount)
              .mapToDouble(
                  k ->
                      Math.min(
                          processes.value(lane, 2 * k), processes.value(lane, 2 * k + 1) / QUIET))
              .filter(rate -> rate > 0 && Double.isFinite(rate))
              .max()
              .orElse(1);
      wanted = OF_PROCESS / fastest;
    }
    double unit = Double.isFinite(period) ? period : 1;
    longest.set(lane, Math.scalb(unit, Math.getExponent(wanted / unit)));
    origin.set(lane, -1);
    shortest.set(lane, Double.MAX_VALUE);
  }

  boolean isAtEnd(Column lane) {
    double from = lane.get(lane.layout.origin);
    return from == origin.get(lane) && StepControl.reach(from, lane.offset()) >= end.get(lane);
  }

  /** The nearness of each root is the variance of the distance from its 0, over its square. */
  Choice choose(RegimeEquations equations, List<Expr> roots) {
    Layout layout = equations.layout;
    Expr moved = read(layout.origin).minus(origin.read(layout)).abs();
    Expr reach = StepControl.reach(read(layout.origin), read(layout.offset));
    Expr fresh = ZERO.ifLess(moved, ONE, reach.ifLess(end.read(layout), ZERO, ONE));
    Expr inLongest = Expr.of(Op.EXP2, runs.halvings.read(layout).negated()).times(1 / UNITS);
    Expr unit = longest.read(layout).times(inLongest);
    Expr perUnit = ONE.over(unit);
    Expr passed = rounded(ZERO.ifLess(moved, read(layout.offset), end.read(layout)).times(perUnit));

    // A time as units, of the cells that no halving has changed.
    Expr perTime = number(UNITS).over(longest.read(layout));
    Expr usual =
        wholePower(
            within(
                perTime.times(OF_PROCESS * (1 + 1e-9)).over(fastest(equations)),
                number(UNITS / FOR_PROCESS),
                number(UNITS)));
    List<Expr> conditions = equations.now(thresholds);
    Expr toStop = read(layout.stop).times(perUnit).minus(passed).plus(0.25);
    Expr units = within(toStop, usual.times(1 / AT_STOP), usual);
    units = shortened(units, perUnit, everyOther(conditions, 1), usual.times(1 / AT_STOP));
    units = shortened(units, perTime.times(1 / NEAR), roots, usual.times(1 / AT_STOP));
    units =
        shortened(
            units,
            perTime.times(1 / NEAR),
            everyOther(conditions, 0),
            usual.times(1 / AT_THRESHOLD));
    units = within(wholePower(units), ONE, lowestBit(passed));

    List<Row> rows = equations.reserve(3);
    Expr ends = ZERO.ifLess(fresh, passed.plus(units).times(unit), end.read(layout));
    Program program =
        new Program()
            .set(end.row(layout), ends)
            .set(width.row(layout), ZERO.ifLess(fresh, units.times(unit), width.read(layout)))
            .set(origin.row(layout), read(layout.origin))
            .set(
                shortest.row(layout),
                ZERO.ifLess(
                    fresh, lesser(usual.times(unit), shortest.read(layout)), shortest.read(layout)))
            .set(new Row(layout.limit), lesser(ends, read(layout.limit)))
            .set(
                rows,
                List.of(
                    units.times(inLongest).times(fresh),
                    rounded(read(layout.origin).times(ONE.over(longest.read(layout)))),
                    units.fma(number(0.5), passed).times(inLongest)));
    return new Choice(program, fresh, rows.get(0), rows.get(1), rows.get(2));
  }

  /**
   * A process that is too fast for its quiet species to be worth resolving is left to the scheme.
   */
  private Expr fastest(RegimeEquations equations) {
    List<Expr> values = equations.now(processes);
    Expr tooFast = number(OF_PROCESS * FOR_QUIET_PROCESS).over(longest.read(equations.layout));
    List<Expr> rates = new ArrayList<>();
    for (int k = 0; k < values.size(); k += 2) {
      Expr rate = values.get(k);
      rates.add(
          rate.ifLess(tooFast, rate, rate.times(QUIET).ifLess(values.get(k + 1), rate, ZERO)));
    }
    return greatest(rates);
  }

  /** No more than a length over the greatest of some rates, unless that is below a least. */
  private static Expr shortened(Expr units, Expr length, List<Expr> rates, Expr least) {
    Expr rate = greatest(rates);
    return rate.is(0) ? units : lesser(units, within(length.over(rate), least, number(UNITS)));
  }

  private static List<Expr> everyOther(List<Expr> values, int first) {
    return IntStream.range(0, values.size() / 2).mapToObj(k -> values.get(2 * k + first)).toList();
  }

  /** At least 0. What is no number is left out. */
  static Expr greatest(List<Expr> values) {
    return values.stream().reduce(ZERO, (most, value) -> most.ifLess(value, value, most));
  }

  private static Expr lesser(Expr a, Expr b) {
    return a.ifLess(b, a, b);
  }

  private static Expr within(Expr value, Expr low, Expr high) {
    return value.ifLess(low, low, lesser(value, high));
  }

  private static Expr rounded(Expr value) {
    return value.plus(0x1.8p52).plus(-0x1.8p52);
  }

  /** The greatest power of 2 that is no larger. */
  private static Expr wholePower(Expr value) {
    return Expr.of(Op.SHIFT_LEFT, 52, Expr.of(Op.SHIFT_RIGHT, 52, value));
  }

  /** The greatest power of 2 that divides a whole number: the longest cell that can start there. */
  private static Expr lowestBit(Expr whole) {
    Expr bits = whole.plus(0x1.4p52);
    Expr mask = Expr.of(Op.XOR, Expr.of(Op.XOR, bits, bits.plus(-1)), number(0x1p52));
    return mask.plus(1 - 0x1p52).times(0.5);
  }
}
