package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.state.SolverInput;
import dev.strobe.engine.solver.system.Column;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The past of one solution, back to its longest delay. It knows where that past is not smooth, so
 * that steps end where those instants come back as <em>echoes</em>.
 */
final class History implements SolverInput.Memory {
  /** A history may hold so many numbers or, in a large model, so many pieces. */
  private static final int MOST_NUMBERS = 60_000;

  private static final int FEWEST_PIECES = 400;

  /** A delay without a bound keeps a past so many times as long as it has ever been. */
  private static final double MARGIN = 4;

  /** Of a delay that varies, its bound or else 0. */
  final double[] delays;

  final double longest;
  Pieces pieces;

  private final DelayedTerms terms;
  private final double[] parameters;
  private final boolean bounded;

  /** For each lag, the piece that it last read. It only shortens the search. */
  private final int[] guesses;

  History(DelayedTerms terms, double[] parameters) {
    this.terms = terms;
    this.parameters = parameters;
    double[] bounds = terms.delays(parameters);
    bounded = Arrays.stream(bounds).allMatch(Double::isFinite);
    delays = Arrays.stream(bounds).map(bound -> Double.isFinite(bound) ? bound : 0).toArray();
    longest = Arrays.stream(delays).max().orElseThrow();
    guesses = new int[delays.length];
    pieces = new Pieces(terms.stored.length, new double[0]);
  }

  /** How many pieces a history of so many species may have. */
  static int mostPieces(int species) {
    return Math.max(FEWEST_PIECES, MOST_NUMBERS / Pieces.stride(species));
  }

  /** How far back it must reach, if no delay has been longer than this. */
  double reach(double longestSoFar) {
    return bounded ? longest : Math.max(longest, MARGIN * longestSoFar);
  }

  /**
   * Takes up what a state remembers or, if that is nothing, so much of the history before t = 0.
   */
  void inherit(
      double[] past, double reach, IntToDoubleFunction mantissas, IntToDoubleFunction exponents) {
    restore(past);
    if (past.length == 0) {
      pieces =
          new InitialHistory(
                  terms,
                  parameters,
                  Arrays.stream(terms.stored).mapToDouble(mantissas).toArray(),
                  Arrays.stream(terms.stored).mapToDouble(exponents).toArray())
              .over(reach);
    }
  }

  /** Lets the last piece start at the lane's time and hold its values, and returns that time. */
  double open(Column lane) {
    double now = lane.get(lane.layout.origin) + lane.offset();
    double latest = pieces.start(pieces.last);
    if (pieces.start(pieces.open(now)) > latest) {
      // Only now is the piece before it final, so a pause that takes a step back changes nothing.
      Joints joints = new Joints(pieces, lane.system.accuracy.tolerance());
      joints.markWaking(terms.deepest - 1);
      // Without switches, corners, series and noise, pulses and echoes announce every jump.
      if (!lane.system.isPlain || lane.system.extended.roughness > 0) {
        joints.markJumps();
      }

      if (!joints.thin() && terms.rough) {
        joints.average(
            mostPieces(pieces.species),
            Math.max(longest, now - pieces.start(pieces.first + pieces.stride)));
      }
    }
    int piece = pieces.last;
    for (int of = 0; of < terms.stored.length; of++) {
      pieces.setConstant(piece, of, lane.get(terms.stored[of]), lane.exponent(terms.stored[of]));
    }
    return now;
  }

  /**
   * Drops what no lag will read again. Without a bound that is a guess, so more is kept while there
   * is room.
   */
  void forget(double now, double longestSoFar) {
    double slack = 2 * Pieces.slack(now);
    pieces.forget(now - reach(longestSoFar) - slack, bounded ? 1 : FEWEST_PIECES / 2);
    if (!bounded) {
      pieces.forget(now - Math.max(longest, longestSoFar) - slack, mostPieces(pieces.species) / 2);
    }
  }

  /** The piece that holds a time which a lag reads. */
  int find(int lag, double time) {
    guesses[lag] = pieces.find(time, guesses[lag]);
    return guesses[lag];
  }

  /** Whether all the time before the first piece has that piece's value. */
  boolean beginsConstant(int of) {
    return pieces.start(pieces.first) < 0 && !terms.hasHistory(of);
  }

  boolean isOverfull() {
    return pieces.count() > mostPieces(pieces.species);
  }

  @Override
  public double[] save() {
    return isOverfull() ? new double[0] : pieces.toArray();
  }

  @Override
  public void restore(double[] saved) {
    pieces = new Pieces(terms.stored.length, saved);
  }
}
