package dev.strobe.engine.solver.delay;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.ExtendedModel;
import dev.strobe.engine.solver.system.ExtendedModel.Slot;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two pieces of the past that a lag can read in one step, as slots. The step then finds its
 * values by generated code, at any stage of any scheme. It ends with the second piece at the
 * latest, and with the first if the past is not smooth between the two.
 */
final class Window {
  /** A piece takes so many slots: its start, the reciprocal of its width, and its polynomial. */
  private static final int PER_PIECE = 2 + Interpolant.SIZE;

  private final List<Slot> slots;
  private final int first;
  private final boolean varies;

  /** For a delay that varies, steps are cut where the time that it reads leaves the window. */
  Window(ExtendedModel extended, @Nullable Expr varying) {
    varies = varying != null;
    slots = Stream.generate(extended::slot).limit(2 * PER_PIECE + (varies ? 2 : 0)).toList();
    first = slots.get(0).parameter();
    if (varying != null) {
      extended.limit(varying.minus(slots.get(2 * PER_PIECE).symbol()));
      extended.limit(slots.get(2 * PER_PIECE + 1).symbol().minus(varying));
    }
  }

  /** The past at {@link ExtendedModel#WHEN}. */
  Expr mantissa() {
    return ExtendedModel.WHEN.ifLess(slots.get(PER_PIECE).symbol(), polynomial(0), polynomial(1));
  }

  private Expr polynomial(int half) {
    List<Expr> own =
        slots.stream().skip((long) half * PER_PIECE).limit(PER_PIECE).map(Slot::symbol).toList();
    Expr share = ExtendedModel.WHEN.minus(own.get(0)).times(own.get(1));
    // A delay that jumps leaves the window by far, where a short piece's polynomial has any size.
    return Interpolant.value(
        own.subList(2, PER_PIECE), varies ? share.max(Expr.number(-1)).min(Expr.number(2)) : share);
  }

  /** Fills the first or the second half with a stored species' piece, over {@code 2^exponent}. */
  void fill(Column lane, int half, Pieces pieces, int piece, int of, double exponent) {
    int row = lane.layout.parameters + first + half * PER_PIECE;
    lane.set(row, pieces.start(piece));
    lane.set(row + 1, 1 / pieces.width(piece));
    int at = pieces.coefficients(piece, of);
    lane.set(row + 2, pieces.data, at, Interpolant.SIZE);
    double shift = pieces.exponent(piece, of) - exponent;
    for (int k = 0; shift != 0 && k < Interpolant.SIZE; k++) {
      lane.set(row + 2 + k, ScaledNumbers.shifted(pieces.data[at + k], shift));
    }
  }

  /** Makes the step fail, so that a shorter one is tried. */
  void spoil(Column lane) {
    slots.get(2).set(lane, Double.NaN);
    slots.get(PER_PIECE + 2).set(lane, Double.NaN);
  }

  /** For a delay that varies, sets the times between which it holds. */
  void bound(Column lane, double from, double to) {
    slots.get(2 * PER_PIECE).set(lane, Math.max(-ExtendedModel.FAR, from));
    slots.get(2 * PER_PIECE + 1).set(lane, Math.min(ExtendedModel.FAR, to));
  }
}
