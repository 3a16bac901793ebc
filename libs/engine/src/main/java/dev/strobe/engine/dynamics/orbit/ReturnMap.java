package dev.strobe.engine.dynamics.orbit;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import dev.strobe.engine.solver.system.Tangent;
import dev.strobe.engine.solver.tangent.TangentFrame;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;

/**
 * The return map of an orbit and its derivative: what one trip does to the start, in {@link
 * Coordinates}.
 */
public final class ReturnMap {
  /** Beside a larger multiplier than this, the matrix no longer holds those near 1 accurately. */
  private static final double LARGEST_FOR_MULTIPLIERS = 1e4;

  private final long settings;
  private final Orbit orbit;
  private final Solution solution;

  /** Those in which the tangent was solved, which knew nothing of the trip's end. */
  private final Coordinates atStart;

  private final Coordinates coordinates;
  private final double[] miss;

  private ReturnMap(long settings, Orbit orbit, Solution solution, Coordinates atStart) {
    this.settings = settings;
    this.orbit = orbit;
    this.solution = solution;
    this.atStart = atStart;
    State end = solution.state();
    double[] sizes = new double[end.size()];
    Arrays.setAll(sizes, i -> Math.max(atStart.units()[i], Math.abs(end.value(i))));
    coordinates = Coordinates.of(atStart.relative(), sizes);
    miss = coordinates.difference(orbit.start(), end);
  }

  public static List<ReturnMap> of(Dynamics dynamics, List<Orbit> orbits, ReplayLog replay) {
    Flow flow = dynamics.flow(Tangent.MONODROMY);
    List<Solution> solutions = orbits.stream().map(orbit -> orbit.start(flow)).toList();
    List<Coordinates> all = orbits.stream().map(orbit -> Coordinates.at(dynamics, orbit)).toList();
    for (int k = 0; k < solutions.size(); k++) {
      solutions.get(k).frame().relative(all.get(k).relative()).inUnits(all.get(k).units());
    }
    replay.integrate(flow, solutions);
    return Batches.each(
        orbits,
        k -> new ReturnMap(dynamics.settings(), orbits.get(k), solutions.get(k), all.get(k)));
  }

  public Orbit orbit() {
    return orbit;
  }

  /** The directions of some totals, which should have these levels. */
  public NeutralDirections neutral(double[][] totals, double[] levels) {
    return new NeutralDirections(totals, levels, coordinates, orbit.start());
  }

  /**
   * A closed orbit's multipliers without those that are 1 by nature: one for each total, and one if
   * the orbit is free. They are projected out, since a double 1 splits by the root of the error.
   *
   * @param all its multipliers, of which those nearest to 1 go if the projection is not accurate
   */
  public List<Multiplier> nontrivial(List<Multiplier> all, double[][] totals, boolean free) {
    NeutralDirections neutral = neutral(totals, new double[totals.length]).fixing(settings);
    if (!failed() && derivative().getNorm1() < LARGEST_FOR_MULTIPLIERS) {
      List<Multiplier> found =
          (free ? neutral.along(velocity()) : neutral).multipliers(derivative());
      if (found.size() + totals.length + (free ? 1 : 0) == all.size()) {
        return found;
      }
    }
    return Multiplier.withoutTrivial(all, totals.length + (free ? 1 : 0));
  }

  public boolean failed() {
    return solution.failure() != null;
  }

  public boolean isRelative(int species) {
    return coordinates.relative()[species];
  }

  /** The size that counts as 1 for a species that is not relative. */
  public double unit(int species) {
    return coordinates.units()[species];
  }

  /** From the start to the end. */
  public double[] miss() {
    return miss.clone();
  }

  /** The monodromy matrix. */
  public RealMatrix derivative() {
    TangentFrame frame = solution.frame();
    int n = miss.length;
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int c = 0; c <= j; c++) {
          double entry = frame.basis()[c][i];
          matrix[i][j] += entry == 0 ? 0 : entry * frame.triangle()[c][j] * growth(j) / growth(i);
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  /** The derivative of the end by the duration. */
  public double[] velocity() {
    double[] velocity = solution.frame().velocity().clone();
    Arrays.setAll(velocity, i -> velocity[i] / growth(i));
    return velocity;
  }

  private double growth(int species) {
    return unit(species) / atStart.units()[species];
  }

  /** The start, moved in these coordinates. */
  public State moved(double[] step) {
    return coordinates.moved(orbit.start(), step);
  }
}
