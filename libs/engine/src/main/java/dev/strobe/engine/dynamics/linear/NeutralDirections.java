package dev.strobe.engine.dynamics.linear;

import dev.strobe.engine.dynamics.ConservedTotals;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * The directions at a state that say nothing about stability: those in which a conserved total or a
 * parameter changes and, on an orbit that keeps its own time, that of the motion itself. They are
 * kept as an orthonormal basis in some {@link Coordinates}.
 */
public final class NeutralDirections {
  private final int n;
  private final List<RealVector> basis = new ArrayList<>();

  /** For each vector of the basis, how far along it the state lies from the totals' levels. */
  private final List<Double> heights = new ArrayList<>();

  /**
   * The directions of some totals.
   *
   * @param totals rows of weights
   * @param levels the values that the totals should have
   */
  public NeutralDirections(
      double[][] totals, double[] levels, Coordinates coordinates, State state) {
    n = state.size();
    for (int a = 0; a < totals.length; a++) {
      double[] normal = MathArrays.ebeMultiply(totals[a], coordinates.scales(state));
      add(normal, MathArrays.linearCombination(totals[a], state.values()) - levels[a]);
    }
  }

  /** Those of the totals that a model conserves at the start of a stretch. */
  public static NeutralDirections at(Dynamics dynamics, Orbit stretch, Coordinates coordinates) {
    double[][] totals = totals(dynamics, stretch);
    return new NeutralDirections(
            totals, levels(totals, stretch.start()), coordinates, stretch.start())
        .fixing(dynamics.settings());
  }

  /** The weights of the conserved totals of species. */
  public static double[][] totals(Dynamics dynamics, Orbit stretch) {
    return ofSpecies(
        dynamics,
        ConservedTotals.of(
            dynamics.undelayed(), stretch.parameters(), Magnitudes.of(dynamics).at(stretch)));
  }

  /** Those of some totals that are no parameters. */
  public static double[][] ofSpecies(Dynamics dynamics, double[][] totals) {
    return Arrays.stream(totals)
        .filter(
            weights ->
                Arrays.stream(SpeciesSets.members(dynamics.settings()))
                    .allMatch(i -> weights[i] == 0))
        .toArray(double[][]::new);
  }

  public static double[] levels(double[][] totals, State state) {
    return Arrays.stream(totals)
        .mapToDouble(weights -> MathArrays.linearCombination(weights, state.values()))
        .toArray();
  }

  /** Adds the directions of some variables, one bit each. */
  public NeutralDirections fixing(long variables) {
    for (int variable : SpeciesSets.members(variables)) {
      add(IntStream.range(0, n).mapToDouble(i -> i == variable ? 1 : 0).toArray(), 0);
    }
    return this;
  }

  /** Adds the direction of the motion. */
  public NeutralDirections along(double[] velocity) {
    add(velocity, 0);
    return this;
  }

  private void add(double[] direction, double height) {
    double size = Norms.maximum(direction);
    RealVector rest = new ArrayRealVector(direction).mapDivide(size);
    double left = height / size;
    for (int k = 0; k < basis.size(); k++) {
      double share = rest.dotProduct(basis.get(k));
      rest = rest.combine(1, -share, basis.get(k));
      left -= share * heights.get(k);
    }
    if (rest.getNorm() > 1e-12) {
      heights.add(left / rest.getNorm());
      basis.add(rest.unitVector());
    }
  }

  /** The shortest step that leads from the totals' levels to the state. */
  public double[] excess() {
    RealVector excess = new ArrayRealVector(n);
    for (int k = 0; k < basis.size(); k++) {
      excess = excess.combine(1, heights.get(k), basis.get(k));
    }
    return excess.toArray();
  }

  /** The orthogonal projection onto them. */
  public RealMatrix projection() {
    RealMatrix projection = MatrixUtils.createRealMatrix(n, n);
    for (RealVector direction : basis) {
      projection = projection.add(direction.outerProduct(direction));
    }
    return projection;
  }

  /** What is left of a vector without them. */
  public double[] without(double[] vector) {
    RealVector rest = new ArrayRealVector(vector);
    for (RealVector direction : basis) {
      rest = rest.combine(1, -rest.dotProduct(direction), direction);
    }
    return rest.toArray();
  }

  /** An orthonormal basis of the other directions. */
  public List<double[]> others() {
    RealMatrix rest = MatrixUtils.createRealIdentityMatrix(n).subtract(projection());
    List<double[]> others = new ArrayList<>();
    while (others.size() + basis.size() < n) {
      int best = 0;
      for (int i = 1; i < n; i++) {
        best = rest.getEntry(i, i) > rest.getEntry(best, best) ? i : best;
      }
      RealVector next = rest.getColumnVector(best).unitVector();
      others.add(next.toArray());
      rest = rest.subtract(next.outerProduct(next));
    }
    return others;
  }

  /** The multipliers of a monodromy matrix in the other directions, by falling modulus. */
  public List<Multiplier> multipliers(RealMatrix monodromy) {
    List<double[]> others = others();
    return Multiplier.of(others, others.stream().map(monodromy::operate).toList());
  }
}
