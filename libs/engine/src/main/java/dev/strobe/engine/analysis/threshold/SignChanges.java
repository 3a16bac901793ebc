package dev.strobe.engine.analysis.threshold;

import dev.strobe.engine.numerics.Crossing;
import dev.strobe.engine.numerics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds every change of sign of a margin over an interval. It starts from a grid, looks into each
 * dip for a window that is narrower than the grid, and closes in on each {@link Crossing}. A margin
 * that is unknown, or within its error of 0, is never taken for either sign.
 */
public final class SignChanges {
  private static final int CELLS = 128;

  /** Those of a margin that takes many runs. */
  private static final int FEW_CELLS = 16;

  /** Cells of a second, logarithmic grid, which resolves a range that starts near 0. */
  private static final int LOGARITHMIC_CELLS = 48;

  private static final int MOST_SAMPLES = 8000;

  /**
   * What a search found.
   *
   * @param values where the sign changes, rising
   * @param errors how far each may be off
   * @param windows the intervals in which the margin is positive
   * @param unknown the intervals in which it has no value, or that were not resolved
   */
  record Found(double[] values, double[] errors, double[][] windows, double[][] unknown) {}

  private final NavigableMap<Double, Estimate> samples = new TreeMap<>();

  /** The changes that have been located, by the sample to their left. */
  private final Map<Double, Estimate> turns = new HashMap<>();

  private final DoubleFunction<Estimate> margin;
  private final double low;
  private final double high;

  /**
   * The share of the range to which the end of an unknown stretch, or the bottom of a dip, is
   * located.
   */
  private final double rough;

  private SignChanges(DoubleFunction<Estimate> margin, double[] grid) {
    this.margin = margin;
    low = grid[0];
    high = grid[grid.length - 1];
    rough = grid.length > CELLS ? 1e-7 : 1e-2;
  }

  static double[] grid(double low, double high, boolean costly) {
    int cells = costly ? FEW_CELLS : CELLS;
    DoubleStream even = IntStream.range(0, cells).mapToDouble(k -> low + (high - low) * k / cells);
    double least = Math.max(low, 1e-6 * high);
    DoubleStream fine =
        IntStream.range(1, !costly && low >= 0 && high > 30 * least ? LOGARITHMIC_CELLS : 0)
            .mapToDouble(k -> least * FastMath.pow(high / least, (double) k / LOGARITHMIC_CELLS));
    return DoubleStream.concat(DoubleStream.concat(even, fine), DoubleStream.of(high))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Searches, given the margins on the grid. */
  static Found find(DoubleFunction<Estimate> margin, double[] grid, List<Estimate> margins) {
    SignChanges search = new SignChanges(margin, grid);
    for (int k = 0; k < grid.length; k++) {
      // One value without a sign is a change or a touch. Several in a row are an unknown stretch.
      if (!isOpen(margins.get(k))) {
        search.samples.put(grid[k], margins.get(k));
      } else if (isOpen(margins.get(k == 0 ? 1 : k - 1))) {
        search.samples.put(grid[k], Estimate.UNKNOWN);
      }
    }
    search.lookIntoDips();
    // A dip that only touches 0 is no window.
    search.samples.values().removeIf(SignChanges::isOpen);
    search.closeIn();
    search.trim(search.low, search.samples.higherKey(search.low));
    search.trim(search.high, search.samples.lowerKey(search.high));
    return search.read();
  }

  /** The same for a margin that has no error. A margin of 0 counts as negative. */
  static Found find(DoubleUnaryOperator margin, double[] grid, double[] margins) {
    DoubleFunction<Estimate> exact = value -> Estimate.exact(Crossing.bounded(value));
    return find(
        value -> exact.apply(margin.applyAsDouble(value)),
        grid,
        Arrays.stream(margins).mapToObj(exact).toList());
  }

  private static boolean isOpen(Estimate margin) {
    return margin.isKnown() && margin.sign() == 0;
  }

  private Estimate sample(double value) {
    return samples.computeIfAbsent(value, margin::apply);
  }

  private double at(double value) {
    return Crossing.bounded(sample(value).value());
  }

  private int side(double value) {
    return sample(value).sign();
  }

  private void lookIntoDips() {
    List<Double> grid = List.copyOf(samples.keySet());
    for (int k = 0; k < grid.size(); k++) {
      double left = grid.get(Math.max(0, k - 1));
      double right = grid.get(Math.min(grid.size() - 1, k + 1));
      int side = side(grid.get(k));
      double depth = side * at(grid.get(k));
      double nearer = Math.min(side * at(left), side * at(right));
      double farther = Math.max(side * at(left), side * at(right));
      if (side != 0
          && depth <= nearer
          && depth < 8 * (farther - depth - 2 * sample(grid.get(k)).error())) {
        descend(left, right, side);
      }
    }
  }

  /** Stops at the first sample of the other sign, or at the bottom of the dip. */
  private void descend(double left, double right, int side) {
    new BrentOptimizer(1e-9, rough * (right - left), (n, last, now) -> !(now.getValue() > 0))
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(value -> side * at(value)),
            GoalType.MINIMIZE,
            new SearchInterval(left, right));
  }

