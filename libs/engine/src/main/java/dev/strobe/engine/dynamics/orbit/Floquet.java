package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Tangent;
import dev.strobe.engine.solver.tangent.TangentFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The multipliers of periodic orbits. The eigenvalues of a monodromy matrix are accurate only next
 * to the largest, so where they lie far apart the orbit is travelled again from the basis that it
 * ended with. That is orthogonal iteration: it splits the matrix into blocks of like modulus.
 */
public final class Floquet {
  private static final int MOST_TRIPS = 12;

  /**
   * The smallest modulus, next to a block's largest entry, that its eigenvalues may be trusted to.
   */
  private static final double SPREAD = 1e-3;

  private static final Obstacle TOO_FAR_APART =
      new Obstacle(Obstacle.Kind.NO_SPECTRUM, "The multipliers lie too far apart to be computed.");

  /**
   * An orbit's multipliers, in the order of the face's basis: the residents' first.
   *
   * @param steps how many the solver took for a trip
   * @param obstacle why there are none
   */
  public record Spectrum(List<Multiplier> multipliers, long steps, @Nullable Obstacle obstacle) {}

  private record Trip(Orbit orbit, double[][] basis, int count, @Nullable Spectrum spectrum) {}

  private final Face face;
  private final Dynamics dynamics;

  private Floquet(Face face) {
    this.face = face;
    this.dynamics = face.whole();
  }

  /** Of orbits that lie on a face of a system without delays, by its tangent. */
  public static List<Spectrum> on(Face face, List<Orbit> orbits, ReplayLog replay) {
    List<Trip> first =
        map(orbits, each -> new Trip(each, face.lineages(each.parameters()).basis(), 1, null));
    List<Trip> last =
        Batches.inLockstep(
            replay,
            Trip[].class,
            first,
            trip -> trip.spectrum != null,
            open -> new Floquet(face).travel(open, replay));
    return map(last, trip -> Objects.requireNonNull(trip.spectrum));
  }

  /** Of a system's own orbits. The parameters that pulses set have none. */
  public static List<Spectrum> of(Dynamics dynamics, List<Orbit> orbits, ReplayLog replay) {
    int own = dynamics.size() - Long.bitCount(dynamics.settings());
    if (own == 0) {
      return map(orbits, orbit -> new Spectrum(List.of(), 0, null));
    }
    UnaryOperator<Spectrum> cut =
        all ->
            all.obstacle != null
                ? all
                : new Spectrum(all.multipliers.subList(0, own), all.steps, null);
    return map(on(dynamics.face(0), orbits, replay), cut);
  }

  private List<Trip> travel(List<Trip> open, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.MONODROMY);
    List<Solution> solutions = new ArrayList<>();
    for (Trip trip : open) {
      Solution solution = trip.orbit.start(flow);
      Coordinates coordinates = Coordinates.at(dynamics, trip.orbit);
      solution
          .frame()
          .relative(coordinates.relative())
          .inUnits(coordinates.units())
          .from(trip.basis);
      solutions.add(solution);
    }
    replay.integrate(flow, solutions);
    return Batches.each(
        open,
        k -> {
          Trip trip = open.get(k);
          Solution solution = solutions.get(k);
          return new Trip(
              trip.orbit, solution.frame().basis(), trip.count + 1, read(trip, solution));
        });
  }

  /** Null if another trip is needed. */
  private @Nullable Spectrum read(Trip trip, Solution solution) {
    Obstacle trouble = face.trouble(solution);
    if (trouble != null) {
      return new Spectrum(List.of(), 0, trouble);
    }
    int n = dynamics.size();
    double[][] turn = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          turn[i][j] += trip.basis[i][k] * solution.frame().basis()[j][k];
        }
      }
    }
    List<Multiplier> multipliers = new ArrayList<>();
    double negligible = trip.count == 1 ? 0 : Math.min(1e-4, dynamics.tolerances().neutral());
    for (int from = 0, to = 1; to <= n; to++) {
      if (splitsAt(turn, solution.frame().triangle(), to, negligible)) {
        List<Multiplier> block = block(turn, solution.frame(), from, to, trip.count >= MOST_TRIPS);
        if (block.isEmpty()) {
          return trip.count < MOST_TRIPS ? null : new Spectrum(List.of(), 0, TOO_FAR_APART);
        }
        multipliers.addAll(block);
        from = to;
      }
    }
    return new Spectrum(multipliers, solution.steps(), null);
  }

  /** What is left below the diagonal moves the multipliers by its product with the shear above. */
  private static boolean splitsAt(double[][] turn, double[][] triangle, int at, double negligible) {
    for (int i = at; i < turn.length; i++) {
      for (int j = 0; j < at; j++) {
        double shear = Math.abs(triangle[j][i] / triangle[j][j]);
        if (Math.abs(turn[i][j]) * (Double.isFinite(shear) ? Math.max(1, shear) : 1) > negligible) {
          return false;
        }
      }
    }
    return true;
  }

  /** The eigenvalues of a diagonal block; none if they would not be accurate. */
  private static List<Multiplier> block(
      double[][] turn, TangentFrame frame, int from, int to, boolean last) {
    int size = to - from;
    if (size == 1) {
      return List.of(new Multiplier(frame.logGrowth(from), Math.signum(turn[from][from]), 0));
    }
    double[][] matrix = new double[size][size];
    double largest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k <= j; k++) {
          matrix[i][j] += turn[from + i][from + k] * frame.triangle()[from + k][from + j];
        }
        largest = Math.max(largest, Math.abs(matrix[i][j]));
      }
    }
    if (!(largest > 1e-290 && largest < 1e290)) {
      return largest <= 1e-290 && last ? Collections.nCopies(size, Multiplier.ZERO) : List.of();
    }
    List<Multiplier> multipliers = new ArrayList<>();
    for (Complex value : Eigenvalues.scaled(matrix, largest)) {
      double modulus = value.norm();
      if (modulus < (last ? SPREAD * SPREAD : SPREAD)
          && !(last && modulus * largest < SPREAD * SPREAD)) {
        return List.of();
      }
      // What no number of trips splits off is a direction that a pulse or a fast decay wipes out.
      multipliers.add(modulus < SPREAD * SPREAD ? Multiplier.ZERO : Multiplier.of(value, largest));
    }
    return multipliers;
  }
}
