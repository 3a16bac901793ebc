package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.method.Interpolant;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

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

  /**
   * Values are averaged if they lie within this share of the largest in so many parts of the past.
   */
  private static final double AVERAGED = 0.05;

  private static final int SIZED_BY = 8;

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

  /** Joins the two latest whole pieces, and returns whether it could. */
  boolean thin() {
    if (pieces.count() < THINNED_FROM) {
      return false;
    }
    int second = pieces.last - pieces.stride;
    int first = second - pieces.stride;
    double[] joined = new double[pieces.species * Interpolant.SIZE];
    for (int of = 0; of < pieces.species; of++) {
      if (!joins(first, second, of, joined, of * Interpolant.SIZE)) {
        return false;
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
    join(first);
    return true;
  }

  private void join(int first) {
    pieces.setWidth(first, pieces.start(pieces.last) - pieces.start(first));
    pieces.remove(first + pieces.stride);
  }

  /**
   * For a past that chance makes rough at every scale. Once it fills a quarter of the store, the
   * two latest whole pieces give way to their mean if they meet at a jump or a corner, are short,
   * and stay near it. The equations only integrate what they read, so the error is of second order
   * in that distance.
   *
   * @param reach the length of the past that the store must hold
   */
  void average(int mostPieces, double reach) {
    int second = pieces.last - pieces.stride;
    int first = second - pieces.stride;
    if (4 * pieces.count() < mostPieces
        || (pieces.start(pieces.last) - pieces.start(first)) * mostPieces > 4 * reach) {
      return;
    }
    if (IntStream.range(0, pieces.species).allMatch(of -> pieces.order(second, of) > 1)) {
      return;
    }
    double[] exponents = new double[pieces.species];
    double[] means = new double[pieces.species];
    for (int of = 0; of < means.length; of++) {
      exponents[of] = Math.max(pieces.exponent(first, of), pieces.exponent(second, of));
      means[of] = mean(first, of, exponents[of]);
      if (Double.isNaN(means[of])) {
        return;
      }
    }
    for (int of = 0; of < means.length; of++) {
      pieces.setConstant(first, of, means[of], exponents[of]);
      pieces.mark(first, of, 0);
      pieces.mark(pieces.last, of, 0);
    }
    join(first);
  }

  /**
   * Of a species over a piece and the next, by Gauss's rule; NaN if it strays too far from that.
   */
  private double mean(int first, int of, double exponent) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    double integral = 0;
    for (int piece = first; piece <= first + pieces.stride; piece += pieces.stride) {
      double half = (pieces.start(piece + pieces.stride) - pieces.start(piece)) / 2;
      for (int side = -1; side <= 1; side += 2) {
        double value =
            pieces.value(
                piece, of, pieces.start(piece) + half * (1 + side / Math.sqrt(3)), exponent);
        values.accept(value);
        integral += half * value;
      }
    }
    double size = 0;
    for (int k = 0; k <= SIZED_BY; k++) {
      int piece = first - (first - pieces.first) / pieces.stride * k / SIZED_BY * pieces.stride;
      size = Math.max(size, Math.abs(pieces.value(piece, of, pieces.start(piece), exponent)));
    }
    return values.getMax() - values.getMin() <= AVERAGED * size
        ? integral / (pieces.start(pieces.last) - pieces.start(first))
        : Double.NaN;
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
