package dev.strobe.engine.dynamics.equilibrium;

import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.numerics.Blocks;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.FastMath;

/**
 * The rightmost roots of a linear equation with delays. They are found by Newton's method on the
 * characteristic determinant, with the known roots divided out (Maehly's method). A {@link
 * NyquistCount} confirms that none was missed to their right, or tells where to look for more.
 *
 * @param present the derivatives of the slopes by the present state
 */
public record CharacteristicRoots(double[][] present, List<Feedback> feedbacks) {
  /** Enough for a double root, whose distance each step only halves. */
  private static final int MOST_STEPS = 80;

  private static final int MOST_ROUNDS = 10;

  /** The share of the fastest rate that is rounding, as it is for {@link Eigenvalues}. */
  private static final double ROUNDING = 1e-12;

  /** Rounding blurs a double root by this share of its size. */
  private static final double BLUR = 1e-7;

  /**
   * A line lies at most so many e-folds in a delay below a root, so that few others come between.
   */
  private static final double MARGIN = 0.1 / Math.E;

  /** Turns a start off the real axis, and off a root that is known already. */
  private static final Complex ASIDE = new Complex(1e-3, 2e-3);

  /** The derivatives of the slopes by one species, so much earlier. */
  public record Feedback(int species, double delay, double[] effects) {}

  /** The equation of some species, while the others stay as they are. */
  public CharacteristicRoots among(int[] members) {
    UnaryOperator<double[]> part = all -> Arrays.stream(members).mapToDouble(i -> all[i]).toArray();
    List<Integer> places = Arrays.stream(members).boxed().toList();
    return new CharacteristicRoots(
        Arrays.stream(members).mapToObj(i -> part.apply(present[i])).toArray(double[][]::new),
        feedbacks.stream()
            .filter(each -> places.contains(each.species))
            .map(
                each ->
                    new Feedback(
                        places.indexOf(each.species), each.delay, part.apply(each.effects)))
            .toList());
  }

  /** The Jacobian that the equation would have without its delays. */
  public double[][] undelayed() {
    return joined(each -> 1, entry -> entry);
  }

