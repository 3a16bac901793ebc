package dev.strobe.engine.dynamics.boundary;

import dev.strobe.engine.numerics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.util.MathArrays;

/**
 * Which boundary orbit can give way to which (Hofbauer and Schreiber, 2022). A bounded system is
 * permanent if each of them can be invaded and the graph has no cycle. A rate that is too near 0 to
 * have a sign counts as both, so it can only add edges.
 */
public final class InvasionGraph {
  private final Communities boundary;
  private final List<Invasibility> orbits;

  public InvasionGraph(Communities boundary) {
    this.boundary = boundary;
    this.orbits = boundary.orbits();
  }

  /** Whether the newcomers of the one can invade the other, and those it lacks cannot come back. */
  public boolean leads(Invasibility from, Invasibility to) {
    long invaded = from.present() | from.absent(sign -> sign >= 0);
    // An invader brings along what it gives rise to, such as its later life stages.
    long reach =
        boundary.faces().stream()
            .filter(face -> (invaded & ~face) == 0)
            .reduce(-1L, (a, b) -> a & b);
    return from.present() != to.present()
        && (to.present() & ~reach) == 0
        && (from.present() & ~to.present() & ~to.absent(sign -> sign <= 0)) == 0;
  }

  /** Orbits of the same species count as one vertex, since one may lead to another. */
  public boolean isAcyclic() {
    List<Invasibility> left = new ArrayList<>(orbits);
    for (int size = -1; size != left.size(); ) {
      size = left.size();
      Set<Long> leading = new HashSet<>();
      left.stream()
          .filter(from -> left.stream().anyMatch(to -> leads(from, to)))
          .forEach(from -> leading.add(from.present()));
      left.removeIf(orbit -> !leading.contains(orbit.present()));
    }
    return left.isEmpty();
  }

  private static double least(Estimate rate) {
    return rate.isKnown() ? rate.value() - rate.error() : 0;
  }

  /**
   * Hofbauer's criterion, which also settles cycles: whether some weighted sum of the rates is
   * positive on every orbit. The last unknown of the linear program is the least of these sums.
   */
  public boolean hasPositiveWeighting() {
    int n = orbits.get(0).growth().rates().size();
    List<LinearConstraint> constraints = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (Invasibility orbit : orbits) {
      double[] row = new double[n + 1];
      Arrays.setAll(row, i -> i == n ? 0 : least(orbit.growth().rates().get(i)));
      // Only the sign of a sum counts, and the solver wants numbers near 1.
      double size =
          Arrays.stream(row)
              .filter(Double::isFinite)
              .map(Math::abs)
              .reduce(Double.MIN_NORMAL, Math::max);
      Arrays.setAll(row, i -> i == n ? -1 : Math.max(-1e6, Math.min(1e6, row[i] / size)));
      constraints.add(new LinearConstraint(row, Relationship.GEQ, 0));
      rows.add(row);
    }
    double[] weights = new double[n + 1];
    double[] least = new double[n + 1];
    Arrays.fill(weights, 0, n, 1);
    least[n] = 1;
    constraints.add(new LinearConstraint(weights, Relationship.LEQ, 1));
    try {
      double[] found =
          new SimplexSolver()
              .optimize(
                  new MaxIter(10_000),
                  new LinearObjectiveFunction(least, 0),
                  new LinearConstraintSet(constraints),
                  GoalType.MAXIMIZE,
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND)
              .getPoint();
      // The solver's value can belong to weights that break the constraints, so the sums are taken
      // again.
      Arrays.setAll(found, i -> i == n ? 0 : Math.max(0, found[i]));
      return rows.stream().allMatch(row -> MathArrays.linearCombination(row, found) > 0);
    } catch (MathRuntimeException unsolved) {
      return false;
    }
  }
}
