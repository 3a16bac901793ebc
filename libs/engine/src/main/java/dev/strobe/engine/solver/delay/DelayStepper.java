package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.delay.DelayedTerms.Lookup;
import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.state.Lane;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Objects;

/**
 * A step of the {@link MethodOfSteps}: it fills each lane's {@link Window windows}, lets the scheme
 * step, and stores the polynomials. A step that is longer than a delay reads its own polynomials,
 * and is repeated until they no longer change. A lane that has got there keeps its windows, so
 * further turns leave its bits alone.
 */
final class DelayStepper extends Stepper.Around {
  private static final int MOST_TURNS = 16;

  /** A varying lag aims this far through its window: past an echo, or short of a smooth joint. */
  private static final double PAST_ECHO = 1.02;

  private static final double BEFORE_JOINT = 0.9;

  private final MethodOfSteps method;
  private final DelayedTerms terms;
  private final Layout layout;
  private final double tolerance;
  private final int lanes;

  /** The first row of the polynomials. The others follow. */
  private final int polynomials;

  DelayStepper(MethodOfSteps method, RegimeEquations equations, int lanes, Stepper inner) {
    super(inner);
    this.method = method;
    this.lanes = lanes;
    terms = method.terms;
    layout = equations.layout;
    tolerance = equations.system.accuracy.tolerance();
    polynomials = equations.polynomials.get(0).get(0).index();
  }

  @Override
  public void propose(Workspace workspace) {
    long overlapping = 0;
    for (int l = 0; l < lanes; l++) {
      overlapping |= workspace.occupied(l) instanceof Lane lane && open(lane) ? 1L << l : 0;
    }
    inner.propose(workspace);
    for (int turn = 1; overlapping != 0; turn++) {
      for (long left = overlapping; left != 0; left &= left - 1) {
        Lane lane =
            (Lane) Objects.requireNonNull(workspace.occupied(Long.numberOfTrailingZeros(left)));
        overlapping &= turn > MOST_TURNS || isSettled(lane, turn) ? ~Long.lowestOneBit(left) : -1;
      }
      if (overlapping != 0) {
        inner.propose(workspace);
      }
    }
  }

  @Override
  public void judge(Workspace workspace) {
    inner.judge(workspace);
    for (int l = 0; l < lanes; l++) {
      if (workspace.occupied(l) instanceof Lane lane && lane.get(layout.accepted) > 0) {
        keep(lane);
      }
    }
  }

  /** Fills the windows, and holds the step to them. Returns whether it may read its own piece. */
  private boolean open(Lane lane) {
    History history = MethodOfSteps.history(lane);
    double now = history.open(lane);
    history.forget(now, method.longest.get(lane));
    Pieces pieces = history.pieces;
    boolean overlaps = false;
    // The echoes come first, since they tell whether the step's own piece joins the others
    // smoothly.
    for (int lag = 0; lag < terms.lookups.length; lag++) {
      double then = method.then(lane, lag, now);
      method.echo(pieces, terms.lookups[lag], method.piece(history, lag, now, then), now, then);
    }
    for (int lag = 0; lag < terms.lookups.length; lag++) {
      Lookup lookup = terms.lookups[lag];
      double then = then(lane, history, lag, now);
      int first = method.piece(history, lag, now, then);
      int second = isJoined(pieces, first, lookup) ? first + pieces.stride : first;
      if (second == pieces.last && !overlaps) {
        guess(lane, pieces, now);
        overlaps = true;
      }
      fill(lane, pieces, lookup, first, second);
      hold(lane, history, lookup, first, second, now, then);
    }
    return overlaps;
  }

  /** The time that a lag reads at the step's start, as {@link MethodOfSteps#then} has found it. */
  private double then(Lane lane, History history, int lag, double now) {
    Lookup lookup = terms.lookups[lag];
    return lookup.varies() ? lookup.when().value(lane, 0) : now - history.delays[lag];
  }

  private boolean isJoined(Pieces pieces, int piece, Lookup lookup) {
    return piece < pieces.last
        && pieces.order(piece + pieces.stride, lookup.stored()) >= terms.deepest;
  }

  private static void fill(Lane lane, Pieces pieces, Lookup lookup, int first, int second) {
    double exponent = lane.exponent(lookup.variable());
    lookup.window().fill(lane, 0, pieces, first, lookup.stored(), exponent);
    lookup.window().fill(lane, 1, pieces, second, lookup.stored(), exponent);
  }

