package dev.strobe.engine.solver.tangent;

import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.PreparedModel;
import dev.strobe.engine.solver.system.Tangent;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A solution's tangent, kept as a QR decomposition: the derivative of the end by the start, applied
 * to the starting basis, is {@code basis * triangle}. Unlike the plain matrix, this keeps the small
 * directions as accurate as the large.
 *
 * <p>A perturbation of a species marked relative is measured as a fraction of that species.
 *
 * <p>It uses modified Gram-Schmidt, not Hipparchus's Householder QR, which would allocate at every
 * step and fill in the exact zeros that keep an absent species apart from the others.
 */
public final class TangentFrame {
  private final int n;
  private final Refills refills;
  private final boolean[] relative;
  private final double[][] columns;
  private final double[][] first;
  private final double[][] triangle;
  private final double[] logs;
  private final double[] products;
  private final double[] factors;
  private final double[] weights;
  private final double[] velocity;
  private final double[] units;

  /** What {@link #expect} gave for the next decomposition, and for the latest. */
  private double @Nullable [] pending;

  private double @Nullable [] expected;
  private double volume;

  /** Whether sliding has taken a direction away since the last decomposition. */
  public boolean projected;

  public TangentFrame(PreparedModel system, double[] parameters) {
    boolean withTriangle = system.extras.tangent() == Tangent.MONODROMY;
    n = system.layout.species;
    refills = new Refills(system.unlocked, parameters);
    relative = new boolean[n];
    columns = identity(n);
    first = identity(n);
    triangle = identity(withTriangle ? n : 0);
    logs = new double[n];
    products = new double[n];
    factors = new double[n];
    weights = new double[n];
    velocity = new double[n];
    units = new double[n];
    Arrays.fill(products, 1);
    Arrays.fill(units, 1);
  }

  /**
   * Marks the species whose perturbations are fractions; none of them may be absent. Exponents do
   * not depend on the measure, so for them those with {@link Refills} stay unmarked.
   */
  public TangentFrame relative(boolean[] species) {
    System.arraycopy(triangle.length > 0 ? species : refills.without(species), 0, relative, 0, n);
    return this;
  }

  /** Measures the other species' perturbations in these units, so that none swamps another. */
  public TangentFrame inUnits(double[] sizes) {
    System.arraycopy(sizes, 0, units, 0, n);
    return this;
  }

  /** Starts from these orthonormal columns and not from the identity. */
  public TangentFrame from(double[][] basis) {
    Arrays.setAll(columns, c -> basis[c].clone());
    System.arraycopy(basis, 0, first, 0, n);
    return this;
  }

  /** The orthonormal columns. */
  public double[][] basis() {
    return columns;
  }

  /** The upper triangle, by rows. It may overflow where {@link #logGrowth} does not. */
  public double[][] triangle() {
    return triangle;
  }

  /** The logarithm of a diagonal entry of the triangle. */
  public double logGrowth(int column) {
    return logs[column] + FastMath.log(products[column]);
  }

  /** The direction of the flow at the end, measured as perturbations are. */
  public double[] velocity() {
    return velocity;
  }

  /** The logarithm of how much a column grew up to the latest decomposition. */
  public double latestGrowth(int column) {
    return expected != null && expected[column] != 0
        ? expected[column]
        : FastMath.log(factors[column]);
  }

  /**
   * For the next decomposition: some columns have decayed too fast for the step to tell by how
   * much. They share what the others leave of the volume's change, which the Jacobian's trace
   * gives.
   *
   * @param estimates for each column about the logarithm of its decay, or 0 if the step resolved it
   */
  public void expect(double[] estimates, double logOfVolume) {
    pending = estimates;
    volume = logOfVolume;
  }

  private void shareVolume(double[] estimates) {
    double left =
        volume
            - IntStream.range(0, n)
                .filter(c -> estimates[c] == 0)
                .mapToDouble(this::latestGrowth)
                .sum();
    double share = left / Arrays.stream(estimates).sum();
    for (int c = 0; c < n; c++) {
      if (estimates[c] != 0) {
        estimates[c] *= share > 0.1 && share < 10 ? share : 1;
        logs[c] += estimates[c];
      }
    }
  }

  /** Notes the direction of the flow, after the last decomposition. */
  public void close(Column lane) {
    lane.evaluate(lane.evaluators.slopes);
    for (int i = 0; i < n; i++) {
      velocity[i] = weights[i] * Saltation.slope(lane, i);
    }
  }

  /** Puts the starting basis into a lane. */
  public void begin(Column lane) {
    for (int i = 0; i < n; i++) {
      lane.set(lane.layout.tangentExponents + i, relative[i] ? lane.exponent(i) : 0);
    }
    weigh(lane);
    write(lane);
  }

