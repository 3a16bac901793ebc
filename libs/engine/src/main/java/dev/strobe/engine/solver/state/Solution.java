package dev.strobe.engine.solver.state;

import dev.strobe.engine.solver.calendar.Calendar;
import dev.strobe.engine.solver.calendar.Clock;
import dev.strobe.engine.solver.calendar.Firings;
import dev.strobe.engine.solver.calendar.Timetable;
import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.method.Regimes;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import dev.strobe.engine.solver.system.Sliding;
import dev.strobe.engine.solver.tangent.TangentFrame;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The solution of one initial value problem, as far as it has been integrated towards its end time.
 * Its public fields are for the solver alone.
 */
public final class Solution {
  public enum Status {
    WAITING,
    UNDER_WAY,
    FINISHED,
    FAILED
  }

  /** How many single numbers open a checkpoint. */
  private static final int SAVED_HEAD = 9;

  public final PreparedModel system;
  public final double[] parameters;
  public final State start;
  public final double end;
  public final Calendar calendar;
  public final Firings firings;
  public final SolverInput[] inputs;
  public final SolverInput.@Nullable Memory memory;
  private final Regimes regimes;

  /** The current plane and the lasting rows, while the solution is in no lane. */
  final double[] rows;

  public @Nullable Observer observer;
  public @Nullable TangentFrame frame;
  public Sliding sliding = Sliding.NONE;
  public Regime regime;

  /** Whether it is being solved with the scheme for stiff equations. */
  public boolean stiff;

  public Status status = Status.WAITING;
  public Slips slips = Slips.NONE;
  public boolean endsRun;

  /** Whether some species has an exponent. */
  public boolean hasExponents;

  /** The count of steps, and the time, at which the step budget was last renewed. */
  public double budgetSteps;

  public double budgetTime;

  /** The count of steps and dense steps at which the solution pauses. */
  public double pauseAt;

  /** The shorter steps taken to look inside its own, since it last set out. */
  public long denseSteps;

  private Failure.Cause cause = Failure.Cause.BUDGET;
  private int culprit;

  public Solution(
      Regimes regimes,
      SolverInput[] inputs,
      Timetable timetable,
      double[] parameters,
      State start,
      double end) {
    this.regimes = regimes;
    this.system = regimes.system;
    this.parameters = parameters;
    this.start = start;
    this.end = end;
    regime = regimes.free;
    this.inputs = inputs;
    SolverInput.Memory found = null;
    for (int k = 0; k < inputs.length && found == null; k++) {
      found = inputs[k].newMemory(parameters);
    }
    memory = found;
    Layout layout = system.layout;
    calendar = new Calendar(timetable, parameters, start.clock, end);
    firings = new Firings(system.model.pulses().size());
    rows = new double[layout.variables + layout.transientRows - layout.parameters];
    if (!calendar.isSound()) {
      fail(Failure.Cause.BAD_CALENDAR, 0);
    } else if (calendar.shortSeries() >= 0) {
      fail(Failure.Cause.SERIES_ENDS, calendar.shortSeries());
    }
    if (layout.columns > 0) {
      frame = new TangentFrame(system, parameters);
    }
  }

  public Solution observedBy(Observer follower) {
    this.observer = follower;
    return this;
  }

  /** Marks the end as the run's own: no further period opens there. */
  public Solution endingRun() {
    endsRun = true;
    return this;
  }

  /** The tangent, to be set up before the solution starts and read when it has finished. */
  public TangentFrame frame() {
    if (frame == null) {
      throw new IllegalStateException("This flow has no tangent");
    }
    return frame;
  }

  public boolean isOver() {
    return status == Status.FINISHED || status == Status.FAILED;
  }

  public @Nullable Failure failure() {
    return status == Status.FAILED ? Failure.of(cause, culprit, state().time(), system) : null;
  }

  public void fail(Failure.Cause why, int who) {
    status = Status.FAILED;
    cause = why;
    culprit = who;
  }

  /** Fails with one of the inputs' complaints. */
  public void fail(int complaint) {
    fail(Failure.Cause.INPUT, complaint);
  }

