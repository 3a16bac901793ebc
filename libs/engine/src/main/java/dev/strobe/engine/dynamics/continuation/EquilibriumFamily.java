package dev.strobe.engine.dynamics.continuation;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Face;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.equilibrium.CharacteristicRoots;
import dev.strobe.engine.dynamics.equilibrium.FrozenDelays;
import dev.strobe.engine.dynamics.equilibrium.SwitchingSurface;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.linear.Coordinates;
import dev.strobe.engine.dynamics.linear.Multiplier;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;

/**
 * Equilibria, from the equations alone, so that neither fast rates nor delays blur them. Each
 * switch adds a coordinate, its {@linkplain SwitchingSurface place}. An eigenvalue stands as a
 * multiplier whose logarithm is its real part times the length of the scenario's run.
 */
final class EquilibriumFamily extends Family {
  /** An origin that lies within this share of a switch's unit from it slides on it. */
  private static final double ON_SWITCH = 1e-6;

  /** A species is resolved down to this share of its first size, and then may pass through 0. */
  private static final double FINEST = 1e-3;

  /** The stable roots that are watched, where delays give infinitely many. */
  private static final int WATCHED = 2;

  private static final List<Multiplier> UNKNOWN = List.of(new Multiplier(0, 1, 0));

  private final ReplayLog replay;
  private final FrozenDelays equations;
  private final Totals totals;
  private final int residents;
  private final double[] firstScales;

  /** The place of the parameter among the variables of the equations, and of each coordinate. */
  private final int varied;

  private final int[] places;

  /** Those variables at the origin, and a typical size of each. */
  private final double[] first;

  private final double[] typical;

  EquilibriumFamily(Course course, LimitSet.Cycle cycle, long gone, ReplayLog replay) {
    super(course, face(course, cycle.orbit().start().without(gone), gone), cycle);
    this.replay = replay;
    equations = FrozenDelays.of(course.dynamics()).mixed(face.absent(), course.parameter());
    totals = new Totals(this, replay);
    residents = face.residents();
    firstScales = sizes();
    varied = face.whole().size();
    places =
        IntStream.range(0, equations.size())
            .filter(i -> i < varied ? !face.isAbsent(i) : (i - varied) % 2 == 1)
            .toArray();
    double[] species = face.widen(origin.start()).values();
    first = Arrays.copyOf(species, equations.size());
    first[varied] = course.from();
    Arrays.fill(first, varied + 1, first.length, 0.5);
    typical = Arrays.copyOf(face.whole().sizes(origin.parameters(), species), first.length);
    typical[varied] = Math.abs(width());
    IntStream.range(0, residents).forEach(i -> typical[places[i]] = firstScales[i]);
    // The innermost switch goes first, since the conditions of others may read it.
    for (int c = places.length - 1; c >= residents; c--) {
      int at = places[c];
      double[] normal = equations.near(origin.parameters(), first, typical).undelayed()[at];
      double unit = MathArrays.safeNorm(MathArrays.ebeMultiply(normal, typical));
      first[at + 1] = unit > 0 ? unit : 1;
      double off = equations.slopes(origin.parameters(), first, typical)[at] / first[at + 1];
      first[at] = Math.abs(off) < ON_SWITCH ? 0.5 : off > 0 ? 1 + off : off;
    }
  }

  /** A species that the parameter brings in, as immigration does, is absent only at the origin. */
  private static Face face(Course course, State origin, long gone) {
    Dynamics plain = course.dynamics().undelayed().eventual().withoutPulses();
    double[] sizes = plain.sizes(course.usual(), origin.values());
    double[] state = origin.values();
    for (int round = 0; round < Long.bitCount(gone); round++) {
      double[] slopes = FrozenDelays.of(course.dynamics()).slopes(course.usual(), state, sizes);
      // An outflow that a guard stops at 0 keeps its species absent.
      boolean signed = !plain.flow().hasSwitches();
      Arrays.setAll(
          state,
          i -> state[i] == 0 && (slopes[i] > 0 || (signed && slopes[i] < 0)) ? sizes[i] : state[i]);
    }
    return plain.face(gone & ~State.initial(state).present());
  }

  @Override
  Orbit seed() {
    return origin.from(State.initial(Arrays.stream(places).mapToDouble(i -> first[i]).toArray()));
  }

  /** A population that cannot be negative goes by its logarithm too, unless it starts at 0. */
  @Override
  boolean[] relative() {
    boolean[] relative = Arrays.copyOf(face.inside().relative(origin.start()), places.length);
    Model model = course.dynamics().model();
    for (int i = 0; i < residents; i++) {
      relative[i] |=
          first[places[i]] >= firstScales[i]
              && model.nonNegative().contains(model.species().get(places[i]));
    }
    return relative;
  }

  @Override
  double leastScale(int coordinate, double before) {
    return coordinate < residents ? FINEST * firstScales[coordinate] : 1;
  }

  @Override
  boolean free() {
    return false;
  }

  @Override
  Optional<Orbit> with(Orbit orbit, double[] parameters) {
    return Optional.of(new Orbit(parameters, orbit.start(), orbit.duration()))
        .filter(
            any ->
                course.dynamics().eventual().forcing(parameters).kind()
                    == ForcingPeriod.Kind.AUTONOMOUS);
  }

  @Override
  Continuation.Kind turn(Examined member) {
    return member.multipliers().equals(UNKNOWN) ? Continuation.Kind.FOLD : Continuation.Kind.BRANCH;
  }