  private void closeIn() {
    Double left = samples.firstKey();
    for (Double right = samples.higherKey(left); right != null; right = samples.higherKey(left)) {
      if (isResolved(left, right) || samples.size() > MOST_SAMPLES) {
        left = right;
      } else if (side(left) * side(right) == 0) {
        double middle = (left + right) / 2;
        samples.put(middle, side(middle) == 0 ? Estimate.UNKNOWN : sample(middle));
      } else {
        cross(left, right);
      }
    }
  }

  /** Where it meets an unknown margin, the search goes on from the samples that it has taken. */
  private void cross(double left, double right) {
    Crossing crossing =
        new Crossing(
            List.of(
                new Crossing.Trial(left, sample(left)), new Crossing.Trial(right, sample(right))),
            resolution(left, right));
    for (double next = crossing.next(); !Double.isNaN(next); next = crossing.next()) {
      Estimate found = margin.apply(next);
      if (!found.isKnown()) {
        samples.put(next, found);
        return;
      }
      crossing = crossing.with(new Crossing.Trial(next, found));
    }
    crossing.bracket().forEach(end -> samples.put(end.place(), end.value()));
    turns.put(crossing.bracket().get(0).place(), crossing.place());
  }

  private double resolution(double left, double right) {
    return 1e-12 * Math.max(Math.abs(left), Math.abs(right)) + 1e-22 * (high - low);
  }

  private boolean isResolved(double left, double right) {
    return side(left) == side(right)
        || turns.containsKey(left)
        || (side(left) * side(right) == 0 && right - left <= rough * (high - low));
  }

  /** Forgets an end at which alone the margin is unknown, as where a criterion needs a release. */
  private void trim(double end, @Nullable Double next) {
    if (next != null && samples.containsKey(end) && side(end) == 0 && side(next) != 0) {
      samples.remove(end);
    }
  }

  private Found read() {
    List<Estimate> values = new ArrayList<>();
    List<double[]> windows = new ArrayList<>();
    List<double[]> unknown = new ArrayList<>();
    double since = low;
    for (double left : List.copyOf(samples.keySet())) {
      Double right = samples.higherKey(left);
      if (right != null && side(left) == side(right)) {
        continue;
      }
      boolean resolved = right == null || isResolved(left, right);
      Estimate turn = turns.get(left);
      double until =
          right == null ? high : turn != null ? turn.value() : resolved ? (left + right) / 2 : left;
      if (side(left) >= 0) {
        (side(left) > 0 ? windows : unknown).add(new double[] {since, until});
      }
      since = until;
      if (right != null && !resolved) {
        unknown.add(new double[] {left, right});
        since = right;
      } else if (right != null
          && turn != null
          && (turn.error() > resolution(low, high) || (left > low && right < high))) {
        values.add(turn);
      }
    }
    return new Found(
        values.stream().mapToDouble(Estimate::value).toArray(),
        values.stream().mapToDouble(Estimate::error).toArray(),
        windows.toArray(double[][]::new),
        unknown.toArray(double[][]::new));
  }
}
