package dev.strobe.engine.solver.noise;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Functions;
import dev.strobe.engine.expression.Op;
import java.util.List;

/**
 * The streams of {@link RandomNumbers} as formulas, so that all lanes draw at once. A word is the
 * bits of a double, whose value means nothing.
 */
public final class RandomWords {
  /** With this added, a whole number stands in the lowest bits. */
  private static final double WHOLE = 0x1p52;

  private RandomWords() {}

  /** A key as a number that a row can hold and a checkpoint can save. */
  public static double key(long key) {
    return WHOLE + (double) (key >>> 12);
  }

  /** For a counter that is a whole number, from 0 up. */
  static Expr word(Expr key, Expr counter) {
    Expr z = Expr.of(Op.BITS_ADD, key, times(counter.plus(WHOLE), RandomNumbers.GOLDEN));
    z = times(folded(z, 30), RandomNumbers.FIRST_FACTOR);
    z = times(folded(z, 27), RandomNumbers.SECOND_FACTOR);
    return folded(z, 31);
  }

  private static Expr times(Expr word, long factor) {
    return Expr.of(Op.BITS_MUL, word, Expr.number(Double.longBitsToDouble(factor)));
  }

  private static Expr folded(Expr word, int shift) {
    return Expr.of(Op.XOR, word, Expr.of(Op.SHIFT_RIGHT, shift, word));
  }

  /** Between 0 and 1, and never either. */
  static Expr uniform(Expr word) {
    return Expr.of(Op.XOR, Expr.of(Op.SHIFT_RIGHT, 12, word), Expr.ONE).plus(-(1 - 0x1p-53));
  }

  /**
   * Two independent standard normal numbers (Box and Muller). The lowest 24 bits give the angle.
   */
  static List<Expr> normals(Expr word) {
    Expr radius = Functions.sqrt(Functions.ln(uniform(word)).times(-2));
    Expr angle = uniform(Expr.of(Op.SHIFT_LEFT, 40, word)).times(2 * Math.PI);
    return List.of(radius.times(Functions.sin(angle)), radius.times(Functions.cos(angle)));
  }
}
