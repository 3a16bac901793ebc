package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.method.Interpolant;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the values before t = 0 into {@link Pieces}, halving each until it meets its formula. */
final class InitialHistory {
  /** A formula is first looked at in so many parts, lest a narrow bump be missed. */
  private static final int PARTS = 16;

  /** A piece that had to be halved this often lies at a corner or a jump. */
  private static final int CORNER = 26;

  private static final int DEEPEST = 44;
  private static final double ACCURACY = 1e-12;

  private final @Nullable DoubleUnaryOperator[] formulas;
  private final Pieces pieces;
  private final double[] mantissas;
  private final double[] exponents;

  /** The greatest size of each formula, against which its error is measured near 0. */
  private final double[] sizes;

  /** For a start with these mantissas and exponents, by stored species. */
  InitialHistory(DelayedTerms terms, double[] parameters, double[] mantissas, double[] exponents) {
    this.mantissas = mantissas;
    this.exponents = exponents;
    formulas =
        IntStream.range(0, mantissas.length)
            .mapToObj(of -> terms.history(of, parameters))
            .toArray(DoubleUnaryOperator[]::new);
    pieces = new Pieces(mantissas.length, new double[0]);
    sizes = new double[mantissas.length];
  }

  /** The pieces back to the longest delay, and the one that opens at 0. */
  Pieces over(double longest) {
    int parts = Arrays.stream(formulas).allMatch(Objects::isNull) ? 1 : PARTS;
    for (int part = parts; part > 0 && longest > 0; part--) {
      cover(-longest * part / parts, -longest * (part - 1) / parts, 0);
    }
    pieces.add(0, 1);
    for (int of = 0; of < mantissas.length; of++) {
      pieces.setConstant(pieces.last, of, mantissas[of], exponents[of]);
      pieces.mark(pieces.last, of, formulas[of] == null ? 1 : 0);
    }
    return pieces;
  }

  private void cover(double from, double to, int depth) {
    int piece = pieces.add(from, to - from);
    boolean met = true;
    for (int of = 0; of < formulas.length; of++) {
      DoubleUnaryOperator formula = formulas[of];
      if (formula == null) {
        pieces.setConstant(piece, of, mantissas[of], exponents[of]);
      } else {
        met &= fit(piece, of, share -> formula.applyAsDouble(from + share * (to - from)));
        pieces.mark(piece, of, depth < CORNER ? DelayedTerms.SMOOTH : 0);
      }
    }
    if (!met && depth < DEEPEST && pieces.count() <= History.mostPieces(pieces.species)) {
      pieces.last -= pieces.stride;
      cover(from, (from + to) / 2, depth + 1);
      cover((from + to) / 2, to, depth + 1);
    }
  }

  private boolean fit(int piece, int of, DoubleUnaryOperator formula) {
    int at = pieces.coefficients(piece, of);
    pieces.setExponent(piece, of, 0);
    Interpolant.fit(formula, pieces.data, at);
    double error = 0;
    double size = 0;
    for (int k = 0; k <= 4; k++) {
      double value = formula.applyAsDouble(k / 4.0);
      error = Math.max(error, Math.abs(value - Interpolant.value(pieces.data, at, k / 4.0)));
      size = Math.max(size, Math.abs(value));
    }
    sizes[of] = Math.max(sizes[of], size);
    return !(error > ACCURACY * Math.max(size, 0.01 * sizes[of]));
  }
}