  private double[][] joined(ToDoubleFunction<Feedback> weight, DoubleUnaryOperator measure) {
    double[][] sum = new double[present.length][];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = Arrays.stream(present[i]).map(measure).toArray();
      for (Feedback each : feedbacks) {
        double effect = measure.applyAsDouble(each.effects[i]);
        sum[i][each.species] += effect == 0 ? 0 : effect * weight.applyAsDouble(each);
      }
    }
    return sum;
  }

  /** The same roots from fewer feedbacks: a delay of 0 is none, nor is one that closes no loop. */
  public CharacteristicRoots essential() {
    boolean[][] reads = Blocks.leads(joined(each -> 1, Math::abs));
    List<Feedback> looping = new ArrayList<>();
    for (Feedback each : feedbacks) {
      double[] effects = each.effects.clone();
      Arrays.setAll(effects, i -> reads[each.species][i] ? effects[i] : 0);
      if (each.delay > 0 && Norms.maximum(effects) != 0) {
        looping.add(new Feedback(each.species, each.delay, effects));
      }
    }
    return new CharacteristicRoots(
        joined(each -> each.delay == 0 ? 1 : 0, entry -> entry), looping);
  }

  /**
   * So many roots by falling real part, or fewer if no more are confirmed.
   *
   * @param beyond the roots to the right of this are listed too, and do not count
   * @param zeros how many roots are 0 by nature; they are left out
   */
  public List<Complex> rightmost(int wanted, double beyond, int zeros, ReplayLog replay) {
    CharacteristicRoots loops = essential();
    if (!loops.feedbacks.isEmpty()) {
      return loops.search(wanted, beyond, zeros, replay);
    }
    List<Complex> all = new ArrayList<>(Eigenvalues.of(loops.present));
    List.copyOf(all).stream()
        .sorted(Comparator.comparingDouble(Complex::norm))
        .limit(zeros)
        .forEach(all::remove);
    return all;
  }

  private List<Complex> search(int wanted, double beyond, int zeros, ReplayLog replay) {
    double delay = feedbacks.stream().mapToDouble(Feedback::delay).max().orElseThrow();
    double fastest = bound(0);
    List<Complex> trivial = Collections.nCopies(zeros, Complex.ZERO);
    List<Complex> roots = new ArrayList<>();
    List<Complex> starts = new ArrayList<>(Eigenvalues.of(undelayed()));
    starts.addAll(Eigenvalues.of(present));
    IntStream.range(0, 2 * wanted).forEach(k -> starts.add(new Complex(0, k * Math.PI / delay)));
    List<Complex> sure = List.of();
    for (int round = 0; round < MOST_ROUNDS && Double.isFinite(fastest); round++) {
      for (Complex start : starts) {
        Complex aside = start.add(ASIDE.multiply(start.norm() + Math.min(fastest, 1 / delay)));
        roots.addAll(
            start.getImaginary() < 0 ? List.of() : root(aside, roots, zeros, fastest, replay));
      }
      roots.sort(
          Comparator.comparingDouble(Complex::getReal)
              .thenComparingDouble(Complex::getImaginary)
              .reversed());
      int needed = wanted + (int) roots.stream().filter(root -> root.getReal() > beyond).count();
      // After a round in vain, fewer confirmed roots are better than none.
      int tried = round >= MOST_ROUNDS - 2 && sure.isEmpty() ? needed - wanted + 1 : needed;
      double line = lineBelow(roots, tried, delay, fastest, round);
      List<Complex> right = roots.stream().filter(root -> root.getReal() > line).toList();
      NyquistCount count =
          new NyquistCount(
              this, line, Stream.concat(roots.stream(), trivial.stream()).toList(), round, replay);
      starts.clear();
      if (count.roots() != right.size() + (line < 0 ? zeros : 0)) {
        starts.addAll(count.starts());
      } else if (right.size() >= tried) {
        return right;
      } else {
        sure = right.isEmpty() || right.get(right.size() - 1).getReal() > beyond ? sure : right;
      }
    }
    return sure;
  }

  /**
   * A real part just below so many roots and clear of all. With too few roots it moves left from
   * round to round, ever faster.
   */
  private static double lineBelow(
      List<Complex> roots, int count, double delay, double fastest, int round) {
    double last = roots.isEmpty() ? 0 : roots.get(Math.min(count, roots.size()) - 1).getReal();
    if (roots.size() < count) {
      return Math.min(0, last) - (1 << round) / (Math.E * delay);
    }
    double margin = MARGIN / delay;
    for (Complex root : roots) {
      double gap = last - root.getReal();
      if (gap > ROUNDING * fastest + BLUR * Math.abs(last)) {
        return last - Math.min(margin, gap / Math.E);
      }
    }
    return last - margin;
  }

  /** A further root with its conjugate; none if the start leads to none. */
  private List<Complex> root(
      Complex start, List<Complex> known, int zeros, double fastest, ReplayLog replay) {
    Complex root = start;
    double step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_STEPS && step > ROUNDING / 10 * (fastest + root.norm()); k++) {
      replay.spend(cost());
      Complex slope = logarithmicSlope(root).subtract(root.reciprocal().multiply(zeros));
      for (Complex other : known) {
        slope = slope.subtract(root.subtract(other).reciprocal());
      }
      step = slope.reciprocal().norm();
      root = root.subtract(slope.reciprocal());
    }
    double blur = ROUNDING * fastest + BLUR * root.norm();
    if (!(step <= blur
        && Double.isFinite(blur)
        && logarithmicSlope(root).reciprocal().norm() <= blur)) {
      return List.of();
    }
    double real = Math.abs(root.getReal()) <= ROUNDING * fastest ? 0 : root.getReal();
    Complex clean = new Complex(real, root.getImaginary());
    return Math.abs(root.getImaginary()) <= blur
        ? List.of(new Complex(real))
        : List.of(clean, clean.conjugate());
  }

  /** The derivative of the determinant's logarithm, by Jacobi's formula. */
  private Complex logarithmicSlope(Complex at) {
    FieldMatrix<Complex> matrix = shifted(at);
    FieldMatrix<Complex> slope =
        MatrixUtils.createFieldIdentityMatrix(at.getField(), present.length);
    for (Feedback each : feedbacks) {
      Complex echo = at.multiply(-each.delay).exp();
      for (int i = 0; i < present.length; i++) {
        matrix.addToEntry(i, each.species, echo.multiply(-each.effects[i]));
        slope.addToEntry(i, each.species, echo.multiply(each.delay * each.effects[i]));
      }
      if (!Double.isFinite(echo.norm())) {
        return Complex.NaN;
      }
    }
    FieldDecompositionSolver<Complex> solver = new FieldLUDecomposition<>(matrix).getSolver();
    return solver.isNonSingular() ? solver.solve(slope).getTrace() : Complex.INF;
  }

  /** The characteristic matrix without the feedbacks. */
  FieldMatrix<Complex> shifted(Complex at) {
    FieldMatrix<Complex> matrix =
        MatrixUtils.createFieldMatrix(at.getField(), present.length, present.length);
    for (int i = 0; i < present.length; i++) {
      for (int j = 0; j < present.length; j++) {
        matrix.setEntry(i, j, (i == j ? at : Complex.ZERO).subtract(present[i][j]));
      }
    }
    return matrix;
  }

  /** The operations of one solution with that matrix. */
  long cost() {
    return 200L * present.length * present.length * (present.length + feedbacks.size()) + 10_000;
  }

  /**
   * No root to the right of a line is larger than this. It is a bound on the spectral radius that
   * does not depend on the species' units.
   */
  double bound(double line) {
    return Eigenvalues.of(joined(each -> FastMath.exp(-line * each.delay), Math::abs)).stream()
        .mapToDouble(Complex::norm)
        .max()
        .orElse(Double.NaN);
  }
}
