package dev.strobe.engine.dynamics.equilibrium;

import static dev.strobe.engine.dynamics.Tolerances.EQUILIBRIUM_BLUR;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.linear.Eigenvalues;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.ReplayLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The states at which the condition of an {@code if} in the equations turns, with the
 * pseudo-equilibria on them: there a mixture of the motions on the two sides stands still
 * (Filippov, 1988).
 *
 * <p>They are the equilibria of a system with one more unknown, the odds of the upper side in the
 * mixture, and one more equation, that of the surface.
 */
public final class SwitchingSurface {
  /** Each switch may double the equations, so beyond so many nodes no more are mixed. */
  private static final int MOST_NODES = 5000;

  /** The rate that stands for the jump onto a surface, or off it. */
  private static final double AT_ONCE = 1e100;

  private static final String ODDS = "odds of the upper side";

  private record Surfaces(List<SwitchingSurface> all) {}

  private final int n;
  private final EquilibriumFinder mixed;

  private SwitchingSurface(Model model, Expr upper, Expr lower) {
    n = model.species().size();
    Expr odds = Expr.symbol(ODDS);
    List<Expr> above = side(model.equations(), lower, upper);
    List<Expr> below = side(model.equations(), upper, lower);
    List<Expr> equations = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      boolean same = above.get(i).equals(below.get(i));
      equations.add(
          same ? above.get(i) : above.get(i).times(odds).plus(below.get(i)).over(odds.plus(1)));
    }
    equations.add(upper.minus(lower));
    List<String> unknowns = Stream.concat(model.species().stream(), Stream.of(ODDS)).toList();
    mixed = new EquilibriumFinder(model.with(unknowns, equations, List.of()));
  }

  static List<SwitchingSurface> of(Dynamics dynamics) {
    return dynamics.derive(Surfaces.class, () -> find(dynamics.model())).all;
  }

  private static Surfaces find(Model model) {
    List<SwitchingSurface> all = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    for (Expr node : Expr.nodes(model.equations())) {
      if (node.op() == Op.IF_LESS) {
        Expr excess = node.arg(1).minus(node.arg(0));
        if (excess.readsAny(model.species()) && seen.add(excess)) {
          seen.add(node.arg(0).minus(node.arg(1)));
          all.add(new SwitchingSurface(model, node.arg(1), node.arg(0)));
        }
      }
    }
    return new Surfaces(all);
  }

  /**
   * The model with further variables, such that its equilibria on and off all switches form one
   * unbroken curve. The first is a parameter. Then each switch has a place and a unit: from 0 to 1
   * the place is the upper side's share in the mixture, and beyond those it is the distance from
   * the surface in that unit. The place's equation says so.
   *
   * @param moving a switch whose condition reads none of these, nor the parameter, stays as it is
   */
  static Model mixed(Model model, Set<String> moving, String parameter) {
    Expr varied = Expr.symbol("#varied");
    List<String> variables = new ArrayList<>(model.species());
    variables.add(varied.name());
    List<Expr> equations =
        new ArrayList<>(Expr.substitute(model.equations(), Map.of(Expr.symbol(parameter), varied)));
    equations.add(Expr.ZERO);
    List<String> read = Stream.concat(moving.stream(), Stream.of(varied.name())).toList();
    for (List<Expr> nodes = List.copyOf(Expr.nodes(equations));
        nodes.size() < MOST_NODES;
        nodes = List.copyOf(Expr.nodes(equations))) {
      // The outermost goes first, since its condition may hold others.
      Expr node =
          nodes.stream()
              .filter(each -> each.op() == Op.IF_LESS)
              .filter(each -> each.arg(1).minus(each.arg(0)).readsAny(read))
              .reduce((inner, outer) -> outer)
              .orElse(null);
      if (node == null) {
        break;
      }
      Expr place = Expr.symbol("#place" + variables.size());
      Expr unit = Expr.symbol("#unit" + variables.size());
      List<Expr> above = side(equations, node.arg(0), node.arg(1));
      List<Expr> below = side(equations, node.arg(1), node.arg(0));
      for (int i = 0; i < above.size(); i++) {
        Expr mixture = above.get(i).minus(below.get(i)).fma(place, below.get(i));
        equations.set(
            i,
            above.get(i).equals(below.get(i))
                ? above.get(i)
                : place.ifLess(
                    Expr.ZERO, below.get(i), Expr.ONE.ifLess(place, above.get(i), mixture)));
      }
      Expr off = place.ifLess(Expr.ZERO, place, Expr.ONE.ifLess(place, place.plus(-1), Expr.ZERO));
      variables.addAll(List.of(place.name(), unit.name()));
      equations.addAll(List.of(node.arg(1).minus(node.arg(0)).minus(unit.times(off)), Expr.ZERO));
    }
    return model.with(variables, equations, List.of());
  }

  /** The equations where one expression is less than another. */
  private static List<Expr> side(List<Expr> equations, Expr less, Expr greater) {
    return Expr.fold(
        equations,
        (node, operands) -> {
          Expr excess = node.op() == Op.IF_LESS ? node.arg(1).minus(node.arg(0)) : Expr.ZERO;
          return excess.equals(greater.minus(less))
              ? operands.get(2)
              : excess.equals(less.minus(greater)) ? operands.get(3) : node.with(operands);
        });
  }

  List<Equilibrium> equilibria(EquilibriumFinder.Region region, ReplayLog replay) {
    double[] sizes = Arrays.copyOf(region.sizes(), n + 1);
    sizes[n] = 1;
    double[][] totals =
        Arrays.stream(region.totals()).map(w -> Arrays.copyOf(w, n + 1)).toArray(double[][]::new);
    List<Equilibrium> found = new ArrayList<>();
    EquilibriumFinder.Region wider =
        new EquilibriumFinder.Region(region.parameters(), sizes, totals, region.levels());
    for (EquilibriumFinder.Root root : mixed.find(wider, 1 << n, replay)) {
      double[] state = root.state();
      double pull = pull(mixed.jacobian(region.parameters(), state), n).getEntry(0, 0);
      if (pull < 0 || pull > 0) {
        List<Linearisation> nearby =
            Stream.of(0.0, -EQUILIBRIUM_BLUR, EQUILIBRIUM_BLUR)
                .map(blur -> sliding(region, MathArrays.scale(1 + blur, state)))
                .toList();
        // Where both sides point away from the surface, the least push leaves it.
        @Nullable Boolean stable = pull > 0 ? Boolean.FALSE : Linearisation.stable(nearby);
        found.add(
            new Equilibrium(
                Arrays.copyOf(state, n),
                nearby.get(0).listed(totals.length),
                stable,
                root.isolated(),
                true));
      }
    }
    return found;
  }

  private Linearisation sliding(EquilibriumFinder.Region region, double[] state) {
    return along(
        mixed.jacobian(region.parameters(), state), region.totals(), region.sizesAt(state));
  }

  /**
   * The eigenvalues of an equilibrium that lies on any number of surfaces, with a huge one for the
   * motion across each. Empty if no linear system describes its neighbourhood.
   *
   * @param jacobian of the species, and then of each surface's condition and share
   * @param sizes a typical size of each species
   */
  public static Optional<List<Complex>> eigenvalues(
      double[][] jacobian, double[][] totals, double[] sizes) {
    boolean slides = jacobian.length > sizes.length;
    List<Complex> across =
        slides ? Eigenvalues.of(pull(jacobian, sizes.length).getData()) : List.of();
    if (slides && (across.isEmpty() || across.stream().anyMatch(value -> value.getReal() == 0))) {
      return Optional.empty();
    }
    Linearisation along =
        slides ? along(jacobian, totals, sizes) : Linearisation.of(jacobian, totals, sizes);
    List<Complex> all = new ArrayList<>(along.values());
    across.forEach(pull -> all.add(new Complex(Math.copySign(AT_ONCE, pull.getReal()))));
    return along.finite() ? Optional.of(all) : Optional.empty();
  }

  /**
   * How the motion across surfaces changes with the shares: negative if both sides point at one.
   */
  private static RealMatrix pull(double[][] jacobian, int n) {
    RealMatrix whole = MatrixUtils.createRealMatrix(jacobian);
    int last = jacobian.length - 1;
    return whole.getSubMatrix(n, last, 0, n - 1).multiply(whole.getSubMatrix(0, n - 1, n, last));
  }

  /** The motion along surfaces, in which the shares follow the state so that it stays there. */
  private static Linearisation along(double[][] jacobian, double[][] totals, double[] sizes) {
    int n = sizes.length;
    int last = jacobian.length - 1;
    RealMatrix whole = MatrixUtils.createRealMatrix(jacobian);
    RealMatrix free = whole.getSubMatrix(0, n - 1, 0, n - 1);
    RealMatrix normals = whole.getSubMatrix(n, last, 0, n - 1);
    DecompositionSolver pull =
        new LUDecomposition(pull(jacobian, n), Double.MIN_NORMAL).getSolver();
    if (!pull.isNonSingular()) {
      return new Linearisation(List.of(), false);
    }
    RealMatrix shares = pull.solve(normals.multiply(free));
    RealMatrix held = free.subtract(whole.getSubMatrix(0, n - 1, n, last).multiply(shares));
    Stream<double[]> sums = Stream.concat(Arrays.stream(totals), Arrays.stream(normals.getData()));
    return Linearisation.of(held.getData(), sums.toArray(double[][]::new), sizes);
  }
}
