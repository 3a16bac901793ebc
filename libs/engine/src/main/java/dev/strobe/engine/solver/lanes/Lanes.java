package dev.strobe.engine.solver.lanes;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.solver.events.StepHandler;
import dev.strobe.engine.solver.method.CompiledStepper;
import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.TimedPulses;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Steps solutions side by side, each with its own time and step, and refills a lane the moment its
 * solution leaves. No lane reads another, so a solution's bits do not depend on its company.
 */
final class Lanes {
  /** Steps between alignments of the workspace. */
  private static final int ALIGNED = 4096;

  private final CompiledStepper compiled;
  private final Workspace workspace;
  private final Lane[] lanes;
  private final StepHandler handler;
  private final int attention;
  private final Regime regime;
  private final Consumer<Solution> elsewhere;
  private final @Nullable CalendarRows calendars;

  /** With fewer lanes at a stop than this, the event handler is faster than the timed pulses. */
  private final int fewestPulsed;

  /** The lanes whose pulses may fire without the event handler, one bit each. */
  private long unattended;

  /** For solutions in the first one's regime; those that change to another are sent elsewhere. */
  Lanes(CompiledStepper compiled, Solution first, Consumer<Solution> elsewhere) {
    this.regime = first.regime;
    this.elsewhere = elsewhere;
    this.compiled = compiled;
    workspace = compiled.newWorkspace();
    lanes = new Lane[compiled.lanes];
    for (int l = 0; l < lanes.length; l++) {
      lanes[l] = new Lane(compiled, workspace, l, first);
    }
    handler = new StepHandler(lanes[0]);
    attention = Row.address(first.system.layout.attention, compiled.lanes);
    TimedPulses pulses = compiled.timedPulses == null ? null : compiled.equations.timedPulses;
    calendars = pulses == null ? null : new CalendarRows(pulses);
    fewestPulsed = pulses == null ? Long.SIZE : 2 + pulses.operations / 100;
  }

  /**
   * Works through the queue with as few vectors as hold it, until half as many would do or fewer
   * than {@code fewest} solutions are left, and puts back the rest.
   */
  void run(Deque<Solution> queue, int fewest) {
    int length = lanes.length == 1 ? 1 : Program.vectorLength();
    int used = lanes.length;
    while (used > length && used / 2 >= queue.size()) {
      used /= 2;
    }
    workspace.spacing = lanes.length / used;
    long busy = 0;
    for (int l = 0; l < lanes.length; l++) {
      busy |= l / length % workspace.spacing == 0 && refill(lanes[l], queue) ? 1L << l : 0;
    }
    int least = used > length ? Math.max(fewest, used / 2 + 1) : fewest;
    long steps = 0;
    for (; Long.bitCount(busy) >= least; steps++) {
      Interruption.check();
      if (steps % ALIGNED == 16) {
        compiled.align(workspace);
        for (int l = 0; l < lanes.length; l++) {
          lanes[l].moveTo(workspace.origin + l);
        }
      }
      busy = step(queue, busy);
    }
    if (lanes.length > 1) {
      regime.vectorSteps.addAndGet(steps);
    }
    for (; busy != 0; busy &= busy - 1) {
      Lane lane = lanes[Long.numberOfTrailingZeros(busy)];
      catchUp(lane);
      lane.unload();
      queue.add(lane.solution);
    }
  }

  private long step(Deque<Solution> queue, long occupied) {
    compiled.stepper.propose(workspace);
    compiled.stepper.judge(workspace);
    long calling = calling() & occupied;
    if (compiled.timedPulses != null && Long.bitCount(calling & unattended) >= fewestPulsed) {
      workspace.run(compiled.timedPulses);
      calling &= calling();
    }
    // Lanes at the same phase take the same branches, so they are seen to one after the other.
    long odd = 0;
    for (long left = calling; left != 0; left &= left - 1) {
      int l = Long.numberOfTrailingZeros(left);
      odd |= (lanes[l].solution.calendar.nextPhase & 1L) << l;
    }
    return occupied ^ handle(odd, queue) ^ handle(calling ^ odd, queue);
  }

  /** The lanes that ask for attention. */
  private long calling() {
    // Gathered without a branch, which would be mispredicted for every few lanes.
    long calling = 0;
    int row = workspace.origin + attention;
    for (int l = 0; l < lanes.length; l++) {
      calling |= (-Double.doubleToRawLongBits(workspace.numbers[row + l]) >>> 63) << l;
    }
    return calling;
  }

  private void catchUp(Lane lane) {
    if (calendars != null && (unattended >>> lane.number & 1) != 0) {
      calendars.read(lane);
    }
  }

  /** Returns those of the lanes that are empty afterwards. */
  private long handle(long calling, Deque<Solution> queue) {
    long emptied = 0;
    for (long left = calling; left != 0; left &= left - 1) {
      Lane lane = lanes[Long.numberOfTrailingZeros(left)];
      catchUp(lane);
      if (!stays(lane, handler.handle(lane))) {
        emptied |= refill(lane, queue) ? 0 : Long.lowestOneBit(left);
      }
    }
    return emptied;
  }

  private boolean refill(Lane lane, Deque<Solution> queue) {
    for (Solution next = queue.poll(); next != null; next = queue.poll()) {
      if (stays(lane, handler.admit(lane, next))) {
        return true;
      }
    }
    return false;
  }

  /** Takes the solution out of its lane, unless it goes on in this regime. */
  @SuppressWarnings("ReferenceEquality")
  private boolean stays(Lane lane, boolean goesOn) {
    if (goesOn && lane.solution.regime == regime) {
      long bit = 1L << lane.number;
      unattended =
          calendars != null && calendars.write(lane) ? unattended | bit : unattended & ~bit;
      return true;
    }
    lane.unload();
    if (goesOn) {
      elsewhere.accept(lane.solution);
    }
    return false;
  }
}
