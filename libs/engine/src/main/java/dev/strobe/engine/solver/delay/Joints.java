package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.method.Interpolant;

/**
 * Looks at where two pieces of the past meet. It marks the jumps that no pulse has announced, and
 * makes one piece of two where the past is smooth. That keeps the store small, and it ends an echo
 * once that is too faint to see.
 */
record Joints(Pieces pieces, double tolerance) {
  /** A shorter past is not worth thinning. */
  private static final int THINNED_FROM = 96;

  /** In tolerances: what joining may add to the error, and the least jump that is marked. */
  private static final double JOINING = 0.1;

  private static final double JUMP = 1000;

  /** Rounding lets no polynomial come nearer to a value than this share. */
  private static final double FINEST = 0x1p-46;

  /**
   * Gives this order to a species that has left 0 in the latest whole piece: its past changes
   * scale.
   */
  void markWaking(int order) {
    int piece = pieces.last - pieces.stride;
    for (int of = 0; of < pieces.species && piece > pieces.first; of++) {
      if (pieces.isAbsent(piece - pieces.stride, of) && !pieces.isAbsent(piece, of)) {
        pieces.mark(piece, of, order);
      }
    }
  }

  /** At the start of the latest whole piece. */
  void markJumps() {
    int piece = pieces.last - pieces.stride;
    int before = piece - pieces.stride;
    if (before < pieces.first) {
      return;
    }
    double now = pieces.start(piece);
    double shorter = Math.min(pieces.width(piece), now - pieces.start(before));
    for (int of = 0; of < pieces.species; of++) {
      int at = pieces.coefficients(piece, of);
      double exponent = pieces.exponent(piece, of);
      double value = pieces.data[at];
      double slope = (pieces.data[at + 1] + pieces.data[at + 2]) / pieces.width(piece);
      double least = JUMP * tolerance * (Math.abs(value) + Math.abs(pieces.data[at + 1]));
      if (Math.abs(pieces.value(before, of, now, exponent) - value) > least) {
        pieces.mark(piece, of, 0);
      } else if (Math.abs(pieces.slope(before, of, now, exponent) - slope) * shorter > least) {
        pieces.mark(piece, of, 1);
      }
    }
  }

  /** Joins the two latest whole pieces, if it can. */
  void thin() {
    if (pieces.count() < THINNED_FROM) {
      return;
    }
    int second = pieces.last - pieces.stride;
    int first = second - pieces.stride;
    double[] joined = new double[pieces.species * Interpolant.SIZE];
    for (int of = 0; of < pieces.species; of++) {
      if (!joins(first, second, of, joined, of * Interpolant.SIZE)) {
        return;
      }
    }
    for (int of = 0; of < pieces.species; of++) {
      System.arraycopy(
          joined,
          of * Interpolant.SIZE,
          pieces.data,
          pieces.coefficients(first, of),
          Interpolant.SIZE);
    }
    pieces.setWidth(first, pieces.start(pieces.last) - pieces.start(first));
    pieces.remove(second);
  }

  /**
   * Writes one polynomial for both, and returns whether it meets each at its ends and its middle.
   */
  private boolean joins(int first, int second, int of, double[] joined, int at) {
    double exponent = pieces.exponent(first, of);
    if (pieces.order(second, of) == 0
        || exponent != pieces.exponent(second, of)
        || pieces.isAbsent(first, of) != pieces.isAbsent(second, of)) {
      return false;
    }
    double start = pieces.start(first);
    double width = pieces.start(pieces.last) - start;
    double joint = (pieces.start(second) - start) / width;
    Interpolant.fit(
        share -> value(share < joint ? first : second, of, start, share * width), joined, at);
    for (int k = 0; k < 6; k++) {
      double share = k < 3 ? joint * (2 - k) / 2 : joint + (1 - joint) * (k - 3) / 2;
      double value = value(k < 3 ? first : second, of, start, share * width);
      if (!(Math.abs(Interpolant.value(joined, at, share) - value)
          <= Math.max(JOINING * tolerance, FINEST) * Math.abs(value))) {
        return false;
      }
    }
    return true;
  }

  /** From a time and a distance apart, since their sum would be rounded. */
  private double value(int piece, int of, double start, double since) {
    double share = (start - pieces.start(piece) + since) / pieces.width(piece);
    return Interpolant.value(pieces.data, pieces.coefficients(piece, of), share);
  }
}
