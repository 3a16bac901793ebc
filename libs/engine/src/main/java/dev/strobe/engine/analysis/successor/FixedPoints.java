package dev.strobe.engine.analysis.successor;

import dev.strobe.engine.dynamics.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the periodic orbits of a successor map: the values that it, or its second iterate, leaves
 * in place.
 */
final class FixedPoints {
  private static final int CELLS = 256;
  private static final int PARTS = 16;
  private static final int ROUNDS = 8;

  /** An edge of the map, or a near miss of the diagonal, is looked into for so many rounds. */
  private static final int ROUNDS_OF_DOUBT = 3;

  // The rest are shares of a value's size.
  private static final double NOISE = 1e-10;
  private static final double SAME = 1e-5;
  private static final double DIFFERENCE_STEP = 1e-5;

  final List<SuccessorResult.Cycle> orbits = new ArrayList<>();
  final List<List<List<Double>>> paths = new ArrayList<>();
  final List<Double> jumps = new ArrayList<>();
  final List<Integer> families = new ArrayList<>();

  private final SuccessorMap map;
  private final int varied;
  private final double low;
  private final double high;

  FixedPoints(SuccessorMap map, int varied, double low, double high) {
    this.map = map;
    this.varied = varied;
    this.low = low;
    this.high = high;
  }

  static double[] evenly(double low, double high, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(k -> k == cells ? high : low + (high - low) * k / cells)
        .toArray();
  }

  /** Adds the orbits of one order. The search starts from its own grid and from these values. */
  void find(int order, double[] also) {
    if (isFamily(order)) {
      families.add(order);
      return;
    }
    // Densities spread over orders of magnitude, so the grid thickens towards 0.
    DoubleStream small =
        IntStream.range(9, 41)
            .mapToDouble(k -> Math.scalb(high, -k))
            .filter(v -> low >= 0 && v > low);
    double[] values = merged(merged(evenly(low, high, CELLS), Arrays.stream(also)), small);
    for (int round = 0; round < ROUNDS; round++) {
      values = refined(values, misses(order, values), round < ROUNDS_OF_DOUBT);
    }
    double[] miss = misses(order, values);
    List<Double> roots = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      boolean atEnd = k == 0 || k == values.length - 1;
      if (Math.abs(miss[k]) <= (atEnd ? NOISE * Math.abs(values[k]) : 0)) {
        roots.add(values[k]);
      } else if (k > 0 && crosses(miss, k)) {
        roots.add(values[k] - miss[k] / (miss[k] - miss[k - 1]) * (values[k] - values[k - 1]));
      }
    }
    roots.forEach(root -> consider(order, root));
  }

  private static double[] merged(double[] values, DoubleStream more) {
    return DoubleStream.concat(Arrays.stream(values), more).sorted().distinct().toArray();
  }

  private static boolean crosses(double[] miss, int k) {
    return Math.signum(miss[k - 1]) * Math.signum(miss[k]) < 0;
  }

  private double size(double value) {
    return Math.max(Math.abs(value), low < 0 || value == 0 ? 1e-3 * (high - low) : 0);
  }

  private double[] misses(int order, double[] values) {
    double[] images = map.iterated(order, values);
    return IntStream.range(0, values.length).mapToDouble(k -> images[k] - values[k]).toArray();
  }

  private boolean isFamily(int order) {
    double[] values = evenly(low, high, CELLS);
    double[] miss = misses(order, values);
    return IntStream.rangeClosed(2, CELLS)
        .anyMatch(
            k ->
                IntStream.rangeClosed(k - 2, k)
                    .allMatch(j -> Math.abs(miss[j]) <= 10 * NOISE * size(values[j])));
  }

  private double[] refined(double[] values, double[] miss, boolean doubting) {
    DoubleStream.Builder more = DoubleStream.builder();
    for (int k = 1; k < values.length; k++) {
      boolean doubtful =
          Double.isNaN(miss[k - 1]) != Double.isNaN(miss[k]) || dips(miss, k - 1) || dips(miss, k);
      if ((crosses(miss, k) || (doubting && doubtful))
          && values[k] - values[k - 1] > NOISE * size(values[k])) {
        Arrays.stream(evenly(values[k - 1], values[k], PARTS)).forEach(more);
      }
    }
    return merged(values, more.build());
  }

  /**
   * Whether the map comes so near the diagonal here that it may touch it between the values tried.
   */
  private static boolean dips(double[] miss, int k) {
    if (k == 0 || k == miss.length - 1 || crosses(miss, k) || crosses(miss, k + 1)) {
      return false;
    }
    double here = Math.abs(miss[k]);
    double left = Math.abs(miss[k - 1]);
    double right = Math.abs(miss[k + 1]);
    return here <= Math.min(left, right) && 2 * here < Math.max(left, right);
  }

  /** Keeps a crossing of the diagonal if it is new and an unbroken run from it comes back. */
  private void consider(int order, double root) {
    double next = map.iterated(1, root)[0];
    boolean listed =
        orbits.stream()
            .flatMap(orbit -> orbit.values().stream())
            .anyMatch(v -> Math.abs(v - root) <= SAME * size(root));
    if (listed
        || Double.isNaN(next)
        || (order == 2 && Math.abs(next - root) <= Tolerances.LEAST_SPLIT * size(root))) {
      return;
    }
    double[] values =
        order == 1
            ? new double[] {root}
            : new double[] {Math.min(root, next), Math.max(root, next)};
    double duration = map.of(values).stream().mapToDouble(SuccessorMap.Image::time).sum();
    FiringWatch run = Double.isNaN(duration) ? null : map.unbroken(root, order, duration);
    if (run == null
        || !run.hasReturned()
        || !(Math.abs(run.value(varied) - root) <= Tolerances.COMES_BACK * size(root))) {
      if (order == 1) {
        jumps.add(root);
      }
      return;
    }
    SuccessorResult.Cycle orbit = withStability(values, root, run.elapsed());
    int place =
        (int)
            orbits.stream().filter(o -> o.order() < order || o.values().get(0) < values[0]).count();
    orbits.add(place, orbit);
    paths.add(place, run.path());
  }

  /** The slope is taken from either side, so that a corner or a jump beside the orbit shows. */
  private SuccessorResult.Cycle withStability(double[] values, double root, double duration) {
    // Below a density of 0 there is nothing, so there two short steps upwards are compared.
    boolean oneSided = root == 0 && low >= 0;
    double up = oneSided ? 1e-12 * high : DIFFERENCE_STEP * size(root);
    double back = oneSided ? 100 * up : -up;
    double[] at =
        map.iterated(values.length, root + 2 * back, root + back, root, root + up, root + 2 * up);
    double right = (4 * at[3] - 3 * at[2] - at[4]) / (2 * up);
    double left = (4 * at[1] - 3 * at[2] - at[0]) / (2 * back);
    boolean smooth = Math.abs(right - left) <= 1e-4 * (1 + Math.abs(right));
    Boolean stable = null;
    if (Math.max(Math.abs(left), Math.abs(right)) < 1 - Tolerances.NEUTRAL_SLOPE) {
      stable = true;
    } else if (Math.min(Math.abs(left), Math.abs(right)) > 1 + Tolerances.NEUTRAL_SLOPE) {
      stable = false;
    }
    return new SuccessorResult.Cycle(
        values.length,
        Arrays.stream(values).boxed().toList(),
        duration,
        smooth ? (left + right) / 2 : Double.NaN,
        stable);
  }
}
