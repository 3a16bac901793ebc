package dev.strobe.engine.solver.noise;

import dev.strobe.engine.expression.Draws;
import org.hipparchus.util.FastMath;

/**
 * Random numbers as functions of a key and a counter, so that none depends on the order in which
 * they are asked for. A stream is that of SplitMix64 (Steele, Lea and Flood, 2014), and normal
 * numbers come from it by Marsaglia and Tsang's ziggurat. The JDK has both, but does not promise
 * the same numbers in every version.
 */
public final class RandomNumbers {
  static final long GOLDEN = 0x9E3779B97F4A7C15L;
  static final long FIRST_FACTOR = 0xBF58476D1CE4E5B9L;
  static final long SECOND_FACTOR = 0x94D049BB133111EBL;
  private static final int LAYERS = 128;

  /** Where the tail begins, and the area of a layer. */
  private static final double TAIL = 3.442619855899;

  private static final double AREA = 9.91256303526217e-3;

  /** The width of each layer, from the bottom up. */
  private static final double[] WIDTHS = widths();

  private RandomNumbers() {}

  private static double[] widths() {
    double[] widths = new double[LAYERS + 1];
    widths[0] = AREA / density(TAIL);
    widths[1] = TAIL;
    for (int k = 2; k < LAYERS; k++) {
      widths[k] = Math.sqrt(-2 * StrictMath.log(AREA / widths[k - 1] + density(widths[k - 1])));
    }
    return widths;
  }

  private static double density(double x) {
    return FastMath.exp(-0.5 * x * x);
  }

  private static long mix(long word) {
    long z = (word ^ (word >>> 30)) * FIRST_FACTOR;
    z = (z ^ (z >>> 27)) * SECOND_FACTOR;
    return z ^ (z >>> 31);
  }

  /** The key of a stream that is independent of its parent, and of the others made from that. */
  public static long key(long parent, long number) {
    return mix(mix(parent + GOLDEN) ^ mix(number * GOLDEN - 1));
  }

  /** A number for a name, to make a key with. */
  public static long of(String name) {
    return name.chars().asLongStream().reduce(0, RandomNumbers::key);
  }

  /** Between 0 and 1, and never either. */
  static double uniform(long key, long counter) {
    return unit(mix(key + counter * GOLDEN));
  }

  /**
   * A standard random number of a stream.
   *
   * @param mirrored whether it is taken on the other side of its median
   */
  public static double draw(Draws.Standard standard, long key, long counter, boolean mirrored) {
    return switch (standard) {
      case UNIFORM -> mirrored ? 1 - uniform(key, counter) : uniform(key, counter);
      case NORMAL -> mirrored ? -normal(key, counter) : normal(key, counter);
      case EXPONENTIAL -> -FastMath.log(draw(Draws.Standard.UNIFORM, key, counter, mirrored));
    };
  }

  private static double unit(long word) {
    return ((double) (word >>> 12) + 0.5) * 0x1p-52;
  }

  /** With mean 0 and variance 1. */
  static double normal(long key, long counter) {
    long word = mix(key + counter * GOLDEN);
    int layer = (int) word & (LAYERS - 1);
    double x = (2 * unit(word) - 1) * WIDTHS[layer];
    return Math.abs(x) < WIDTHS[layer + 1] ? x : atEdge(word, layer, x);
  }

  /**
   * The rare case of a point that may lie outside the curve. The word is the key of what it needs.
   */
  private static double atEdge(long word, int layer, double x) {
    if (layer > 0) {
      double bottom = density(WIDTHS[layer]);
      double height = bottom + uniform(word, 1) * (density(WIDTHS[layer + 1]) - bottom);
      return height < density(x) ? x : normal(word, 2);
    }
    for (long counter = 1; ; counter += 2) {
      double beyond = -FastMath.log(uniform(word, counter)) / TAIL;
      if (-2 * FastMath.log(uniform(word, counter + 1)) > beyond * beyond) {
        return Math.copySign(TAIL + beyond, x);
      }
    }
  }
}
