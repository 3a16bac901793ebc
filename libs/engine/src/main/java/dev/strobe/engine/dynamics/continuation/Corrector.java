package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.PerturbationCheck;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;

/**
 * One step of pseudo-arclength continuation (Keller, 1977): from a closed orbit along its branch's
 * tangent, and by Newton's method back onto the branch.
 *
 * <p>The coordinates are those of the {@link Family}.
 */
final class Corrector {
  private static final int MOST_STEPS = 8;

  /** Newton's method ends with a step this short, and leaves about its square. */
  private static final double CONVERGED = 1e-7;

  /** How far either side of a corner lies from a point that has stalled at it. */
  private static final double ASTRIDE = 10 * CONVERGED;

  /** A slower parameter stands still, but for rounding. */
  private static final double STILL = 1e-13;

  /**
   * A member of the family on the branch.
   *
   * @param scales the change in each coordinate that counts as a length of 1
   * @param tangent the direction of the branch, of length 1 in these scales
   */
  record ContinuationPoint(Family.Examined member, double[] scales, double[] tangent) {
    Orbit orbit() {
      return member.orbit();
    }

    List<Multiplier> multipliers() {
      return member.multipliers();
    }

    double amplitude() {
      return member.amplitude();
    }

    /** How fast the parameter moves along the branch. */
    double parameterSpeed() {
      return tangent[tangent.length - 1];
    }

    /** It does not where the branch only passes from one side of a switch to the other. */
    boolean moves() {
      return Math.abs(parameterSpeed()) > STILL;
    }

    int unstable() {
      return (int)
          multipliers().stream()
              .filter(multiplier -> multiplier.log() > Tolerances.ON_CIRCLE)
              .count();
    }
  }

  private final Family family;
  private final ReplayLog replay;
  private final int n;
  private final boolean[] relative;

  Corrector(Family family, ReplayLog replay) {
    this.family = family;
    this.replay = replay;
    relative = family.relative();
    n = relative.length;
  }

  /** The point at the start of the interval, heading into it. */
  Optional<ContinuationPoint> first() {
    double[] scales = Arrays.copyOf(family.sizes(), n + 2);
    scales[n] = 1;
    scales[n + 1] = family.width();
    Family.Examined seed = new Family.Examined(family.seed(), List.of(), 0, 0);
    return land(
        new ContinuationPoint(seed, rescaled(scales, seed.orbit()), axis().toArray()),
        0,
        family.course.from());
  }

  /**
   * A point just past the corner at which the branch has stalled. The conditions with the tangent
   * as their last row have a determinant of one sign on both sides, which tells the way on.
   */
  Optional<ContinuationPoint> pastCorner(ContinuationPoint from) {
    Optional<RealVector> behind = oriented(from, -ASTRIDE).or(() -> oriented(from, 0));
    Optional<RealVector> ahead = oriented(from, ASTRIDE);
    if (behind.isEmpty() || ahead.isEmpty()) {
      return Optional.empty();
    }
    double sign = Math.signum(behind.get().dotProduct(new ArrayRealVector(from.tangent)));
    double[] heading = ahead.get().mapMultiply(sign).toArray();
    return advance(new ContinuationPoint(from.member, from.scales, heading), 10 * ASTRIDE);
  }

  private Optional<RealVector> oriented(ContinuationPoint from, double length) {
    double[] any = PerturbationCheck.anyDirection(n + 2);
    return moved(from, new ArrayRealVector(from.tangent).mapMultiply(length), Double.NaN)
        .flatMap(orbit -> family.linearise(orbit, from.scales))
        .flatMap(
            system ->
                system
                    .solve(any, axis())
                    .map(
                        way ->
                            way.mapDivide(
                                Math.copySign(
                                    way.getNorm(), system.closedBy(any).getDeterminant()))));
  }

  /** The point that lies a length further along. */
  Optional<ContinuationPoint> advance(ContinuationPoint from, double length) {
    return land(from, length, Double.NaN);
  }

  /** The same at a value of the parameter, unless that is NaN. The length is then a guess. */
  Optional<ContinuationPoint> land(ContinuationPoint from, double length, double value) {
    Supplier<List<ContinuationPoint>> found = () -> iterate(from, length, value).stream().toList();
    return replay.all(ContinuationPoint[].class, found).stream().findFirst();
  }

  private Optional<ContinuationPoint> iterate(ContinuationPoint from, double length, double fixed) {
    RealVector move = new ArrayRealVector(from.tangent).mapMultiply(length);
    double[] across = Double.isNaN(fixed) ? from.tangent : axis().toArray();
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Optional<Family.Linear> linear =
          moved(from, move, fixed).flatMap(orbit -> family.linearise(orbit, from.scales));
      Optional<RealVector> step = linear.flatMap(system -> system.solve(across, system.miss()));
      // At the origin only the residents are known well.
      int known = length == 0 ? family.face.residents() : n + 2;
      if (step.isEmpty()
          || !(Norms.maximum(Arrays.copyOf(step.get().toArray(), known)) < 0.01 + length)) {
        return Optional.empty();
      }
      move = move.subtract(step.get());
      if (step.get().getLInfNorm() < CONVERGED) {
        Optional<Orbit> closed = moved(from, move, fixed);
        return linear
            .get()
            .solve(from.tangent, axis())
            .flatMap(tangent -> closed.flatMap(orbit -> point(orbit, from, tangent)));
      }
    }
    return Optional.empty();
  }

  private RealVector axis() {
    RealVector axis = new ArrayRealVector(n + 2);
    axis.setEntry(n + 1, 1);
    return axis;
  }

  private Optional<Orbit> moved(ContinuationPoint from, RealVector move, double fixed) {
    double[] change = move.ebeMultiply(new ArrayRealVector(from.scales)).toArray();
    State state = from.orbit().start();
    for (int i = 0; i < n; i++) {
      state = relative[i] ? state.grown(i, change[i]) : state.with(i, state.value(i) + change[i]);
    }
    Orbit orbit =
        from.orbit().from(state).lasting(from.orbit().duration() * FastMath.exp(change[n]));
    return family.at(orbit, Double.isNaN(fixed) ? family.value(orbit) + change[n + 1] : fixed);
  }

  private Optional<ContinuationPoint> point(
      Orbit closed, ContinuationPoint from, RealVector tangent) {
    double[] before = rescaled(from.scales, closed);
    double[] units = new double[n];
    Arrays.setAll(units, i -> relative[i] ? 1 : before[i]);
    return family
        .examine(closed, new Coordinates(relative, units))
        .map(
            member -> {
              double[] scales = rescaled(from.scales, member.orbit());
              RealVector heading =
                  tangent
                      .ebeMultiply(new ArrayRealVector(from.scales))
                      .ebeDivide(new ArrayRealVector(scales));
              return new ContinuationPoint(member, scales, heading.unitVector().toArray());
            });
  }

  private double[] rescaled(double[] scales, Orbit orbit) {
    double[] next = scales.clone();
    for (int i = 0; i < n; i++) {
      State state = orbit.start();
      next[i] =
          relative[i]
              ? 2 + Math.abs(state.log(i) - family.origin.start().log(i)) / 4
              : Math.max(family.leastScale(i, scales[i]), Math.abs(state.value(i)));
    }
    return next;
  }
}