  /**
   * A relative species' row shares its exponent, so that it underflows no more than the species.
   */
  public void followScale(Column lane, int species) {
    Layout layout = lane.layout;
    int row = layout.tangentExponents + species;
    if (relative[species] && lane.get(row) != lane.exponent(species)) {
      double shift = lane.get(row) - lane.exponent(species);
      for (int c = 0; c < n; c++) {
        int entry = layout.tangent(species, c);
        lane.set(entry, ScaledNumbers.shifted(lane.get(entry), shift));
      }
      lane.set(
          layout.weights + species,
          ScaledNumbers.shifted(lane.get(layout.weights + species), -shift));
      lane.set(row, lane.exponent(species));
    }
  }

  boolean isRelative(int species) {
    return relative[species];
  }

  /** Returns false if the tangent is no longer finite. */
  public boolean orthonormalise(Column lane) {
    double noise = projected ? 1e-22 : 1e-30;
    projected = false;
    expected = pending;
    pending = null;
    weigh(lane);
    for (int c = 0; c < n; c++) {
      for (int i = 0; i < n; i++) {
        columns[c][i] = lane.get(lane.layout.tangent(i, c)) * weights[i];
      }
    }
    for (int c = 0; c < n; c++) {
      double[] column = columns[c];
      double before = dot(column, column);
      double after = c == 0 ? before : project(c, true);
      if (after < 1e-4 * before) {
        after = project(c, true);
      }
      if (!(after < Double.POSITIVE_INFINITY)) {
        return false;
      }
      // Nothing but rounding is left of a direction that a pulse, or sliding, has flattened.
      boolean flattened = after <= noise * before;
      if (expected == null || expected[c] == 0) {
        grow(c, flattened ? 0 : Math.sqrt(after));
      } else if (triangle.length > 0) {
        scale(triangle[c], FastMath.exp(expected[c]));
      }
      scale(column, 1 / (flattened ? complete(c) : Math.sqrt(after)));
    }
    if (expected != null) {
      shareVolume(expected);
    }
    write(lane);
    return true;
  }

  /** Takes the earlier columns out of one, and returns the square of what is left. */
  private double project(int c, boolean counts) {
    for (int earlier = 0; earlier < c; earlier++) {
      double share = dot(columns[earlier], columns[c]);
      addTo(columns[c], -share, columns[earlier], 0);
      if (counts && triangle.length > 0 && share != 0) {
        addTo(triangle[earlier], share, triangle[c], c);
      }
    }
    return dot(columns[c], columns[c]);
  }

  /** Replaces a column by a direction that the earlier ones leave out, and returns its length. */
  private double complete(int c) {
    double length = 0;
    for (int axis = 0; axis < n && length * length < 0.5 / n; axis++) {
      // In the order of the starting basis, which keeps its blocks apart.
      System.arraycopy(first[axis], 0, columns[c], 0, n);
      length = Math.sqrt(project(c, false));
    }
    return length;
  }

  private void grow(int c, double factor) {
    factors[c] = factor;
    products[c] *= factor;
    if (products[c] < 1e-100 || products[c] > 1e100) {
      logs[c] += FastMath.log(products[c]);
      products[c] = 1;
    }
    if (triangle.length > 0) {
      scale(triangle[c], factor);
    }
  }

  private void weigh(Column lane) {
    for (int i = 0; i < n; i++) {
      weights[i] = relative[i] && lane.get(i) != 0 ? 1 / lane.get(i) : 1 / units[i];
      lane.set(lane.layout.weights + i, weights[i]);
    }
  }

  private void write(Column lane) {
    for (int i = 0; i < n; i++) {
      double size = relative[i] && lane.get(i) != 0 ? lane.get(i) : units[i];
      for (int c = 0; c < n; c++) {
        lane.set(lane.layout.tangent(i, c), columns[c][i] * size);
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addTo(double[] target, double factor, double[] source, int from) {
    for (int i = from; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  private static double[][] identity(int n) {
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      matrix[i][i] = 1;
    }
    return matrix;
  }

  public int size() {
    return n * (3 + n + triangle.length);
  }

  public void save(DoubleBuffer out) {
    out.put(velocity).put(logs).put(products);
    Arrays.stream(columns).forEach(out::put);
    Arrays.stream(triangle).forEach(out::put);
  }

  public void restore(DoubleBuffer in) {
    in.get(velocity).get(logs).get(products);
    Arrays.stream(columns).forEach(in::get);
    Arrays.stream(triangle).forEach(in::get);
  }
}
