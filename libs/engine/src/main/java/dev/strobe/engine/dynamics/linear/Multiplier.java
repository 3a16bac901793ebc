package dev.strobe.engine.dynamics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * A Floquet multiplier, {@code exp(log) * (cos + i sin)}: its modulus may lie outside the doubles.
 */
public record Multiplier(double log, double cos, double sin) {
  public static final Multiplier ZERO = new Multiplier(Double.NEGATIVE_INFINITY, 1, 0);

  /** By falling modulus, the positive imaginary part first. */
  public static final Comparator<Multiplier> ORDER =
      Comparator.comparingDouble(Multiplier::log).thenComparingDouble(Multiplier::sin).reversed();

  /** All but so many that are nearest to 1: those of directions that are neutral by nature. */
  public static List<Multiplier> withoutTrivial(List<Multiplier> all, int trivial) {
    List<Multiplier> rest = new ArrayList<>(all);
    all.stream()
        .sorted(Comparator.comparingDouble(m -> Math.abs(m.log) + Math.abs(m.cos - 1)))
        .limit(trivial)
        .forEach(rest::remove);
    return rest;
  }

  /**
   * Those of the map that takes orthonormal directions to these images, by falling modulus; none if
   * they cannot be found.
   */
  public static List<Multiplier> of(List<double[]> directions, List<double[]> images) {
    double[][] matrix = new double[directions.size()][images.size()];
    for (int i = 0; i < matrix.length; i++) {
      double[] direction = directions.get(i);
      Arrays.setAll(matrix[i], j -> MathArrays.linearCombination(direction, images.get(j)));
    }
    return Eigenvalues.of(matrix).stream().map(value -> of(value, 1)).sorted(ORDER).toList();
  }

  /** So many times an eigenvalue. */
  public static Multiplier of(Complex value, double times) {
    double size = value.norm();
    return size == 0
        ? ZERO
        : new Multiplier(
            FastMath.log(size * times), value.getReal() / size, value.getImaginary() / size);
  }

  /** The logarithm of the largest modulus; minus infinity if there is none. */
  public static double leading(List<Multiplier> all) {
    return all.stream().mapToDouble(Multiplier::log).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** That of an equilibrium over so many times as long, if this one turns less than half round. */
  public Multiplier over(double times) {
    double angle = times * FastMath.atan2(sin, cos);
    return sin == 0
        ? new Multiplier(times * log, 1, 0)
        : new Multiplier(times * log, FastMath.cos(angle), FastMath.sin(angle));
  }

  /** That of so many trips round its orbit. */
  public Multiplier power(int trips) {
    return trips == 1
        ? this
        : sin == 0 ? new Multiplier(trips * log, trips % 2 == 0 ? 1 : cos, 0) : over(trips);
  }

  /** Whether it is the same as another, to a share. */
  public boolean isNear(Multiplier other, double share) {
    return Math.abs(log - other.log) + Math.abs(cos - other.cos) + Math.abs(sin - other.sin)
        < share;
  }

  public double re() {
    return cos == 0 ? 0 : cos * FastMath.exp(log);
  }

  public double im() {
    return sin == 0 ? 0 : sin * FastMath.exp(log);
  }
}
