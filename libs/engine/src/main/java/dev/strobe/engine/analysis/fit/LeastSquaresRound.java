package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.Pair;

/**
 * Some steps of Hipparchus's Levenberg-Marquardt method from one start, on the unknowns that are
 * free there. A round ends where a step meets a bound, so that the next can hold that unknown.
 *
 * <p>The optimiser calls for values one at a time, but those of many starts should be computed side
 * by side. So it is stopped at each call that has no answer yet, and run again from the top once
 * that has one. That is cheap, since a round is short and a {@link LinearisedFit} is small.
 */
final class LeastSquaresRound {
  /**
   * Where a start has got to.
   *
   * @param held the unknown that keeps its value, or -1
   * @param radius of the region in which the next step is trusted, as a share of the values
   */
  record Progress(LinearisedFit best, int held, double radius, boolean converged) {
    boolean over() {
      return converged || !best.sound();
    }
  }

  /** Stops the optimiser. */
  private static final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unanswered() {
      super(null, null, false, false);
    }
  }

  private final List<Variation> unknowns;
  private final Progress start;
  private final double tolerance;
  private final int[] free;
  private final List<LinearisedFit> answers = new ArrayList<>();
  private LinearisedFit best;
  private double radius;
  private boolean returned;
  private boolean metBound;
  private int calls;
  private double[] wanted = new double[0];

  /** It has converged once the sum falls by less than the tolerance, as a share of itself. */
  LeastSquaresRound(List<Variation> unknowns, Progress start, double tolerance) {
    this.tolerance = tolerance;
    this.unknowns = unknowns;
    this.start = start;
    best = start.best;
    radius = start.radius;
    free = start.over() ? new int[0] : best.free(unknowns, start.held);
    returned = free.length == 0;
    answers.add(best);
  }

  /** The values at which the model is wanted next; none if the round is over. */
  Optional<double[]> wanted() {
    if (returned || metBound) {
      return Optional.empty();
    }
    calls = 0;
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(start.radius)
          .withCostRelativeTolerance(tolerance)
          .withParameterRelativeTolerance(1e-10)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this::linearised)
                  .parameterValidator(point -> ofFree(all(point)))
                  .start(ofFree(start.best.values()))
                  .target(new double[unknowns.size() + 1])
                  .maxEvaluations(Integer.MAX_VALUE)
                  .maxIterations(Integer.MAX_VALUE)
                  .build());
    } catch (Unanswered stopped) {
      return Optional.of(wanted);
    } catch (MathIllegalStateException atRounding) {
      // It can do no better in doubles.
    }
    returned = true;
    return Optional.empty();
  }

  void answer(LinearisedFit found) {
    answers.add(found);
    double length = relativeDistance(found.values());
    if (found.sum() < best.sum()) {
      metBound =
          Arrays.stream(free)
              .anyMatch(
                  j ->
                      found.values()[j] != best.values()[j]
                          && unknowns.get(j).isBound(found.values()[j]));
      radius = metBound ? radius : 2 * length;
      best = found;
    } else {
      radius = length / 2;
    }
  }

  Progress progress() {
    if (start.over()) {
      return start;
    }
    boolean released =
        Arrays.stream(best.free(unknowns, start.held))
            .anyMatch(j -> Arrays.binarySearch(free, j) < 0);
    // An unknown that has come to press on its bound may have stalled the others.
    boolean pressed =
        Arrays.stream(free)
            .anyMatch(
                j ->
                    unknowns.get(j).isBound(best.values()[j])
                        && Arrays.binarySearch(best.free(unknowns, start.held), j) < 0);
    return new Progress(
        best,
        start.held,
        released || pressed || !(radius < 1) ? 1 : Math.max(radius, 1e-7),
        returned && !released && !pressed);
  }

  /** From the best values, as the optimiser measures: each unknown weighs as much as its slopes. */
  private double relativeDistance(double[] values) {
    double step = 0;
    double size = 0;
    for (int j : free) {
      double weight = best.column(j).getNorm();
      step = FastMath.hypot(step, weight * (values[j] - best.values()[j]));
      size = FastMath.hypot(size, weight * values[j]);
    }
    return step / size;
  }

  private Pair<RealVector, RealMatrix> linearised(RealVector point) {
    if (calls == answers.size()) {
      wanted = all(point);
      throw new Unanswered();
    }
    LinearisedFit fit = answers.get(calls++);
    RealMatrix jacobian = new Array2DRowRealMatrix(unknowns.size() + 1, free.length);
    if (!fit.sound()) {
      return Pair.create(new ArrayRealVector(unknowns.size() + 1, 1e150), jacobian);
    }
    for (int k = 0; k < free.length; k++) {
      jacobian.setColumnVector(k, fit.column(free[k]));
    }
    return Pair.create(fit.residuals().mapMultiply(-1), jacobian);
  }

  private RealVector ofFree(double[] values) {
    return new ArrayRealVector(Arrays.stream(free).mapToDouble(j -> values[j]).toArray(), false);
  }

  private double[] all(RealVector point) {
    double[] values = start.best.values().clone();
    for (int k = 0; k < free.length; k++) {
      values[free[k]] =
          Double.isNaN(point.getEntry(k))
              ? values[free[k]]
              : unknowns.get(free[k]).clamped(point.getEntry(k));
    }
    return values;
  }
}