  /** Ends the step with the window. The events must hear of an echo that makes a variable jump. */
  private void hold(
      Lane lane, History history, Lookup lookup, int first, int second, double now, double then) {
    Pieces pieces = history.pieces;
    int of = lookup.stored();
    int next = second + pieces.stride;
    double end = second == pieces.last ? Double.POSITIVE_INFINITY : pieces.start(next);
    int order = second == pieces.last ? DelayedTerms.SMOOTH : pieces.order(next, of);
    double limit = lane.offset() + (end - then);
    if (lookup.varies()) {
      double start = pieces.start(first);
      double beyond = Pieces.slack(now + Math.abs(then) + Math.abs(start)) / 2;
      boolean endless = first == pieces.first && history.beginsConstant(of);
      lookup
          .window()
          .bound(
              lane,
              endless ? Double.NEGATIVE_INFINITY : Math.min(start, then) - beyond,
              end + beyond);
      double pace = lookup.when().value(lane, 1);
      double share = order < terms.deepest ? PAST_ECHO : BEFORE_JOINT;
      limit =
          pace > 0
              ? lane.offset() + share * (end + beyond - then) / pace
              : Double.POSITIVE_INFINITY;
    } else if (lookup.jumpsAt(order)
        || (order < DelayedTerms.SMOOTH && pieces.isAbsent(second, of))) {
      lane.set(layout.call, Math.min(lane.get(layout.call), limit));
    }
    lane.set(layout.limit, Math.min(lane.get(layout.limit), limit));
  }

  /** Where the past is smooth and the step is short, its own piece goes on as the one before. */
  private void guess(Lane lane, Pieces pieces, double now) {
    int piece = pieces.last;
    int before = piece - pieces.stride;
    double step = Math.min(lane.get(layout.proposal), lane.get(layout.stop) - lane.offset());
    pieces.setWidth(piece, step);
    for (int of = 0; of < pieces.species && before >= pieces.first; of++) {
      if (pieces.order(piece, of) > 1 && step < 2 * pieces.width(before)) {
        int stored = of;
        double exponent = pieces.exponent(piece, of);
        Interpolant.fit(
            share -> pieces.value(before, stored, now + share * step, exponent),
            pieces.data,
            pieces.coefficients(piece, of));
      }
    }
  }

  /** Lets a lane read the step that it has just taken, unless that would change nothing. */
  private boolean isSettled(Lane lane, int turn) {
    History history = MethodOfSteps.history(lane);
    Pieces pieces = history.pieces;
    double now = lane.get(layout.time);
    double step = lane.get(layout.step);
    double[] fresh = new double[Interpolant.SIZE];
    boolean settled = true;
    for (int lag = 0; lag < terms.lookups.length && settled; lag++) {
      Lookup lookup = terms.lookups[lag];
      double read = lookup.varies() ? step : step - history.delays[lag];
      if (read > Pieces.slack(now + step) / 2 && readsOwn(lane, history, lag, now) >= 0) {
        copy(lane, lookup.stored(), fresh, 0);
        settled = agrees(pieces, lookup.stored(), fresh, read, step);
      }
    }
    if (!settled) {
      store(lane, pieces);
      for (int lag = 0; lag < terms.lookups.length; lag++) {
        int first = readsOwn(lane, history, lag, now);
        if (first >= 0) {
          fill(lane, pieces, terms.lookups[lag], first, pieces.last);
        }
        if (turn == MOST_TURNS) {
          // A shorter step converges faster.
          terms.lookups[lag].window().spoil(lane);
        }
      }
    }
    return settled;
  }

  /** The first piece of a lag's window, if its second is the step's own; else -1. */
  private int readsOwn(Lane lane, History history, int lag, double now) {
    Lookup lookup = terms.lookups[lag];
    Pieces pieces = history.pieces;
    int first = method.piece(history, lag, now, then(lane, history, lag, now));
    return first == pieces.last
            || (first + pieces.stride == pieces.last && isJoined(pieces, first, lookup))
        ? first
        : -1;
  }

  /** Whether the step's own piece is a fresh polynomial, for as long as it is read. */
  private boolean agrees(Pieces pieces, int of, double[] fresh, double read, double step) {
    int at = pieces.coefficients(pieces.last, of);
    double size = Math.abs(fresh[0]);
    double change = 0;
    for (int k = 1; k <= Interpolant.SIZE; k++) {
      double since = read * k / Interpolant.SIZE;
      double value = Interpolant.value(fresh, 0, since / step);
      size = Math.max(size, Math.abs(value));
      change =
          Math.max(
              change,
              Math.abs(
                  value - Interpolant.value(pieces.data, at, since / pieces.width(pieces.last))));
    }
    return change <= Math.max(tolerance, 1e-13) * size;
  }

  private void copy(Lane lane, int of, double[] to, int at) {
    for (int k = 0; k < Interpolant.SIZE; k++) {
      to[at + k] = lane.get(polynomials + of * Interpolant.SIZE + k);
    }
  }

  private void store(Lane lane, Pieces pieces) {
    pieces.setWidth(pieces.last, lane.get(layout.step));
    for (int of = 0; of < pieces.species; of++) {
      copy(lane, of, pieces.data, pieces.coefficients(pieces.last, of));
    }
  }

  private void keep(Lane lane) {
    History history = MethodOfSteps.history(lane);
    store(lane, history.pieces);
    if (history.isOverfull()) {
      lane.set(layout.call, 0);
      lane.set(layout.attention, 2);
    }
  }
}
