package dev.strobe.engine.dynamics.equilibrium;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.ConservedTotals;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.expression.Derivative;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Quotient;
import dev.strobe.engine.expression.RemovableSingularities;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Finds the non-negative equilibria of a model's equations. For each set of species that might be
 * present it runs the Gauss-Newton method from starts that are spread over many decades. Conserved
 * totals are further equations.
 */
public final class EquilibriumFinder {
  /** The sets of present species double with each one more. */
  public static final int MOST_SPECIES = 12;

  private static final int MOST_STEPS = 100;
  private static final int MOST_BETWEEN = 256;

  /** A species that lies further than this factor from its typical size is far out. */
  private static final double FAR = 1e6;

  /**
   * An equilibrium.
   *
   * @param isolated false if it is one of a whole line or surface of them
   */
  public record Root(double[] state, boolean isolated) {}

  /**
   * Where to look.
   *
   * @param sizes a positive typical size of each species
   * @param totals the weights of the conserved totals
   * @param levels the values that those must have
   */
  record Region(double[] parameters, double[] sizes, double[][] totals, double[] levels) {
    static Region around(Dynamics dynamics, double[] parameters, double[] start) {
      State state = State.initial(start);
      double[] sizes = dynamics.sizes(parameters, start);
      double[][] totals = ConservedTotals.of(dynamics, parameters, sizes);
      return new Region(parameters, sizes, totals, NeutralDirections.levels(totals, state));
    }

    /** Those of the species at a state, with a trace of each that is absent. */
    double[] sizesAt(double[] state) {
      double[] at = new double[sizes.length];
      Arrays.setAll(at, i -> Math.max(state[i], 1e-100 * sizes[i]));
      return at;
    }
  }

  private record Progress(int present, List<Root> found) {}

  private final int n;
  private final boolean[] proportional;

  /** For each species its growth, per head where it can be, its rounding error and its gradient. */
  private final Formulas growth;

  private final Formulas jacobian;
  private final Formulas equations;

  static EquilibriumFinder of(Dynamics dynamics) {
    return dynamics.derive(EquilibriumFinder.class, () -> new EquilibriumFinder(dynamics.model()));
  }

