package dev.strobe.engine.solver;

/** What happens when time stands still: a track's start, its stops, its pulses and its end. */
final class Instants {
  private final Flow flow;
  private final Layout layout;
  private final Pulses pulses;

  Instants(Flow flow) {
    this.flow = flow;
    this.layout = flow.layout;
    this.pulses = new Pulses(flow);
  }

  void start(Lane lane) {
    Track track = lane.track;
    State start = track.start;
    Calendar calendar = track.calendar;
    track.status = Track.Status.UNDER_WAY;
    track.budgetTime = start.time();
    for (int k = 0; k < track.parameters.length; k++) {
      lane.set(layout.parameters + k, track.parameters[k]);
    }
    for (int i = 0; i < layout.species; i++) {
      lane.set(i, start.mantissas[i]);
      lane.set(layout.exponents + i, start.exponents[i]);
    }
    for (int k = 0; k < flow.watches.length; k++) {
      lane.set(layout.sides + k, -1);
    }
    lane.set(layout.origin, calendar.origin());
    lane.set(layout.offset, start.clock.offset());
    lane.set(layout.proposal, start.clock.proposal());

    if (track.frame != null) {
      track.frame.begin(lane);
    }
    Scales.renew(lane);
    long holding = flow.watches.length == 0 ? 0 : pulses.lookAround(lane);
    if (start.clock.isStart() && !calendar.endsBy(0)) {
      calendar.opening |= holding | calendar.datesDue(0);
      lane.set(layout.proposal, Math.min(calendar.plan(), 1) / 16);
    }
    leave(lane, false);
  }

  /** The pulses that a crossing sets off: its own, and those of conditions that turned with it. */
  long triggered(Lane lane, int trigger) {
    long pending = pulses.lookAround(lane);
    return pending | 1L << flow.watches[trigger].index();
  }

  /** The lane has come to the calendar's stop. */
  void arrive(Lane lane, long triggered, int trigger) {
    Track track = lane.track;
    Calendar calendar = track.calendar;
    long pending = triggered | calendar.arrive();
    if (!calendar.isPeriodOver()) {
      interrupt(lane, pending, trigger);
      return;
    }
    // The next period's start is this same instant, so its pulses take their places in the list.
    long opening = calendar.atPhaseZero(calendar.period + 1);
    if (opening != 0 && pending != 0 && !(track.endsRun && calendar.endsBy(calendar.length))) {
      long early = opening & (Long.highestOneBit(pending) - 1);
      pending |= early;
      opening &= ~early;
    }
    if (pending != 0) {
      pulses.fire(lane, pending, trigger);
    }
    calendar.beginPeriod(opening);
    lane.set(layout.origin, calendar.origin());
    lane.set(layout.offset, 0);
    track.budgetSteps = lane.get(layout.steps);
    if (track.observer != null && !track.isOver()) {
      track.observer.periodEnded(lane.moment);
    }
    leave(lane, pending != 0);
  }

  /** Pulses fire within a period. */
  void interrupt(Lane lane, long pending, int trigger) {
    if (pending != 0) {
      pulses.fire(lane, pending, trigger);
    }
    leave(lane, pending != 0);
  }

  /** Sets the offset that the lane steps to. */
  void aim(Lane lane, double stop) {
    Observer observer = lane.track.observer;
    lane.set(layout.stop, stop);
    lane.set(
        layout.notice,
        observer == null
            ? stop
            : Math.min(stop, lane.track.calendar.offsetOf(observer.nextSample())));
  }

  /** Ends the track here, or opens the way on. */
  private void leave(Lane lane, boolean pulsed) {
    Track track = lane.track;
    Calendar calendar = track.calendar;
    double offset = lane.offset();
    boolean ends = calendar.endsBy(offset);
    boolean opens = !ends && calendar.opening != 0;
    if (opens) {
      pulses.fire(lane, calendar.opening, -1);
      calendar.opening = 0;
    }
    if (track.isOver()) {
      return;
    }
    Observer observer = track.observer;
    while (observer != null
        && calendar.offsetOf(observer.nextSample()) <= offset + calendar.slack(offset)) {
      observer.sample(lane.moment, pulsed || opens);
    }
    if (!ends) {
      aim(lane, calendar.plan());
    } else if (track.frame != null && !track.frame.close(lane)) {
      track.fail(Failure.Cause.BAD_TANGENT, 0);
    } else {
      track.status = Track.Status.FINISHED;
    }
  }
}