  public void slideAlong(Sliding surfaces) {
    if (!surfaces.equals(sliding)) {
      sliding = surfaces;
      regime = regimes.of(surfaces, stiff);
    }
  }

  /** Whether its model has a scheme for stiff equations. */
  public boolean mayTurnStiff() {
    return regimes.hasStiffScheme();
  }

  public void setStiff(boolean value) {
    if (value != stiff) {
      stiff = value;
      regime = regimes.of(sliding, stiff);
    }
  }

  /** Where the solution stands. */
  public State state() {
    if (status == Status.WAITING) {
      return start;
    }
    Layout layout = system.layout;
    int exponents = slot(layout.exponents);
    double offset = rows[slot(layout.offset)];
    long reversed = 0;
    for (int k = 0; k < system.firstSwitch; k++) {
      reversed |=
          Math.abs(rows[slot(layout.sides + k)]) > 1 ? 1L << system.indicators[k].index() : 0;
    }
    return new State(
        Arrays.copyOf(rows, system.species),
        Arrays.copyOfRange(rows, exponents, exponents + system.species),
        new Clock(
            calendar.period,
            offset,
            calendar.time(offset),
            calendar.opening,
            rows[slot(layout.proposal)],
            reversed),
        remembered(),
        inputs.length == 0
            ? State.NOTHING
            : Arrays.stream(system.carried).mapToDouble(row -> rows[slot(row)]).toArray());
  }

  private double[] remembered() {
    return memory == null ? State.NOTHING : memory.save();
  }

  /** How often a pulse has fired since the solution's start. */
  public long fired(int pulse) {
    ExtendedModel.Slot counter = system.extended.counters.get(pulse);
    return firings.count(pulse) + (counter == null ? 0 : (long) input(counter));
  }

  /** What an input has left in a slot. */
  public double input(ExtendedModel.Slot slot) {
    return rows[slot(system.layout.parameters + slot.parameter())];
  }

  /** The integral of a species since the solution's start, in a flow that has integrals. */
  public double integral(int species) {
    return rows[system.layout.firstIntegral + species];
  }

  /** Steps tried so far, rejected ones included. */
  public long steps() {
    return (long) rows[slot(system.layout.steps)];
  }

  private int slot(int row) {
    return row < system.layout.variables
        ? row
        : system.layout.variables + row - system.layout.parameters;
  }

  /** The solution's progress, with its observer's, as numbers for {@link #restore}. */
  public double[] save() {
    double[] remembered = remembered();
    int own = SAVED_HEAD + rows.length + firings.memory.length + calendar.size() + sliding.size();
    own += (frame == null ? 0 : frame.size()) + (observer == null ? 0 : observer.memory.length);
    DoubleBuffer out = DoubleBuffer.allocate(own + remembered.length);
    out.put(own).put(status.ordinal()).put(slips.code()).put(cause.ordinal()).put(culprit);
    out.put(stiff ? 1 : 0).put(hasExponents ? 1 : 0);
    out.put(budgetSteps).put(budgetTime).put(rows).put(firings.memory);
    calendar.save(out);
    if (frame != null) {
      frame.save(out);
    }
    if (observer != null) {
      out.put(observer.memory);
    }
    sliding.save(out);
    return out.put(remembered).array();
  }

  /** Takes up the progress of a solution that was started in the same way. */
  public void restore(double[] saved) {
    DoubleBuffer in = DoubleBuffer.wrap(saved);
    in.limit((int) in.get());
    status = Status.values()[(int) in.get()];
    slips = Slips.of((int) in.get());
    cause = Failure.Cause.values()[(int) in.get()];
    culprit = (int) in.get();
    boolean wasStiff = in.get() > 0;
    hasExponents = in.get() > 0;
    budgetSteps = in.get();
    budgetTime = in.get();
    in.get(rows).get(firings.memory);
    calendar.restore(in);
    if (frame != null) {
      frame.restore(in);
    }
    if (observer != null) {
      in.get(observer.memory);
    }
    slideAlong(Sliding.restore(in));
    setStiff(wasStiff);
    if (memory != null) {
      memory.restore(Arrays.copyOfRange(saved, in.limit(), saved.length));
    }
  }
}
