package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import java.util.Arrays;

/**
 * Keeps the indicators' sides up to date at an instant, and tells which pulses' conditions have
 * turned true there. Sets of pulses are bits.
 */
final class ConditionTracker {
  private final PreparedModel system;
  private final Layout layout;
  private final Switching switching;
  private final double[] before;
  private long crossed;
  private long carried;
  private long moved;

  ConditionTracker(PreparedModel system, Switching switching) {
    this.system = system;
    this.layout = system.layout;
    this.switching = switching;
    this.before = new double[system.indicators.length];
  }

  /** Sets the sides for a solution's start, and returns the pulses whose conditions hold. */
  long atStart(Lane lane, long reversed) {
    for (int k = 0; k < system.indicators.length; k++) {
      lane.set(layout.sides + k, keepsSide(system.indicators[k]) ? 1 : -1);
    }
    long holding = judgeAll(lane);
    for (int k = 0; k < system.firstSwitch; k++) {
      EventIndicator indicator = system.indicators[k];
      if ((reversed >>> indicator.index() & 1) != 0) {
        lane.set(layout.sides + k, -lane.get(layout.sides + k));
      }
      holding |=
          system.hasSwitches() && indicator.holds(switching.passing(k))
              ? 1L << indicator.index()
              : 0;
    }
    return holding;
  }

  /** Marks the conditions that a solution which starts from here would take for their opposite. */
  void atEnd(Lane lane) {
    evaluate(lane);
    for (int k = 0; k < system.firstSwitch; k++) {
      double side = lane.get(layout.sides + k);
      lane.set(
          layout.sides + k,
          system.indicators[k].holds(value(lane, k)) == side > 0 ? side : 2 * side);
    }
  }

  /**
   * Sees to an instant that the flow has come to, and returns the pulses that are due.
   *
   * @param found the pulses whose conditions the last step has made true
   */
  long onArrival(Lane lane, long found) {
    carried = 0;
    if (!system.hasSwitches()) {
      crossed = found == 0 ? 0 : found | judgeAll(lane);
      return crossed;
    }
    switching.arrive(lane);
    crossed = 0;
    for (int k = 0; k < system.indicators.length && !lane.solution.isOver(); k++) {
      EventIndicator indicator = system.indicators[k];
      boolean isPulse = indicator.kind() == EventIndicator.Kind.PULSE;
      if (switching.affects(lane, k)) {
        carried |= isPulse ? turn(lane, k, switching.passing(k)) : 0;
        carried |= turn(lane, k, switching.level(lane, k));
      } else if (isPulse && (found >>> indicator.index() & 1) != 0) {
        lane.set(layout.sides + k, 1);
        crossed |= 1L << indicator.index();
      }
    }
    return crossed | carried;
  }

  /** Of the pulses due on arrival, those whose own conditions the flow has crossed; told once. */
  long takeCrossed() {
    long taken = crossed;
    crossed = 0;
    return taken;
  }

  /** The same for those that a switch has set off. */
  long takeCarried() {
    long taken = carried;
    carried = 0;
    return taken;
  }

  /** Judges every indicator anew, and returns the pulses whose conditions turned true. */
  private long judgeAll(Lane lane) {
    Arrays.fill(before, Double.NaN);
    return afterJump(lane);
  }

  /** Notes the functions before the state jumps. */
  void remember(Lane lane) {
    evaluate(lane);
    Arrays.setAll(before, k -> value(lane, k));
  }

  /** A function that a jump left alone keeps its side, which rounding of the time cannot flip. */
  long afterJump(Lane lane) {
    evaluate(lane);
    long due = 0;
    moved = 0;
    for (int k = 0; k < system.indicators.length; k++) {
      double value = value(lane, k);
      if (value != before[k]) {
        moved |= k < system.firstSwitch ? 1L << system.indicators[k].index() : 0;
        due |= turn(lane, k, value);
      }
    }
    return due;
  }

  /** The pulses whose conditions the latest jump has changed in value. */
  long moved() {
    return moved;
  }

  /** Gives an indicator the side of a value, and returns its pulse if that is now due. */
  private long turn(Lane lane, int k, double value) {
    EventIndicator indicator = system.indicators[k];
    boolean holds = indicator.holds(value);
    if (indicator.kind() == EventIndicator.Kind.GUARD && !holds && !lane.solution.isOver()) {
      lane.solution.fail(indicator.index());
    }
    if (keepsSide(indicator) || holds == lane.get(layout.sides + k) > 0) {
      return 0;
    }
    lane.set(layout.sides + k, holds ? 1 : -1);
    if (indicator.kind() == EventIndicator.Kind.LEVEL && lane.solution.observer != null) {
      lane.solution.observer.crossed(indicator.index(), holds, lane.view);
    }
    return indicator.kind() == EventIndicator.Kind.PULSE && holds ? 1L << indicator.index() : 0;
  }

  /** These are true for as long as the solution goes on. */
  private static boolean keepsSide(EventIndicator indicator) {
    return indicator.staysTrue() || indicator.kind() == EventIndicator.Kind.SIGN;
  }

  /** Whether a pulse has a condition, and it is true. */
  boolean holds(Lane lane, int pulse) {
    return (system.conditional >>> pulse & 1) != 0 && lane.get(layout.sides + placeOf(pulse)) > 0;
  }

  /** Whether a pulse's own jump, the latest, has lowered its condition and left it true. */
  boolean fellShort(Lane lane, int pulse) {
    return holds(lane, pulse) && value(lane, placeOf(pulse)) < before[placeOf(pulse)];
  }

  private int placeOf(int pulse) {
    return Long.bitCount(system.conditional & ((1L << pulse) - 1));
  }

  private void evaluate(Lane lane) {
    if (system.hasSwitches()) {
      lane.evaluators.surfaces.evaluate(lane);
    } else {
      lane.evaluate(lane.evaluators.indicatorValues);
    }
  }

  private double value(Lane lane, int k) {
    return system.hasSwitches()
        ? switching.level(lane, k)
        : lane.evaluators.indicatorValues.mantissa(lane, 2 * k);
  }
}