  private double[] variables(Orbit orbit) {
    double[] variables = first.clone();
    IntStream.range(0, places.length).forEach(c -> variables[places[c]] = orbit.start().value(c));
    variables[varied] = value(orbit);
    return variables;
  }

  @Override
  Optional<Linear> linearise(Orbit orbit, double[] scales) {
    int n = places.length;
    double[] variables = variables(orbit);
    double[] slopes = equations.slopes(orbit.parameters(), variables, typical);
    CharacteristicRoots near = equations.near(orbit.parameters(), variables, typical);
    double[][] jacobian = near.undelayed();
    boolean[] relative = relative();
    for (int c = 0; c < n; c++) {
      // A relative species' equation is its growth per head, which does not vanish with it.
      jacobian[places[c]][places[c]] -= relative[c] ? slopes[places[c]] / variables[places[c]] : 0;
    }
    holdTotals(orbit, near, jacobian, slopes);
    double[][] matrix = new double[n + 2][n + 2];
    double[] miss = new double[n + 2];
    for (int c = 0; c < n; c++) {
      double[] row = matrix[c];
      for (int d = 0; d < n; d++) {
        row[d] =
            jacobian[places[c]][places[d]] * scales[d] * (relative[d] ? variables[places[d]] : 1);
      }
      row[n + 1] = jacobian[places[c]][varied] * scales[n + 1];
      double length = Math.max(Double.MIN_NORMAL, Norms.maximum(row));
      MathArrays.scaleInPlace(1 / length, row);
      miss[c] = slopes[places[c]] / length;
    }
    matrix[n][n] = 1;
    return Optional.of(
            new Linear(MatrixUtils.createRealMatrix(matrix), new ArrayRealVector(miss, false)))
        .filter(any -> face.absentees().noneMatch(i -> slopes[i] > 0));
  }

  /** The equation of each total's leader follows from the others, so the total takes its place. */
  private void holdTotals(
      Orbit orbit, CharacteristicRoots near, double[][] jacobian, double[] slopes) {
    double[][] weights = totals.weights(orbit);
    Orbit beside = weights.length == 0 ? orbit : beside(orbit).orElse(orbit);
    double[] excess = MathArrays.ebeSubtract(totals.amounts(orbit), totals.levels(orbit));
    double[] other = MathArrays.ebeSubtract(totals.amounts(beside), totals.levels(beside));
    for (int a = 0; a < weights.length; a++) {
      double[] row = new double[first.length];
      for (int i = 0; i < residents; i++) {
        row[places[i]] += weights[a][i];
        for (CharacteristicRoots.Feedback each : near.feedbacks()) {
          row[each.species()] += weights[a][i] * each.delay() * each.effects()[places[i]];
        }
      }
      row[varied] = (other[a] - excess[a]) / (value(beside) - value(orbit));
      jacobian[places[totals.leader(a)]] = row;
      slopes[places[totals.leader(a)]] = excess[a];
    }
  }

  /** The orbit lasts as long as its leading mode takes, so that a run can check that one. */
  @Override
  Optional<Examined> examine(Orbit closed, Coordinates coordinates) {
    double[] variables = variables(closed);
    CharacteristicRoots near = equations.near(closed.parameters(), variables, typical);
    int[] sliding =
        Arrays.stream(places)
            .filter(i -> i < varied || (variables[i] >= 0 && variables[i] <= 1))
            .toArray();
    double[] sizes = new double[places.length];
    Arrays.setAll(
        sizes, c -> coordinates.relative()[c] ? variables[places[c]] : coordinates.units()[c]);
    Optional<List<Complex>> own =
        roots(near.among(sliding), totals.weights(closed), Arrays.copyOf(sizes, residents));
    Optional<List<Complex>> rare =
        roots(
            near.among(face.absentees().toArray()),
            new double[0][],
            new double[varied - residents]);
    if (own.isEmpty() || rare.isEmpty()) {
      return Optional.of(new Examined(closed, UNKNOWN, Double.NaN, Double.POSITIVE_INFINITY))
          .filter(any -> sliding.length > residents);
    }
    double run = course.run().apply(course.from()).duration();
    List<Multiplier> all =
        Stream.concat(own.get().stream(), rare.get().stream())
            .map(root -> new Multiplier(root.getReal() * run, 1, Math.signum(root.getImaginary())))
            .sorted(Multiplier.ORDER)
            .toList();
    Complex leading =
        own.get().stream().max(Comparator.comparingDouble(Complex::getReal)).orElse(Complex.ZERO);
    double time = Math.min(run, 1 / leading.norm());
    boolean checkable =
        sliding.length == residents && !course.dynamics().hasDelays() && !own.get().isEmpty();
    return Optional.of(
        new Examined(
            closed.lasting(time),
            all,
            checkable ? leading.getReal() * time : Double.NaN,
            Double.POSITIVE_INFINITY));
  }

  /** Of an equation for species of these sizes, and for the switches on which they slide. */
  private Optional<List<Complex>> roots(
      CharacteristicRoots near, double[][] weights, double[] sizes) {
    if (near.essential().feedbacks().isEmpty()) {
      return SwitchingSurface.eigenvalues(near.undelayed(), weights, sizes);
    }
    return Optional.of(near)
        .filter(any -> near.present().length == sizes.length)
        .map(any -> near.rightmost(WATCHED, 0, weights.length, replay))
        .filter(roots -> !roots.isEmpty());
  }
}
