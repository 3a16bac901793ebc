package dev.strobe.engine.solver.lanes;

import dev.strobe.engine.solver.calendar.Calendar;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.TimedPulses;

/**
 * Keeps solutions' calendars in the rows that {@link TimedPulses} works on, for as long as nothing
 * else looks at them.
 */
record CalendarRows(TimedPulses rows) {

  /** Before a lane steps on. Returns whether its pulses may fire without the event handler. */
  boolean write(Lane lane) {
    Solution solution = lane.solution;
    Calendar calendar = solution.calendar;
    boolean unattended =
        solution.observer == null
            && !(solution.hasExponents && lane.system.hasInflows)
            && calendar.period < calendar.periodsBeforeEnd()
            && calendar.isRegular();
    lane.set(rows.lastPeriod, unattended ? calendar.periodsBeforeEnd() : -1);
    lane.set(rows.period, (double) calendar.period);
    if (unattended) {
      lane.set(rows.length, calendar.length);
      lane.set(rows.periodSteps, solution.budgetSteps);
      for (int pulse = 0; pulse < lane.evaluators.jumps.length; pulse++) {
        lane.set(rows.offsets + pulse, calendar.offsetOfPulse(pulse));
      }
    }
    return unattended;
  }

  /** Brings the solution up to date with what has fired since. */
  void read(Lane lane) {
    Solution solution = lane.solution;
    solution.budgetSteps = lane.get(rows.periodSteps);
    solution.calendar.skipTo(
        (long) lane.get(rows.period), lane.get(lane.layout.stop), solution.firings);
  }
}
