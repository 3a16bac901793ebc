package dev.strobe.engine.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * A Floquet multiplier, {@code exp(log) * (cos + i sin)}: its modulus may lie outside the doubles.
 */
public record Multiplier(double log, double cos, double sin) {
  /** By falling modulus, the positive imaginary part first. */
  public static final Comparator<Multiplier> ORDER =
      Comparator.comparingDouble(Multiplier::log).thenComparingDouble(Multiplier::sin).reversed();

  /** All but the one nearest to 1, which on a free orbit says nothing of stability. */
  static List<Multiplier> withoutTrivial(List<Multiplier> all) {
    List<Multiplier> rest = new ArrayList<>(all);
    all.stream()
        .min(Comparator.comparingDouble(m -> Math.abs(m.log) + Math.abs(m.cos - 1)))
        .ifPresent(rest::remove);
    return rest;
  }

  public double re() {
    return cos == 0 ? 0 : cos * FastMath.exp(log);
  }

  public double im() {
    return sin == 0 ? 0 : sin * FastMath.exp(log);
  }
}
