package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Rescaling;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.Evaluator;
import dev.strobe.engine.solver.system.Evaluators;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import dev.strobe.engine.solver.tangent.Saltation;
import java.util.Arrays;
import java.util.Objects;

/** Fires the pulses of one instant, in the listed order, on a lane's state and its tangent. */
final class PulseHandler {
  /** A new value below 0 by no more than this share of the old one is only rounding. */
  private static final double ROUNDING = 1e-12;

  private final PreparedModel system;
  private final Layout layout;
  private final Saltation saltation;
  private final ConditionTracker conditions;
  private final Switching switching;

  /** For each pulse that is due, how many more times its condition has turned true meanwhile. */
  private final int[] repeats;

  /** Whether a firing has been counted at this instant. */
  private boolean counted;

  /** The pulses of this instant that moved their conditions towards false, but not far enough. */
  private long weakened;

  PulseHandler(PreparedModel system, ConditionTracker conditions, Switching switching) {
    this.system = system;
    this.layout = system.layout;
    this.saltation = new Saltation(system);
    this.conditions = conditions;
    this.switching = switching;
    this.repeats = new int[system.model.pulses().size()];
  }

  /**
   * Fires the pending pulses and those that they set off. Returns false if all were inspections
   * that found nothing to do.
   */
  boolean fire(Lane lane, long pending) {
    Solution solution = lane.solution;
    counted = false;
    if (system.isPlain) {
      for (long left = pending; left != 0 && !solution.isOver(); left &= left - 1) {
        fireOne(lane, Long.numberOfTrailingZeros(left));
      }
    } else {
      fireInTurn(lane, pending);
    }
    if (solution.frame != null && !solution.isOver()) {
      switching.flatten(lane);
      lane.set(layout.due, lane.get(layout.steps) + solution.regime.checkInterval);
      lane.orthonormalise();
    }
    return counted;
  }

  private void fireInTurn(Lane lane, long pending) {
    Solution solution = lane.solution;
    long crossed = conditions.takeCrossed();
    saltation.begin(conditions.takeCarried(), switching.delays);
    Arrays.fill(repeats, 0);
    weakened = 0;
    long left = pending;
    while (left != 0 && !solution.isOver()) {
      int pulse = Long.numberOfTrailingZeros(left);
      long bit = 1L << pulse;
      if (repeats[pulse] > 0) {
        repeats[pulse]--;
      } else {
        left &= ~bit;
      }
      if (solution.frame != null && (crossed & bit) != 0) {
        saltation.cross(lane, Long.bitCount(system.conditional & (bit - 1)));
      } else if (solution.frame != null) {
        saltation.inherit(lane, pulse);
      }
      long turned = fireWithConditions(lane, pulse);
      for (long again = turned & left; again != 0; again &= again - 1) {
        repeats[Long.numberOfTrailingZeros(again)]++;
      }
      // A condition that this pulse has moved is no longer where the flow would meet it.
      long moved = (crossed & conditions.moved()) | (crossed & bit);
      saltation.passOn(turned | moved);
      crossed &= ~moved;
      left |= turned | solution.calendar.datesDue(lane.offset());
    }
    saltation.leave(lane);
    for (; weakened != 0; weakened &= weakened - 1) {
      // A later pulse of the instant may have finished the job.
      if (conditions.holds(lane, Long.numberOfTrailingZeros(weakened))) {
        solution.slips = solution.slips.withLeftTrue(Long.numberOfTrailingZeros(weakened));
      }
    }
  }

