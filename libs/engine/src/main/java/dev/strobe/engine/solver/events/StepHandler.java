package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.calendar.Calendar;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Rescaling;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.stiff.StiffRows;
import dev.strobe.engine.solver.stiff.Stiffness;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Handles a step that has asked for attention: cuts it at the first event, takes its samples, and
 * makes the regular checks.
 */
public final class StepHandler {
  /** A stiff step counts as so many more steps of work. */
  private static final long STIFF_STEP = 8;

  private final PreparedModel system;
  private final Layout layout;
  private final EventHandler eventHandler;
  private final DenseOutput denseOutput;
  private final Crossings crossings;
  private final @Nullable StiffRows stiff;

  public StepHandler(Lane first) {
    system = first.solution.system;
    layout = system.layout;
    eventHandler = new EventHandler(system);
    stiff = StiffRows.of(first.solution.regime);
    denseOutput = new DenseOutput(first);
    crossings = new Crossings(system, denseOutput);
  }

  /** Puts a solution into a lane; returns whether it has steps to take. */
  public boolean admit(Lane lane, Solution solution) {
    lane.load(solution);
    if (solution.status == Solution.Status.WAITING) {
      eventHandler.start(lane);
      lane.set(layout.due, solution.regime.checkInterval);
    } else {
      lane.prepare();
    }
    if (stiff != null) {
      stiff.admit(lane);
    }
    return !solution.isOver();
  }

  /** Returns whether the lane's solution goes on; otherwise it is over or has paused. */
  public boolean handle(Lane lane) {
    Solution solution = lane.solution;
    if (lane.get(layout.attention) == 1 && lane.get(layout.notice) == solution.calendar.stop) {
      eventHandler.arrive(lane, 0);
      return !solution.isOver();
    }
    boolean accepted = lane.get(layout.accepted) > 0;
    double shortest = StepControl.shortest(lane.offset(), lane.get(layout.stop));
    if (lane.get(layout.proposal) < shortest) {
      if (!accepted && (RootSingularities.skip(lane, shortest) || Rescaling.foresee(lane))) {
        eventHandler.moved(lane);
      } else {
        accepted = accepted || ShortestStep.force(lane);
      }
      lane.set(layout.proposal, 2 * shortest);
    }
    if (accepted && !follow(lane)) {
      return false;
    }
    return !solution.isOver() && (lane.get(layout.steps) < lane.get(layout.due) || check(lane));
  }

  /** Goes through an accepted step; returns false if the solution must pause before it. */
  private boolean follow(Lane lane) {
    Calendar calendar = lane.solution.calendar;
    double end = lane.offset();
    boolean entered = end >= lane.get(layout.notice) && lane.solution.observer != null;
    for (int k = 0; k < system.indicators.length; k++) {
      entered |= lane.get(layout.suspicions + k) > 0;
    }
    Cut cut = Cut.NONE;
    Lane stepped = lane;
    if (entered) {
      denseOutput.enter(lane);
      List<Crossings.Event> events = crossings.find(lane);
      double corner = firstCorner(lane, events);
      double window = 1e-11 * (end - lane.get(layout.previousOffset)) + 16 * calendar.slack(end);
      cut = Cut.of(events, system.indicators, window);
      end = Math.min(end, cut.end());
      if (corner < end) {
        takeBack(lane);
        eventHandler.aim(lane, corner);
        return true;
      }
      end = calendar.isAtStop(end) ? lane.offset() : end;
      // A switch or a pulse at 0 may be there to stop the species.
      Crossings.Event fall = system.watchesSigns ? firstFall(lane, events, end - 2 * window) : null;
      end = fall == null ? end : fall.offset();
      if (!sampleBefore(lane, end)) {
        takeBack(lane);
        lane.set(layout.steps, lane.get(layout.steps) - 1);
        return false;
      }
      report(lane, events, end, cut.switched() ? cut.first() - window : end);
      if (end < lane.offset()) {
        stepped = denseOutput.at(end);
        lane.takeCurrent(stepped, Layout.CURRENT);
        lane.set(layout.offset, end);
      }
      if (fall != null) {
        lane.solution.fail(Failure.Cause.NEGATIVE, system.indicators[fall.indicator()].index());
        return true;
      }
    }
    if (cut.complaint() >= 0) {
      lane.solution.fail(cut.complaint());
    } else {
      land(lane, stepped, cut);
    }
    return true;
  }

  /** Takes up a step that stands, and sees to the instant at its end. */
  private void land(Lane lane, Lane stepped, Cut cut) {
    if (stiff != null) {
      stiff.settle(lane, stepped);
    }
    Rescaling.review(lane);
    Observer observer = lane.solution.observer;
    if (observer != null && observer.watchesCells()) {
      for (SolverInput input : lane.solution.inputs) {
        input.report(lane, observer);
      }
    }
    Calendar calendar = lane.solution.calendar;
    double end = lane.offset();
    if (calendar.isAtStop(end)) {
      lane.set(layout.offset, calendar.stop);
      eventHandler.arrive(lane, cut.crossed());
    } else if (cut.crossed() != 0 || cut.switched() || StepControl.isCalled(lane)) {
      eventHandler.interrupt(lane, cut.crossed());
    } else {
      eventHandler.aim(lane, end < lane.get(layout.stop) ? lane.get(layout.stop) : calendar.stop);
    }
  }

  /** The first event before an offset at which the equations take a species below 0. */
  private Crossings.@Nullable Event firstFall(Lane lane, List<Crossings.Event> events, double end) {
    return events.stream()
        .filter(event -> system.indicators[event.indicator()].kind() == EventIndicator.Kind.SIGN)
        .filter(event -> !event.upward() && event.offset() < end)
        .filter(event -> isDrained(lane, event))
        .min(Comparator.comparingDouble(Crossings.Event::offset))
        .orElse(null);
  }

