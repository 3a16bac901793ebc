package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.replay.ReplayLog;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The closed orbits of one kind on a face, or its equilibria, as a parameter moves through an
 * interval. Their coordinates are the residents and any of the family's own, then the logarithm of
 * the duration, and the parameter.
 */
public abstract sealed class Family permits OrbitFamily, EquilibriumFamily {
  /** The parameter's step in a difference quotient, as a share of its size. */
  private static final double NUDGE = 1e-6;

  /**
   * What moves, and the runs that the scenario would make on the way.
   *
   * @param run for a value of the parameter, from t = 0 to the end of the kept time
   */
  public record Course(
      Dynamics dynamics, int parameter, double from, double to, DoubleFunction<Orbit> run) {
    /** The parameters at a value that is special in no way. */
    double[] usual() {
      return run.apply(from + Lengths.UNEVEN * (to - from)).parameters();
    }
  }

  /** The conditions for a member, to first order. The matrix's last row is left open. */
  record Linear(RealMatrix matrix, RealVector miss) {
    LUDecomposition closedBy(double[] lastRow) {
      matrix.setRow(lastRow.length - 1, lastRow);
      return new LUDecomposition(matrix, 1e-300);
    }

    Optional<RealVector> solve(double[] lastRow, RealVector right) {
      DecompositionSolver solver = closedBy(lastRow).getSolver();
      return solver.isNonSingular()
          ? Optional.of(solver.solve(right)).filter(x -> !x.isNaN())
          : Optional.empty();
    }
  }

  /**
   * A member, laid out for the next step, with its stability.
   *
   * @param multipliers of the whole system by falling modulus, without the trivial ones
   * @param rate the logarithm of the largest among the residents alone, over the orbit's duration
   * @param amplitude of a free orbit, in the scales of the coordinates; infinite for any other
   */
  record Examined(Orbit orbit, List<Multiplier> multipliers, double rate, double amplitude) {}

  final Course course;
  final Face face;

  /** The orbit that the family starts from, in the residents' system. */
  final Orbit origin;

  Family(Course course, Face face, LimitSet.Cycle cycle) {
    this.course = course;
    this.face = face;
    origin =
        cycle.orbit().from(face.narrow(cycle.orbit().start().forgetting())).lasting(cycle.trip());
  }

  /** That of the orbit on which the run at the start of the course settles. */
  public static Family of(Course course, LimitSet.Cycle cycle, long gone, ReplayLog replay) {
    return cycle.free() || cycle.sections() > 0
        ? new OrbitFamily(course, cycle, gone, replay)
        : new EquilibriumFamily(course, cycle, gone, replay);
  }

  /** The origin in the family's coordinates. */
  abstract Orbit seed();

  /** Which coordinates are logarithms. */
  abstract boolean[] relative();

  /** The least change in another coordinate that counts as a length of 1, given the one so far. */
  abstract double leastScale(int coordinate, double before);

  abstract Optional<Linear> linearise(Orbit orbit, double[] scales);

  abstract Optional<Examined> examine(Orbit closed, Coordinates coordinates);

  /** What it means if the branch turns back near a member, and no multiplier crosses. */
  abstract Continuation.Kind turn(Examined member);

  /** The orbit with other parameters; empty if it cannot be a member with those. */
  abstract Optional<Orbit> with(Orbit orbit, double[] parameters);

  /** Whether its orbits set their own duration. */
  abstract boolean free();

  /**
   * The scale of each resident at the origin. One that is near 0 needs room to grow in a few steps.
   */
  final double[] sizes() {
    double[] sizes = Magnitudes.of(face.inside()).at(origin);
    Arrays.setAll(sizes, i -> sizes[i] * (sizes[i] > Math.abs(origin.start().value(i)) ? 100 : 1));
    return sizes;
  }

  final double value(Orbit orbit) {
    return orbit.parameters()[course.parameter];
  }

  /** The scenario's run at an orbit's value. */
  final Orbit run(Orbit orbit) {
    return course.run.apply(value(orbit));
  }

  final double width() {
    return course.to - course.from;
  }

  /** The orbit with the parameter at another value; empty outside the interval. */
  final Optional<Orbit> at(Orbit orbit, double value) {
    double[] parameters = orbit.parameters().clone();
    parameters[course.parameter] = value;
    return (value - course.from) * (value - course.to) <= 0
        ? with(orbit, parameters)
        : Optional.empty();
  }

  /** The orbit with the parameter a little further inside the interval. */
  final Optional<Orbit> beside(Orbit orbit) {
    double value = value(orbit);
    double size = Math.min(Math.abs(width()), Math.abs(value) + 1e-3 * Math.abs(width()));
    return at(orbit, value + Math.copySign(NUDGE * size, course.from + course.to - 2 * value));
  }
}
