package dev.strobe.engine.solver.method;

import static dev.strobe.engine.expression.Expr.ONE;
import static dev.strobe.engine.expression.Expr.ZERO;
import static dev.strobe.engine.expression.Expr.number;
import static dev.strobe.engine.solver.system.Layout.read;

import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Row;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.Layout;

/**
 * The programs around the stages: they size a step, accept or reject it, and call for attention.
 */
public final class StepControl {
  /**
   * Times that differ by this share are one instant. It allows for the rounding of sums of delays.
   */
  public static final double SLACK = 0x1p-45;

  private static final double SAFETY = 0.9;
  private static final double ROOT_OF_ONE =
      1 / Double.longBitsToDouble(Double.doubleToLongBits(1) >>> 4);
  private static final double ROUNDER = 0x1.8p52;

  private final Layout layout;

  public StepControl(Layout layout) {
    this.layout = layout;
  }

  /** The shortest step that still moves the offset by several units in its last place. */
  public static double shortest(double offset, double stop) {
    return 0x1p-49 * (offset + 0x1p-8 * Math.min(stop, 1));
  }

  /** The start of a step, which then goes on to compute what is constant within it. */
  public Program begin() {
    Expr offset = read(layout.offset);
    Expr left = read(layout.stop).minus(offset);
    // Equal steps up to the stop are more accurate than full ones and a stub, at the same cost.
    Expr count = left.over(read(layout.proposal)).plus(0.46).plus(ROUNDER).plus(-ROUNDER);
    Expr next = count.ifLess(number(2), read(layout.stop), offset.plus(left.over(count)));
    next = layout.limit < 0 ? next : held(next);
    Program program =
        new Program()
            .set(new Row(layout.nextOffset), next)
            .set(new Row(layout.step), next.minus(offset))
            .set(new Row(layout.time), read(layout.origin).plus(offset));
    return layout.columns == 0 ? program : program.set(new Row(layout.tangentError), ZERO);
  }

  /** The end of a step, or the inputs' limit if that comes earlier by more than rounding. */
  private Expr held(Expr end) {
    Expr rounding = layout.now().times(SLACK / 4).plus(Double.MIN_NORMAL);
    Expr least = read(layout.offset).plus(rounding);
    Expr limit = read(layout.limit).ifLess(least, least, read(layout.limit));
    return limit.fma(number(1 + SLACK / 4), rounding).ifLess(end, limit, end);
  }

  /** Whether a lane has come to where an input wants to be told. */
  public static boolean isCalled(Column lane) {
    Layout layout = lane.layout;
    return layout.call >= 0
        && !(reach(lane.get(layout.origin), lane.offset()) < lane.get(layout.call));
  }

  /** All offsets up to this are the same instant, for the inputs. */
  public static double reach(double origin, double offset) {
    return Math.fma(origin + offset, SLACK, offset);
  }

  /** The same as a formula. */
  public static Expr reach(Expr origin, Expr offset) {
    return origin.plus(offset).fma(number(SLACK), offset);
  }

  /** Decides on the step, given the square of its error in units of the tolerance. */
  Program finish(Expr errorSquared, int order, Expr alarm) {
    Expr steps = read(layout.steps).plus(1);
    Program program = new Program();
    Expr verdict = errorSquared.ifLess(ONE, ONE, ZERO);
    program.set(new Row(layout.accepted), verdict);
    Expr offset = errorSquared.ifLess(ONE, read(layout.nextOffset), read(layout.offset));
    program.set(new Row(layout.previousOffset), read(layout.offset));
    program.set(new Row(layout.previousProposal), read(layout.proposal));

    program.set(new Row(layout.offset), offset);
    program.set(new Row(layout.steps), steps);
    Expr proposal = propose(root(errorSquared, order));
    program.set(new Row(layout.proposal), proposal);
    Expr two = number(2);
    Expr attention = offset.ifLess(read(layout.notice), ZERO, ONE);
    attention = steps.ifLess(read(layout.due), attention, two);
    attention = proposal.ifLess(read(layout.stop).times(0x1p-48), two, attention);
    attention = ZERO.ifLess(verdict.times(alarm), two, attention);
    if (layout.call >= 0) {
      attention = reach(read(layout.origin), offset).ifLess(read(layout.call), attention, two);
    }
    return program.set(new Row(layout.attention), attention);
  }

  /** By what factor the step is too long; never less than a fifth. */
  private static Expr root(Expr errorSquared, int order) {
    // Shifting a double's bits divides its logarithm: the 16th root, to 6%, without a square root.
    return order == 8
        ? Expr.of(Op.SHIFT_RIGHT, 4, errorSquared.plus(0x1p-37)).times(ROOT_OF_ONE)
        : errorSquared.plus(StrictMath.pow(5, -2 * order)).pow(number(0.5 / order));
  }

  private Expr propose(Expr excess) {
    Expr old = read(layout.proposal);
    // A NaN shrinks the step.
    Expr root = excess.ifLess(number(5), excess, number(5));
    Expr ideal = read(layout.step).times(SAFETY).over(root);
    // A step that a near stop cut short says nothing against the earlier proposal.
    return root.ifLess(number(0.5), ideal.ifLess(old, old, ideal), ideal);
  }

  /** Keeps the proposed values of a species' worth of variables if the step was accepted. */
  Program commit(int first, int count, boolean shifted) {
    Program program = new Program();
    for (int v = first; v < first + count; v++) {
      Row current = new Row(layout.row(Layout.CURRENT, v), shifted);
      Expr next = new Row(layout.row(Layout.PROPOSED, v), shifted).value();
      program.set(current, ZERO.ifLess(read(layout.accepted), next, current.value()));
    }
    return program;
  }
}
