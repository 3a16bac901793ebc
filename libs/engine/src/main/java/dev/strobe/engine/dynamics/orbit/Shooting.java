package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * Closes nearly periodic orbits by Newton's method on the return map. The matrix is shifted in
 * proportion to the miss (pseudo-transient continuation), which keeps the convergence quadratic and
 * makes a step from afar go the way the dynamics do. Conserved totals keep the values that the
 * guess gives them.
 */
public final class Shooting {
  private static final int MOST_STEPS = 24;
  private static final double LONGEST_STEP = 4;

  /** A species that the steps have pushed down by this many e-folds is dying out. */
  private static final double GONE = 30;

  private enum Status {
    GOING,
    CLOSED,
    LOST
  }

  private record Attempt(Orbit orbit, State first, int steps, double stride, Status status) {
    Attempt then(Orbit next, Status now) {
      return then(next, stride, now);
    }

    Attempt then(Orbit next, double size, Status now) {
      boolean tired = now == Status.GOING && steps >= MOST_STEPS;
      return new Attempt(next, first, steps + 1, size, tired ? Status.LOST : now);
    }
  }

  private final Dynamics dynamics;
  private final boolean freeDuration;
  private final boolean fromAfar;
  private final long holders;

  /**
   * Prepares the method.
   *
   * @param freeDuration whether the duration is unknown too, as in an autonomous system
   * @param fromAfar whether a guess may be poor; otherwise steps that do not shrink end the attempt
   */
  public Shooting(Dynamics dynamics, boolean freeDuration, boolean fromAfar) {
    this.fromAfar = fromAfar;
    this.dynamics = dynamics;
    this.freeDuration = freeDuration;
    holders = dynamics.model().holders();
  }

  /** For each guess the closed orbit, if the method converges. */
  public List<Optional<Orbit>> close(List<Orbit> guesses, ReplayLog replay) {
    List<Attempt> first =
        map(guesses, guess -> new Attempt(guess, guess.start(), 0, 1, Status.GOING));
    List<Attempt> last =
        Batches.inLockstep(
            replay,
            Attempt[].class,
            first,
            each -> each.status != Status.GOING,
            open -> step(open, replay));
    return map(last, each -> Optional.of(each.orbit).filter(orbit -> each.status == Status.CLOSED));
  }

  private List<Attempt> step(List<Attempt> open, ReplayLog replay) {
    List<ReturnMap> maps =
        ReturnMap.of(dynamics, open.stream().map(Attempt::orbit).toList(), replay);
    return Batches.each(open, k -> step(open.get(k), maps.get(k)));
  }

  private Attempt step(Attempt attempt, ReturnMap map) {
    Orbit orbit = attempt.orbit;
    if (map.failed()) {
      return attempt.then(orbit, Status.LOST);
    }
    int n = orbit.start().size();
    double[] miss = map.miss();
    for (int i = 0; i < n; i++) {
      boolean sinking = miss[i] < 0 && attempt.first.log(i) - orbit.start().log(i) > GONE;
      if (map.isRelative(i) && (sinking || miss[i] == Double.NEGATIVE_INFINITY)) {
        return attempt.then(orbit.from(orbit.start().with(i, 0)), Status.GOING);
      }
    }
    double[][] totals = NeutralDirections.totals(dynamics, orbit.from(attempt.first));
    NeutralDirections fixed = map.neutral(totals, NeutralDirections.levels(totals, attempt.first));
    miss = MathArrays.ebeSubtract(miss, fixed.excess());
    double[] step = solve(map, miss, fixed);
    double size = Norms.maximum(step);

    boolean returns = Norms.maximum(miss) <= dynamics.tolerances().ofGrowth(0);
    // Where a multiplier is 1 the orbit is one of a family, and the step is noise. Where it is only
    // near 1, as that of a slow species is, a tiny miss still means a long way to go.
    boolean neutral =
        freeDuration || !(Norms.maximum(miss) > dynamics.tolerances().neutral() * size);
    boolean stuck =
        !Double.isFinite(size)
            || (!fromAfar && size > 0.8 * attempt.stride)
            || attempt.steps == MOST_STEPS;
    if (returns && !(size < 10 * Tolerances.CLOSED) && (neutral || stuck)) {
      return attempt.then(orbit, Status.CLOSED);
    }
    if (stuck && !(size <= Tolerances.CLOSED)) {
      return attempt.then(orbit, Status.LOST);
    }
    double damping = Math.min(1, (freeDuration ? 0.3 : LONGEST_STEP) / size);
    Arrays.setAll(step, i -> step[i] * damping);
    for (int i = 0; i < n; i++) {
      // The rounding of the elimination must not bring an absent species back.
      step[i] =
          orbit.start().sign(i) == 0 && miss[i] == 0 && Math.abs(step[i]) < 1e-9 ? 0 : step[i];
    }
    State next = map.moved(step);
    // An exact 0 is out of reach of rounded steps. It matters, since a trace that is too small to
    // count in the miss, or to be a double, still outnumbers a rare species.
    IntPredicate cancelled =
        i ->
            !map.isRelative(i)
                && Math.abs(next.value(i)) <= Tolerances.CLOSED * Math.abs(orbit.start().value(i));
    long vanished = SpeciesSets.where(orbit.start().present(), cancelled);
    double duration = orbit.duration() * (freeDuration ? 1 + step[n] : 1);
    Orbit moved = new Orbit(orbit.parameters(), next.without(vanished), duration);
    boolean closed = size <= Math.max(Tolerances.CLOSED, dynamics.tolerance());
    return attempt.then(moved, size, closed ? Status.CLOSED : Status.GOING);
  }

