package dev.strobe.engine.dynamics;

import java.util.Comparator;
import org.hipparchus.util.FastMath;

/**
 * A Floquet multiplier, {@code exp(log) * (cos + i sin)}: its modulus may lie outside the doubles.
 */
public record Multiplier(double log, double cos, double sin) {
  /** By falling modulus, the positive imaginary part first. */
  public static final Comparator<Multiplier> ORDER =
      Comparator.comparingDouble(Multiplier::log).thenComparingDouble(Multiplier::sin).reversed();

  public double re() {
    return cos == 0 ? 0 : cos * FastMath.exp(log);
  }

  public double im() {
    return sin == 0 ? 0 : sin * FastMath.exp(log);
  }
}
