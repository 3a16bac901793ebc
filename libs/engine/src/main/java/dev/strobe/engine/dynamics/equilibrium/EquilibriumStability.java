package dev.strobe.engine.dynamics.equilibrium;

import static dev.strobe.engine.dynamics.Tolerances.EQUILIBRIUM_BLUR;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.NeutralDirections;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Judges equilibria as the states near them feel them. Where the equations are smooth, the Jacobian
 * decides. At a corner, a guard or a 0/0 it is taken at small positive densities on several sides,
 * and if those differ, plain runs from there decide.
 */
final class EquilibriumStability {
  private static final Set<Op> CORNERS = Set.of(Op.IF_LESS, Op.MIN, Op.MAX, Op.ABS, Op.FLOOR);
  private static final double RARE = 1e-30;
  private static final double NUDGE = 1e-5;

  private final Dynamics dynamics;
  private final EquilibriumFinder.Region region;
  private final EquilibriumFinder finder;
  private final int n;
  private final boolean cornered;

  EquilibriumStability(Dynamics dynamics, EquilibriumFinder.Region region) {
    this.dynamics = dynamics;
    this.region = region;
    finder = EquilibriumFinder.of(dynamics);
    n = dynamics.size();
    cornered =
        Expr.nodes(dynamics.model().equations()).stream().anyMatch(e -> CORNERS.contains(e.op()));
  }

  Equilibrium judge(EquilibriumFinder.Root root, ReplayLog replay) {
    double[] state = root.state();
    Linearisation exact = linearise(state);
    if (exact.finite() && !cornered) {
      List<Linearisation> nearby =
          List.of(
              exact,
              linearise(beside(state, 0, -EQUILIBRIUM_BLUR, -1)),
              linearise(beside(state, 0, EQUILIBRIUM_BLUR, -1)));
      return equilibrium(root, exact, Linearisation.stable(nearby));
    }
    List<Linearisation> sides =
        sides(state, RARE, EQUILIBRIUM_BLUR).stream().map(this::linearise).toList();
    Linearisation first = sides.get(0);
    Linearisation rarer = linearise(beside(state, RARE * RARE, 0, -1));
    if (isContinuous(state)
        && first.resembles(rarer)
        && sides.stream().allMatch(first::resembles)) {
      return equilibrium(root, first.resembles(exact) ? exact : rarer, Linearisation.stable(sides));
    }
    Boolean stable = byRuns(state, sides, replay);
    boolean unchanged =
        isContinuous(state)
            && exact.finite()
            && sides.stream().allMatch(side -> isNear(side, exact, state));
    return equilibrium(root, unchanged ? exact : new Linearisation(List.of(), false), stable);
  }

  /** Whether two differ by no more than a blur does, next to the rates at typical sizes. */
  private boolean isNear(Linearisation a, Linearisation b, double[] state) {
    return a.finite() && Math.abs(a.leading() - b.leading()) <= 1e-5 * typicalRate(state);
  }

  private Equilibrium equilibrium(
      EquilibriumFinder.Root root, Linearisation linear, @Nullable Boolean stable) {
    return new Equilibrium(
        root.state(), linear.listed(region.totals().length), stable, root.isolated(), false);
  }

  private Linearisation linearise(double[] state) {
    return Linearisation.of(
        finder.jacobian(region.parameters(), state), region.totals(), region.sizesAt(state));
  }

  /** States on either side in each species. Of the absent ones, each in turn is the commonest. */
  private List<double[]> sides(double[] state, double rare, double nudge) {
    return IntStream.range(-1, n)
        .boxed()
        .flatMap(i -> Stream.of(beside(state, rare, nudge, i), beside(state, rare, -nudge, i)))
        .toList();
  }

  /** Absent species are made rare. The others are nudged, and the odd one the other way. */
  private double[] beside(double[] state, double rare, double nudge, int odd) {
    double[] near = new double[n];
    for (int i = 0; i < n; i++) {
      near[i] =
          state[i] > 0
              ? state[i] * (1 + (i == odd ? -nudge : nudge))
              : region.sizes()[i] * rare * (i != odd ? 1 : nudge > 0 ? 1e3 : 1e-3);
    }
    return near;
  }

  /** Whether the slopes of the absent species vanish with them, and do not jump at 0. */
  private boolean isContinuous(double[] state) {
    double[] rare = finder.slopes(region.parameters(), beside(state, RARE, 0, -1));
    double[] rarer = finder.slopes(region.parameters(), beside(state, RARE * RARE, 0, -1));
    return IntStream.range(0, n)
        .allMatch(i -> state[i] > 0 || Math.abs(rarer[i]) <= 1e-3 * Math.abs(rare[i]));
  }

  /** The fastest rate near a state, with its absent species at typical sizes. */
  private double typicalRate(double[] state) {
    return linearise(beside(state, 1, 0.5, -1)).values().stream()
        .mapToDouble(Complex::norm)
        .max()
        .orElse(0);
  }

  /** Unstable if any run leaves, and stable if all come back. */
  private @Nullable Boolean byRuns(double[] state, List<Linearisation> sides, ReplayLog replay) {
    double typical = typicalRate(state);
    double slowest =
        sides.stream()
            .flatMap(side -> side.values().stream())
            .mapToDouble(value -> Math.abs(value.getReal()))
            .filter(rate -> rate > 1e-3 * typical)
            .reduce(typical, Math::min);
    double time = Lengths.besideEquilibrium(slowest);
    List<Orbit> runs = new ArrayList<>();
    for (double[] start : sides(state, RARE, NUDGE)) {
      Orbit run = new Orbit(region.parameters(), State.initial(start), time);
      Coordinates shares = new Coordinates(new boolean[n], start);
      double[] excess =
          new NeutralDirections(region.totals(), region.levels(), shares, run.start()).excess();
      Arrays.setAll(excess, i -> state[i] > 0 ? -excess[i] : 0);
      runs.add(run.from(shares.moved(run.start(), excess)));
    }
    double[] growths =
        dynamics.advance(runs, replay).stream().mapToDouble(run -> growth(state, run)).toArray();
    if (Arrays.stream(growths).anyMatch(growth -> growth > Tolerances.LEFT)) {
      return false;
    }
    if (Arrays.stream(growths).allMatch(growth -> growth < -Tolerances.RETURNING)) {
      return true;
    }
    // A run fails where a root's argument reaches 0, and its rates are then without bound.
    return (Arrays.stream(growths).anyMatch(Double::isNaN) && isContinuous(state))
        ? Linearisation.stable(sides)
        : null;
  }

  /** By how many e-folds a run's distance from the equilibrium grew; NaN if it failed near it. */
  private double growth(double[] state, Solution run) {
    State end = run.state();
    double rare = Double.NEGATIVE_INFINITY;
    double common = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      if (state[i] > 0) {
        common = Math.max(common, FastMath.log(Math.abs(end.value(i) / state[i] - 1) / NUDGE));
      } else if (end.sign(i) > 0) {
        rare = Math.max(rare, end.log(i) - FastMath.log(RARE * region.sizes()[i]));
      }
    }
    // Some e-folds may come from the uneven shares that the absent species start with.
    double growth = Math.max(common, Math.signum(rare) * Math.max(0, Math.abs(rare) - 10));
    return run.failure() != null && growth <= Tolerances.LEFT ? Double.NaN : growth;
  }
}