  /**
   * An orbit that the method has closed, moved by three times the step that would come next. At a
   * simple root that changes nothing. At a multiple one, where each step covers only a part of the
   * way, it reaches the root or passes it.
   */
  Orbit overshot(ReturnMap map, double[][] totals) {
    Orbit orbit = map.orbit();
    double[] step =
        MathArrays.scale(3, solve(map, map.miss(), map.neutral(totals, new double[totals.length])));
    return Norms.maximum(step) < 0.1
        ? orbit
            .from(map.moved(step))
            .lasting(orbit.duration() * (freeDuration ? 1 + step[step.length - 1] : 1))
        : orbit;
  }

  private double[] solve(ReturnMap map, double[] miss, NeutralDirections neutral) {
    double duration = map.orbit().duration();
    int n = miss.length;
    int size = freeDuration ? n + 1 : n;
    // No trip changes a total, so its condition takes the place that is free in the equations.
    RealMatrix derivative = map.derivative().subtract(neutral.projection());
    RealMatrix system = MatrixUtils.createRealMatrix(size, size);
    double[] velocity = map.velocity();
    double largestRelative = 0;
    for (int i = 0; i < n; i++) {
      largestRelative = Math.max(largestRelative, map.isRelative(i) ? Math.abs(miss[i]) : 0);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        // An absent species stays so, whatever it would do to the others.
        boolean idle =
            miss[j] == 0 && velocity[j] == 0 && !Double.isFinite(derivative.getEntry(i, j));
        system.setEntry(i, j, idle ? 0 : -derivative.getEntry(i, j));
      }
      system.addToEntry(i, i, map.isRelative(i) ? 1 + 0.01 * Math.min(largestRelative, 1) : 1);
      if ((holders >>> i & 1) != 0
          && miss[i] == 0
          && Math.abs(system.getEntry(i, i)) < dynamics.tolerances().neutral()) {
        // A parameter that no pulse of this orbit sets keeps its value.
        system.setEntry(i, i, 1);
      }
      if (freeDuration) {
        system.setEntry(i, n, -velocity[i] * duration);
        system.setEntry(n, i, velocity[i] * duration);
      }
    }
    // So near an orbit, a pivot at the level of the integration's error would only slide along a
    // family.
    double least = Norms.maximum(miss) <= 10 * dynamics.tolerance() ? 1e-8 : 1e-14;
    DecompositionSolver solver = new LUDecomposition(system, least).getSolver();
    if (!solver.isNonSingular()) {
      double[] none = new double[size];
      Arrays.fill(none, Double.NaN);
      return none;
    }
    return solver.solve(new ArrayRealVector(Arrays.copyOf(miss, size), false)).toArray();
  }
}