  EquilibriumFinder(Model model) {
    n = model.species().size();
    proportional = new boolean[n];
    List<Expr> species = model.speciesSymbols();
    List<Expr> growths = new ArrayList<>();
    List<Expr> slopes = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Expr equation = RemovableSingularities.regular(model.equations().get(i));
      Expr perHead = Quotient.of(equation, species.get(i));
      proportional[i] = perHead != null;
      Expr rate = perHead == null ? equation : perHead;
      growths.addAll(List.of(rate, Derivative.roundingBound(rate, species)));
      model.species().forEach(by -> growths.add(Derivative.of(rate, by)));
      model.species().forEach(by -> slopes.add(Derivative.of(equation, by)));
    }
    growth = Formulas.of(model.inputs(), growths);
    jacobian = Formulas.of(model.inputs(), slopes);
    equations = Formulas.of(model.inputs(), model.equations());
  }

  /** The equilibria whose sets of present species, read as bits, are at least the given one. */
  List<Root> find(Region region, int first, ReplayLog replay) {
    return replay.repeat(
            Progress.class,
            new Progress(first, List.of()),
            progress -> progress.present == 1 << n,
            progress -> new Progress(progress.present + 1, search(progress, region, replay)))
        .found;
  }

  double[] slopes(double[] parameters, double[] state) {
    return equations.at(parameters, 0, state);
  }

  double[][] jacobian(double[] parameters, double[] state) {
    double[] entries = jacobian.at(parameters, 0, state);
    return IntStream.range(0, n)
        .mapToObj(i -> Arrays.copyOfRange(entries, n * i, n * i + n))
        .toArray(double[][]::new);
  }

  private List<Root> search(Progress progress, Region region, ReplayLog replay) {
    int[] present = SpeciesSets.members(progress.present);
    List<Root> found = new ArrayList<>(progress.found);
    Deque<double[]> starts = starts(present, region.sizes);
    int most = starts.size() + MOST_BETWEEN;
    boolean family = false;
    for (int tried = 0; tried < most && !starts.isEmpty(); tried++) {
      Root root = converge(starts.removeFirst(), present, region);
      if (root != null
          && (root.isolated || !family)
          && found.stream().noneMatch(old -> isSame(old.state, root.state))
          && !isLimit(root, present, region)) {
        // Between two equilibria lies another more often than not, and its basin may be narrow.
        for (Root old : found.subList(progress.found.size(), found.size())) {
          starts.add(
              IntStream.range(0, n).mapToDouble(i -> (old.state[i] + root.state[i]) / 2).toArray());
        }
        found.add(root);
        family |= !root.isolated;
      }
      replay.spend(100_000L * n * n);
    }
    return found;
  }

  /**
   * Starts within one decade of the given sizes and within four, then ones at which all species are
   * far larger or smaller together, and ones that are spread over 30 decades.
   */
  private Deque<double[]> starts(int[] present, double[] sizes) {
    Deque<double[]> starts = new ArrayDeque<>();
    SobolSequenceGenerator spread = new SobolSequenceGenerator(n);
    int count = present.length == 0 ? 1 : Math.max(4, Math.min(32 * present.length, 8192 >> n));
    for (int k = 0; k < count; k++) {
      double[] shares = spread.nextVector();
      starts.add(start(present, sizes, 1, 1e2, shares));
      starts.add(start(present, sizes, 1, 1e8, shares));
    }
    for (int k = 0; k < count && present.length > 0; k++) {
      double common = k % 2 == 0 ? FastMath.pow(1e40, (k + 1.0) / count - 0.5) : 1;
      starts.add(start(present, sizes, common, k % 2 == 0 ? 1e2 : 1e30, spread.nextVector()));
    }
    return starts;
  }

  private double[] start(
      int[] present, double[] sizes, double common, double width, double[] shares) {
    double[] state = new double[n];
    for (int i : present) {
      state[i] = sizes[i] * common * FastMath.pow(width, shares[i] - 0.5);
    }
    return state;
  }

  /**
   * Whether the equations hold there only because a species is as good as 0 or infinite, as where
   * exp(-x) underflows or x/(1 + x) rounds to 1. Then they hold a little further out as well.
   */
  private boolean isLimit(Root root, int[] present, Region region) {
    double[] together = root.state.clone();
    for (int i : present) {
      double ratio = root.state[i] / region.sizes[i];
      boolean far = ratio > FAR || ratio < 1 / FAR;
      double[] pushed = root.state.clone();
      pushed[i] *= ratio > 1 ? 100 : 0.01;
      together[i] = far ? pushed[i] : together[i];
      if ((far || root.isolated) && holds(pushed, present, region)) {
        return true;
      }
    }
    boolean farOut = !Arrays.equals(together, root.state);
    return (farOut && (!root.isolated || holds(together, present, region)))
        || (!root.isolated && underflows(root, region));
  }

  private boolean holds(double[] state, int[] present, Region region) {
    int rows = n + region.totals.length;
    return linearise(state, present, region, new double[rows][present.length], new double[rows]);
  }

  /** Whether an equation is flat at 0 there and not elsewhere, as exp(-x) is for large x. */
  private boolean underflows(Root root, Region region) {
    double[] there = evaluate(root.state, region);
    double[] near =
        IntStream.range(0, n).mapToDouble(i -> Math.min(root.state[i], region.sizes[i])).toArray();
    double[] elsewhere = evaluate(near, region);
    return IntStream.range(0, n)
        .filter(i -> !proportional[i] || root.state[i] > 0)
        .map(i -> i * (n + 2))
        .anyMatch(
            at ->
                Norms.maximum(Arrays.copyOfRange(there, at, at + n + 2)) < 1e-290
                    && elsewhere[at] != 0);
  }

  private @Nullable Root converge(double[] state, int[] present, Region region) {
    int rows = n + region.totals.length;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[][] matrix = new double[rows][present.length];
      double[] misses = new double[rows];
      boolean balanced = linearise(state, present, region, matrix, misses);
      if (present.length == 0 || !Double.isFinite(Norms.maximum(misses))) {
        return balanced ? new Root(state, true) : null;
      }
      SingularValueDecomposition parts =
          new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
      double[] step = parts.getSolver().solve(new ArrayRealVector(misses, false)).toArray();
      for (int k = 0; k < present.length; k++) {
        int i = present[k];
        state[i] *= Math.max(0.1, Math.min(10, 1 - step[k]));
        if (!(Math.abs(FastMath.log10(state[i] / region.sizes[i])) < 25)) {
          return null;
        }
      }
      if (balanced && Norms.maximum(step) < Tolerances.CLOSED) {
        return new Root(state, parts.getInverseConditionNumber() > 1e-13);
      }
      if (Norms.maximum(step) < 1e-15) {
        return null;
      }
    }
    return null;
  }

  /** The growths. Where an absent species makes one of them 0/0, its limit stands in. */
  private double[] evaluate(double[] state, Region region) {
    double[] values = growth.at(region.parameters, 0, state);
    if (IntStream.range(0, n).allMatch(i -> isIdle(i, state) || isSound(values, i, state))) {
      return values;
    }
    double[] rare = growth.at(region.parameters, 0, filled(state, region, 1e-40));
    double[] rarer = growth.at(region.parameters, 0, filled(state, region, 1e-80));
    for (int i = 0; i < n; i++) {
      int at = i * (n + 2);
      if (!isSound(values, i, state)) {
        boolean vanishes = Math.abs(rarer[at]) <= 1e-6 * Math.abs(rare[at]);
        for (int k = at; k < at + n + 2; k++) {
          values[k] = vanishes ? 0 : rarer[k];
        }
      }
    }
    return values;
  }

  private boolean isIdle(int species, double[] state) {
    return proportional[species] && state[species] == 0;
  }

  private boolean isSound(double[] values, int species, double[] state) {
    int at = species * (n + 2);
    double sum = values[at] + (values[at] == 0 ? 0 : values[at + 1]);
    for (int j = 0; j < n; j++) {
      sum += state[j] == 0 ? 0 : values[at + 2 + j];
    }
    return Double.isFinite(sum);
  }

  private static double[] filled(double[] state, Region region, double share) {
    return IntStream.range(0, state.length)
        .mapToDouble(i -> state[i] == 0 ? share * region.sizes[i] : state[i])
        .toArray();
  }

  /**
   * Fills in the equations for relative changes of the present species, each row of length 1, and
   * returns whether all of them hold to within their rounding.
   */
  private boolean linearise(
      double[] state, int[] present, Region region, double[][] matrix, double[] misses) {
    double[] values = Arrays.copyOf(evaluate(state, region), misses.length * (n + 2));
    for (int a = 0; a < region.totals.length; a++) {
      int at = (n + a) * (n + 2);
      values[at] = -region.levels[a];
      for (int j = 0; j < n; j++) {
        values[at] += region.totals[a][j] * state[j];
        values[at + 1] += Math.abs(region.totals[a][j] * state[j]);
        values[at + 2 + j] = region.totals[a][j];
      }
    }
    boolean balanced = true;
    for (int i = 0; i < misses.length; i++) {
      if (i < n && isIdle(i, state)) {
        continue;
      }
      int at = i * (n + 2);
      double[] row = matrix[i];
      Arrays.setAll(row, k -> values[at + 2 + present[k]] * state[present[k]]);
      double length = Norms.maximum(row);
      Arrays.setAll(row, k -> length == 0 ? 0 : row[k] / length);
      misses[i] =
          values[at] == 0 && Double.isFinite(length)
              ? 0
              : Double.isFinite(length) ? values[at] / length : Double.NaN;
      balanced &=
          values[at] == 0
              || (Math.abs(values[at]) <= 1e-14 * values[at + 1]
                  && Double.isFinite(values[at + 1]));
    }
    return balanced;
  }

  static boolean isSame(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .allMatch(i -> Math.abs(a[i] - b[i]) <= Tolerances.CLOSED * a[i]);
  }
}
