package dev.strobe.engine.solver.events;

import dev.strobe.engine.expression.TimeSeries;
import dev.strobe.engine.solver.calendar.Calendar;
import dev.strobe.engine.solver.calendar.SeriesPosition;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Rescaling;
import dev.strobe.engine.solver.system.LockedSeries;
import dev.strobe.engine.solver.system.PreparedModel;

/** Gives a lane the present piece of each measured series, at its start and at each corner. */
record SeriesCorners(PreparedModel system, ConditionTracker conditions, Switching switching) {

  /** For a lane that has its time, and is yet to be prepared. */
  void start(Lane lane) {
    SeriesPosition[] positions = lane.solution.calendar.positions;
    for (int s = 0; s < positions.length; s++) {
      load(lane, s, positions[s]);
    }
  }

  /** At a stop of the calendar. Returns the pulses whose conditions a jump has made true. */
  long arrive(Lane lane) {
    Calendar calendar = lane.solution.calendar;
    boolean passed = false;
    boolean jumped = false;
    for (SeriesPosition position : calendar.positions) {
      boolean reached = calendar.passCorner(position, lane.offset());
      passed |= reached;
      jumped |= reached && position.series.jumpsAt(position.piece());
    }
    if (!passed) {
      return 0;
    }
    tellObserver(lane, true);
    if (jumped) {
      conditions.remember(lane);
    }
    start(lane);
    Rescaling.rescale(lane);
    if (system.hasSwitches() && (jumped || !lane.solution.sliding.isEmpty())) {
      switching.place(lane);
    } else if (lane.solution.hasExponents) {
      Rescaling.followInflows(lane);
    }
    tellObserver(lane, false);
    // Where a series only bends, the sides stand: the rounding of its value must not flip them.
    return jumped ? conditions.afterJump(lane) : 0;
  }

  private static void tellObserver(Lane lane, boolean before) {
    Observer observer = lane.solution.observer;
    if (observer != null) {
      observer.atCorner(lane.view, before);
    }
  }

  private void load(Lane lane, int index, SeriesPosition position) {
    int row =
        system.layout.parameters + lane.solution.parameters.length + LockedSeries.ROWS * index;
    TimeSeries series = position.series;
    double since = series.startOf(position.piece());
    // On a corner, the lane's own time gives the row's value to the last bit.
    double now = lane.get(system.layout.origin) + lane.offset();
    lane.set(row, series.valueOf(position.piece()));
    lane.set(row + 1, series.slopeOf(position.piece()));
    lane.set(row + 2, Math.abs(now - since) <= 0x1p-49 * now ? now : since);
  }
}
