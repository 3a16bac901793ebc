package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.calendar.Calendar;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Rescaling;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;

/**
 * Handles the events of one instant: a solution's start, a stop of its calendar, a crossing, or its
 * end.
 */
final class EventHandler {
  private final PreparedModel system;
  private final Layout layout;
  private final Switching switching;
  private final ConditionTracker conditions;
  private final PulseHandler pulses;
  private final SeriesCorners corners;

  EventHandler(PreparedModel system) {
    this.system = system;
    this.layout = system.layout;
    this.switching = new Switching(system);
    this.conditions = new ConditionTracker(system, switching);
    this.pulses = new PulseHandler(system, conditions, switching);
    this.corners = new SeriesCorners(system, conditions, switching);
  }

  void start(Lane lane) {
    Solution solution = lane.solution;
    State start = solution.start;
    Calendar calendar = solution.calendar;
    solution.status = Solution.Status.UNDER_WAY;
    solution.budgetTime = start.time();
    for (int k = 0; k < solution.parameters.length; k++) {
      lane.set(layout.parameters + k, solution.parameters[k]);
    }
    for (int i = 0; i < system.species; i++) {
      lane.set(i, start.mantissas[i]);
      lane.set(layout.exponents + i, start.exponents[i]);
    }
    lane.set(layout.origin, calendar.origin());
    lane.set(layout.offset, start.clock.offset());
    lane.set(layout.proposal, start.clock.proposal());
    corners.start(lane);

    if (solution.frame != null) {
      solution.frame.begin(lane);
    }
    startInputs(lane);
    if (solution.isOver()) {
      return;
    }
    place(lane);
    long holding =
        system.indicators.length == 0 ? 0 : conditions.atStart(lane, start.clock.reversed());
    if (start.clock.isStart() && !calendar.endsBy(0)) {
      calendar.opening |= holding | calendar.datesDue(0);
      lane.set(layout.proposal, Math.min(calendar.plan(), 1) / 16);
    }
    leave(lane, false);
  }

  private void startInputs(Lane lane) {
    double[] carried = lane.solution.start.carried;
    boolean goesOn = carried.length > 0 && carried.length == system.carried.length;
    for (int k = 0; goesOn && k < carried.length; k++) {
      lane.set(system.carried[k], carried[k]);
    }
    for (SolverInput input : lane.solution.inputs) {
      lane.prepare();
      input.start(lane, goesOn);
    }
  }

  /** Gives values that the flow has not brought here their scales and their modes. */
  private void place(Lane lane) {
    if (system.hasSwitches()) {
      Rescaling.rescale(lane);
      switching.place(lane);
    } else {
      Rescaling.renew(lane);
    }
  }

  /** A root has moved a species, as a pulse would. */
  void moved(Lane lane) {
    if (system.hasSwitches()) {
      switching.place(lane);
      decompose(lane);
    }
  }

  /**
   * The lane has come to the calendar's stop.
   *
   * @param crossed the pulses whose conditions the last step has made true
   */
  void arrive(Lane lane, long crossed) {
    Solution solution = lane.solution;
    Calendar calendar = solution.calendar;
    long pending = calendar.arrive();
    if (!system.isPlain) {
      pending |= conditions.onArrival(lane, crossed);
      pending |= corners.arrive(lane);
    }
    if (solution.inputs.length > 0) {
      pending |= tellInputs(lane);
    }
    // The next period's start is this same instant, so its pulses take their places in the list.
    long opening = calendar.takeOpening();
    if (opening != 0 && pending != 0 && !(solution.endsRun && calendar.endsBy(calendar.stop))) {
      long early = opening & (Long.highestOneBit(pending) - 1);
      pending |= early;
      opening &= ~early;
    }
    if (!calendar.isPeriodOver()) {
      calendar.opening |= opening;
      fireAndLeave(lane, pending);
      return;
    }
    boolean pulsed = pending != 0 && pulses.fire(lane, pending);
    calendar.beginPeriod(opening);
    lane.set(layout.origin, calendar.origin());
    lane.set(layout.offset, 0);
    solution.budgetSteps = lane.get(layout.steps);
    if (solution.observer != null && !solution.isOver()) {
      solution.observer.periodEnded(lane.view);
    }
    leave(lane, pulsed);
  }

  /** The lane has stopped short of the calendar's stop, for a condition, a switch or an input. */
  void interrupt(Lane lane, long crossed) {
    long pending = conditions.onArrival(lane, crossed);
    fireAndLeave(lane, lane.solution.inputs.length == 0 ? pending : pending | tellInputs(lane));
  }

  /** Returns the pulses that they want fired, and those whose conditions their jumps make true. */
  private long tellInputs(Lane lane) {
    if (!system.isPlain) {
      conditions.remember(lane);
    }
    boolean jumped = false;
    long due = 0;
    for (SolverInput input : lane.solution.inputs) {
      jumped |= input.arrive(lane);
      due |= input.due(lane);
    }
    if (!jumped || lane.solution.isOver()) {
      return due;
    }
    place(lane);
    return system.isPlain ? due : due | conditions.afterJump(lane);
  }

  /** Brings a sliding solution, and its tangent, back onto its surfaces. */
  void correct(Lane lane) {
    long pending = conditions.onArrival(lane, 0);
    if (pending != 0) {
      fireAndLeave(lane, pending);
    }
  }

  private void decompose(Lane lane) {
    if (lane.solution.frame != null) {
      switching.flatten(lane);
      lane.orthonormalise();
    }
  }

  private void fireAndLeave(Lane lane, long pending) {
    leave(lane, pending != 0 && pulses.fire(lane, pending));
  }

  /** Sets the offset that the lane steps to. */
  void aim(Lane lane, double stop) {
    Observer observer = lane.solution.observer;
    lane.set(layout.stop, stop);
    lane.set(
        layout.notice,
        observer == null
            ? stop
            : observer.watchesCells()
                ? -1
                : Math.min(stop, lane.solution.calendar.offsetOf(observer.nextSample())));
  }

  /** Ends the solution here, or opens the way on. */
  private void leave(Lane lane, boolean pulsed) {
    Solution solution = lane.solution;
    Calendar calendar = solution.calendar;
    double offset = lane.offset();
    boolean ends = calendar.endsBy(offset);
    boolean opens = !ends && calendar.opening != 0;
    if (opens) {
      opens = pulses.fire(lane, calendar.opening);
      calendar.opening = 0;
    }
    if (solution.isOver()) {
      return;
    }
    if (lane.slidingVelocity != null && !pulsed && !opens) {
      decompose(lane);
    }
    Observer observer = solution.observer;
    while (observer != null
        && calendar.offsetOf(observer.nextSample()) <= offset + calendar.slack(offset)) {
      observer.sample(lane.view, pulsed || opens);
    }
    if (!ends) {
      // Only now, so that samples and the end have the digits of a species that is to be swamped.
      if ((pulsed || opens) && solution.hasExponents && system.hasInflows) {
        Rescaling.followInflows(lane);
      }
      aim(lane, calendar.plan());
    } else if (solution.frame == null || lane.orthonormalise()) {
      if (solution.frame != null) {
        solution.frame.close(lane);
      }
      if (system.conditional != 0) {
        conditions.atEnd(lane);
      }
      solution.status = Solution.Status.FINISHED;
    }
  }
}