  /**
   * A species that rises from 0 like a high power of t may first lie a truncation error below it,
   * and so may those that it feeds. That is no fall.
   */
  private boolean isDrained(Lane lane, Crossings.Event event) {
    int species = system.indicators[event.indicator()].index();
    Lane there = denseOutput.at(event.offset());
    there.evaluate(there.evaluators.slopes);
    boolean alone = true;
    double largest = 0;
    for (int i = 0; i < system.species; i++) {
      alone &= i == species || (system.nonNegative >>> i & 1) == 0 || there.get(i) >= 0;
      largest = Math.max(largest, Math.abs(lane.view.value(i)));
    }
    return (alone && there.evaluators.slopes.mantissa(there, species) < 0)
        || lane.view.value(species) < -system.accuracy.tolerance() * largest;
  }

  /**
   * A step over a corner is taken again up to it. One that depends on the state then moves a
   * little, and is not aimed at once more.
   */
  private double firstCorner(Lane lane, List<Crossings.Event> events) {
    double start = lane.get(layout.previousOffset);
    double end = lane.offset();
    double margin = Crossings.margin(start, end);
    double first = Double.POSITIVE_INFINITY;
    boolean aimed = end == lane.get(layout.stop) && end < lane.solution.calendar.stop;
    for (Crossings.Event event : events) {
      EventIndicator.Kind kind = system.indicators[event.indicator()].kind();
      double rim =
          aimed && kind == EventIndicator.Kind.CORNER
              ? Math.max(margin, 1e-3 * (end - start))
              : margin;
      boolean inside = event.offset() > start + margin && event.offset() < end - rim;
      if (inside
          && (kind == EventIndicator.Kind.CORNER || kind == EventIndicator.Kind.TIME_CORNER)) {
        first = Math.min(first, event.offset());
      }
    }
    return first;
  }

  private boolean sampleBefore(Lane lane, double end) {
    Observer observer = lane.solution.observer;
    Calendar calendar = lane.solution.calendar;
    double last = Math.min(end, calendar.stop - calendar.slack(calendar.stop));
    for (int taken = 0;
        observer != null && calendar.offsetOf(observer.nextSample()) < last;
        taken++) {
      // A sample costs as much as a step, so many in one step cannot wait for the regular check.
      if (observer.isFull() || (taken > 1 && isSpent(lane))) {
        return false;
      }
      double offset = calendar.offsetOf(observer.nextSample());
      observer.sample(
          denseOutput.at(Math.max(offset, lane.get(layout.previousOffset))).view, false);
    }
    return true;
  }

  /**
   * Notes the events up to an offset, but for those that cut the step. A level that is crossed
   * together with a switch waits for the new mode, which may hold the state just there.
   */
  private void report(Lane lane, List<Crossings.Event> events, double end, double endOfLevels) {
    Observer observer = lane.solution.observer;
    for (Crossings.Event event : events) {
      EventIndicator indicator = system.indicators[event.indicator()];
      if (event.offset() > (indicator.kind() == EventIndicator.Kind.LEVEL ? endOfLevels : end)
          || Cut.stops(event, system.indicators)
          || indicator.staysTrue()
          || indicator.kind() == EventIndicator.Kind.SIGN) {
        continue;
      }
      lane.set(layout.sides + event.indicator(), event.upward() ? 1 : -1);
      if (observer != null && indicator.kind() == EventIndicator.Kind.LEVEL) {
        observer.crossed(indicator.index(), event.upward(), denseOutput.at(event.offset()).view);
      } else if (observer != null && indicator.kind() == EventIndicator.Kind.EXTREME) {
        observer.turned(indicator.index(), event.upward(), denseOutput.at(event.offset()).view);
      }
    }
  }

  private void takeBack(Lane lane) {
    lane.takeCurrent(lane, Layout.PREVIOUS);
    lane.set(layout.offset, lane.get(layout.previousOffset));
    lane.set(layout.proposal, lane.get(layout.previousProposal));
  }

  /**
   * What is done every so many steps. It goes by the solution's own count, so that where a solution
   * pauses changes nothing in what becomes of it.
   */
  private boolean check(Lane lane) {
    Solution solution = lane.solution;
    double steps = lane.get(layout.steps);
    lane.set(layout.due, steps + solution.regime.checkInterval);
    if (system.model.period() == null && lane.time() - solution.budgetTime >= solution.end / 100) {
      solution.budgetTime = lane.time();
      solution.budgetSteps = steps;
    }
    if (!solution.sliding.isEmpty()) {
      eventHandler.correct(lane);
    }
    if (solution.isOver()) {
      return false;
    }
    if ((solution.frame == null || lane.orthonormalise())
        && steps - solution.budgetSteps > system.accuracy.stepBudget()) {
      solution.fail(Failure.Cause.BUDGET, 0);
    }
    if (solution.mayTurnStiff() && !solution.isOver()) {
      solution.denseSteps += solution.stiff ? STIFF_STEP * solution.regime.checkInterval : 0;
      solution.setStiff(Stiffness.holds(lane));
      lane.set(layout.due, steps + solution.regime.checkInterval);
    }
    return !solution.isOver()
        && !isSpent(lane)
        && (solution.observer == null || !solution.observer.isFull());
  }

  private boolean isSpent(Lane lane) {
    return lane.get(layout.steps) + (double) lane.solution.denseSteps >= lane.solution.pauseAt;
  }
}
