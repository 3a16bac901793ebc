package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.method.StepControl;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import java.util.Arrays;

/**
 * The stored species over a stretch of time, as one polynomial for each step. A piece holds from
 * its start until the next one's, which may be short of its width if an event has cut the step.
 *
 * <p>For each species a piece has an exponent, so that the past too may lie below the doubles, and
 * the <em>order</em> of the lowest derivative that jumps at its start.
 */
final class Pieces {
  private static final int HEAD = 2;
  private static final int PER_SPECIES = 2 + Interpolant.SIZE;

  final int species;
  final int stride;

  /** The pieces lie here from {@link #first} to {@link #last}. Each is known by where it begins. */
  double[] data;

  int first;
  int last;

  Pieces(int species, double[] saved) {
    this.species = species;
    stride = stride(species);
    data = saved.clone();
    last = saved.length - stride;
  }

  /** How many numbers a piece of so many species takes. */
  static int stride(int species) {
    return HEAD + species * PER_SPECIES;
  }

  /** Times that lie this near are one instant. */
  static double slack(double time) {
    return StepControl.SLACK * Math.abs(time);
  }

  double start(int piece) {
    return data[piece];
  }

  double width(int piece) {
    return data[piece + 1];
  }

  void setWidth(int piece, double width) {
    data[piece + 1] = width;
  }

  int coefficients(int piece, int of) {
    return piece + HEAD + of * PER_SPECIES + 2;
  }

  double exponent(int piece, int of) {
    return data[coefficients(piece, of) - 2];
  }

  void setExponent(int piece, int of, double exponent) {
    data[coefficients(piece, of) - 2] = exponent;
  }

  int order(int piece, int of) {
    return (int) data[coefficients(piece, of) - 1];
  }

  /** Notes that a derivative of this order jumps at the piece's start. */
  void mark(int piece, int of, int order) {
    data[coefficients(piece, of) - 1] = Math.min(order(piece, of), order);
  }

  void setConstant(int piece, int of, double mantissa, double exponent) {
    int at = coefficients(piece, of);
    Arrays.fill(data, at, at + Interpolant.SIZE, 0);
    data[at] = mantissa;
    setExponent(piece, of, exponent);
  }

  /** Takes a species' polynomial, with its exponent and order, from a piece of some others. */
  void copy(int piece, int of, Pieces others, int theirs, int from) {
    System.arraycopy(
        others.data,
        others.coefficients(theirs, from) - 2,
        data,
        coefficients(piece, of) - 2,
        PER_SPECIES);
  }

  /** Whether a species is 0 throughout a piece. */
  boolean isAbsent(int piece, int of) {
    int at = coefficients(piece, of);
    return data[at] == 0 && data[at + 1] == 0;
  }

  /** A species at a time, divided by {@code 2^exponent}. */
  double value(int piece, int of, double time, double exponent) {
    double share = (time - start(piece)) / width(piece);
    return ScaledNumbers.shifted(
        Interpolant.value(data, coefficients(piece, of), share), exponent(piece, of) - exponent);
  }

  double slope(int piece, int of, double time, double exponent) {
    double share = (time - start(piece)) / width(piece);
    return ScaledNumbers.shifted(
        Interpolant.slope(data, coefficients(piece, of), share) / width(piece),
        exponent(piece, of) - exponent);
  }

  /** The last piece that starts at or before a time, or else the first, sought from a guess. */
  int find(double time, int guess) {
    int piece = Math.max(first, Math.min(last, guess));
    while (piece < last && data[piece + stride] <= time) {
      piece += stride;
    }
    while (piece > first && data[piece] > time) {
      piece -= stride;
    }
    return piece;
  }

  /** Adds a piece that joins the others smoothly and is yet to be filled. Others may move. */
  int add(double start, double width) {
    if (last + 2 * stride > data.length) {
      // The array is kept where it will do, so that it stays in the processor's cache.
      int needed = 3 * size() / 2 + 4 * stride;
      double[] to =
          needed <= data.length && data.length <= 4 * needed ? data : new double[3 * needed / 2];
      System.arraycopy(data, first, to, 0, size());
      data = to;
      last -= first;
      first = 0;
    }
    last += stride;
    data[last] = start;
    data[last + 1] = width;
    for (int of = 0; of < species; of++) {
      data[coefficients(last, of) - 1] = DelayedTerms.SMOOTH;
    }
    return last;
  }

  /**
   * The piece that starts now, as the last one. Those of a step that was taken back are dropped.
   */
  int open(double now) {
    while (last > first && start(last) > now + slack(now)) {
      last -= stride;
    }
    return last >= first && start(last) >= now - slack(now) ? last : add(now, 1);
  }

  /** Drops the pieces that end before a time, as long as more than so many are left. */
  void forget(double time, int fewest) {
    while (first + fewest * stride <= last && data[first + stride] < time) {
      first += stride;
    }
  }

  /** Takes out a piece, so that the one before it holds in its place. */
  void remove(int piece) {
    System.arraycopy(data, piece + stride, data, piece, last - piece);
    last -= stride;
  }

  int count() {
    return size() / stride;
  }

  /** How many numbers they take. */
  int size() {
    return last + stride - first;
  }

  double[] toArray() {
    return Arrays.copyOfRange(data, first, last + stride);
  }
}