  /**
   * Also sees to listed times and conditions, and returns the pulses whose conditions it made true.
   */
  private long fireWithConditions(Lane lane, int pulse) {
    Solution solution = lane.solution;
    Evaluators.Jump jump = lane.evaluators.jumps[pulse];
    int entry = solution.calendar.takeDate(pulse);
    if (entry >= 0 && entry < jump.amounts().length) {
      for (int k = 0; k < jump.amounts()[entry].length; k++) {
        lane.set(jump.firstAmount() + k, jump.amounts()[entry][k]);
      }
    }
    if (((system.conditional & ~system.extended.random) >>> pulse & 1) != 0
        && solution.firings.pilesUp(pulse, lane.time())) {
      solution.fail(Failure.Cause.PILE_UP, pulse);
      return 0;
    }
    conditions.remember(lane);
    fireOne(lane, pulse);
    if (solution.isOver()) {
      return 0;
    }
    long turned = conditions.afterJump(lane);
    weakened |= conditions.fellShort(lane, pulse) ? 1L << pulse : 0;
    return turned;
  }

  private void fireOne(Lane lane, int pulse) {
    Solution solution = lane.solution;
    Evaluators.Jump jump = lane.evaluators.jumps[pulse];
    Evaluator values = jump.values();
    int[] targets = jump.targets();
    boolean counts = passesInspection(lane, pulse);
    Observer observer = counts ? solution.observer : null;
    if (observer != null) {
      observer.beforePulse(pulse, lane.view);
    }
    lane.evaluate(values);
    if (solution.frame != null) {
      saltation.jump(lane, jump, solution.frame);
    }
    boolean rescale = false;
    for (int k = 0; k < targets.length; k++) {
      double mantissa = values.mantissa(lane, k);
      double exponent = values.exponent(lane, k);
      if (!Double.isFinite(mantissa)) {
        solution.fail(Failure.Cause.BAD_PULSE, pulse);
        return;
      }
      if (mantissa < 0 && lane.get(targets[k]) >= 0) {
        mantissa = turnedNegative(lane, pulse, targets[k], mantissa, exponent);
      }
      lane.set(targets[k], mantissa);
      if (exponent != lane.exponent(targets[k]) || !ScaledNumbers.fits(mantissa, exponent)) {
        lane.set(layout.exponents + targets[k], exponent);
        rescale = true;
      }
      rescale |= solution.hasExponents && mantissa == 0;
    }
    if (rescale && solution.inputs.length > 0) {
      lane.prepare();
    }
    for (SolverInput input : solution.inputs) {
      rescale |= input.afterPulse(lane, pulse);
    }
    if (system.hasSwitches()) {
      Rescaling.rescale(lane);
      switching.place(lane);
    } else if (solution.frame != null
        && (rescale || (solution.hasExponents && system.hasInflows))) {
      Rescaling.renew(lane);
    } else if (rescale) {
      Rescaling.rescale(lane);
    }
    if (counts) {
      solution.firings.add(pulse, 1);
      counted = true;
    }
    if (observer != null) {
      observer.afterPulse(pulse, lane.view);
    }
  }

  private boolean passesInspection(Lane lane, int pulse) {
    Evaluator excess = lane.evaluators.jumps[pulse].inspection();
    if (excess == null) {
      return true;
    }
    lane.evaluate(excess);
    boolean strict = Objects.requireNonNull(system.model.pulses().get(pulse).inspection()).strict();
    return strict ? excess.mantissa(lane, 0) > 0 : excess.mantissa(lane, 0) >= 0;
  }

  /** Notes that a pulse takes a species below 0, and returns the mantissa to go on with. */
  private double turnedNegative(
      Lane lane, int pulse, int species, double mantissa, double exponent) {
    Solution solution = lane.solution;
    boolean forbidden = (system.nonNegative >>> species & 1) != 0;
    double below = -ScaledNumbers.shifted(mantissa, exponent - lane.exponent(species));
    if (below <= ROUNDING * lane.get(species)) {
      return forbidden ? 0 : mantissa;
    }
    if (forbidden) {
      solution.fail(Failure.Cause.NEGATIVE_BY_PULSE, pulse * Long.SIZE + species);
    } else {
      solution.slips = solution.slips.withNegative(pulse, species);
    }
    return mantissa;
  }
}
