package dev.strobe.engine.solver;

import java.util.Arrays;

/** Fires the pulses of one instant, in the listed order, on a lane's state and its tangent. */
final class Pulses {
  private final Flow flow;
  private final Layout layout;
  private final Saltation saltation;
  private final double[] watchedBefore;

  Pulses(Flow flow) {
    this.flow = flow;
    this.layout = flow.layout;
    this.saltation = new Saltation(flow);
    this.watchedBefore = new double[flow.watches.length];
  }

  /**
   * Fires the pending pulses and those that they set off.
   *
   * @param trigger the watch whose crossing set the instant, or -1 if the calendar did
   */
  void fire(Lane lane, long pending, int trigger) {
    Track track = lane.track;
    Frame frame = track.frame;
    if (frame != null) {
      saltation.enter(lane, trigger);
    }
    long left = pending;
    while (left != 0 && !track.isOver()) {
      int pulse = Long.numberOfTrailingZeros(left);
      left &= left - 1;
      if (flow.isPlain) {
        fireOne(lane, pulse);
      } else {
        left |= fireWithCare(lane, pulse);
      }
    }
    if (frame != null && !track.isOver()) {
      saltation.leave(lane);
      lane.set(layout.due, lane.get(layout.steps) + flow.cadence);
      if (!frame.orthonormalise(lane)) {
        track.fail(Failure.Cause.BAD_TANGENT, 0);
      }
    }
  }

  /** Brings the watches' sides up to date, and returns the pulses whose conditions turned true. */
  long lookAround(Lane lane) {
    Arrays.fill(watchedBefore, Double.NaN);
    return turnedTrue(lane);
  }

  /** Also sees to listed times and conditions, and returns the pulses that are due afterwards. */
  private long fireWithCare(Lane lane, int pulse) {
    Track track = lane.track;
    Probes.Jump jump = flow.probes.jumps[pulse];
    int entry = track.calendar.takeDate(pulse);
    if (entry >= 0 && entry < jump.amounts().length) {
      for (int k = 0; k < jump.amounts()[entry].length; k++) {
        lane.set(jump.firstAmount() + k, jump.amounts()[entry][k]);
      }
    }
    if ((flow.conditional >>> pulse & 1) != 0 && track.firings.pilesUp(pulse, lane.time())) {
      track.fail(Failure.Cause.PILE_UP, pulse);
      return 0;
    }
    lane.evaluate(flow.probes.watched);
    Arrays.setAll(watchedBefore, k -> flow.probes.watched.mantissa(lane, 2 * k));
    fireOne(lane, pulse);
    return turnedTrue(lane) | track.calendar.datesDue(lane.offset());
  }

  private void fireOne(Lane lane, int pulse) {
    Track track = lane.track;
    Probes.Jump jump = flow.probes.jumps[pulse];
    Probe values = jump.values();
    int[] targets = jump.targets();
    if (track.observer != null) {
      track.observer.beforePulse(pulse, lane.moment);
    }
    lane.evaluate(values);
    if (track.frame != null) {
      saltation.jump(lane, jump, track.frame);
    }
    boolean rescale = false;
    for (int k = 0; k < targets.length; k++) {
      double mantissa = values.mantissa(lane, k);
      double exponent = values.exponent(lane, k);
      if (!Double.isFinite(mantissa)) {
        track.fail(Failure.Cause.BAD_PULSE, pulse);
        return;
      }
      lane.set(targets[k], mantissa);
      if (exponent != lane.exponent(targets[k]) || !Scales.fits(mantissa, exponent)) {
        lane.set(layout.exponents + targets[k], exponent);
        rescale = true;
      }
      rescale |= track.deep && mantissa == 0;
    }
    if (rescale) {
      Scales.renew(lane);
    } else if (track.deep && flow.hasInflows) {
      Scales.followInflows(lane);
    }
    track.firings.add(pulse);
    if (track.observer != null) {
      track.observer.afterPulse(pulse, lane.moment);
    }
  }

  /** A function that a pulse left alone keeps its side, which rounding of the time cannot flip. */
  private long turnedTrue(Lane lane) {
    lane.evaluate(flow.probes.watched);
    long due = 0;
    for (int k = 0; k < flow.watches.length; k++) {
      Watch watch = flow.watches[k];
      double value = flow.probes.watched.mantissa(lane, 2 * k);
      boolean holds = watch.holds(value);
      if (value != watchedBefore[k] && holds != (lane.get(layout.sides + k) > 0)) {
        lane.set(layout.sides + k, holds ? 1 : -1);
        if (watch.kind() == Watch.Kind.PULSE && holds) {
          due |= 1L << watch.index();
        } else if (watch.kind() == Watch.Kind.LEVEL && lane.track.observer != null) {
          lane.track.observer.crossed(watch.index(), holds, lane.moment);
        }
      }
    }
    return due;
  }
}
