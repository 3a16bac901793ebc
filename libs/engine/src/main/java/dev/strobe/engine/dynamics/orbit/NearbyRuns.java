package dev.strobe.engine.dynamics.orbit;

import static dev.strobe.engine.dynamics.SpeciesSets.has;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Norms;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.SpeciesSets;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * A run, and twins of it that differ a little, at an instant. After each leg the differences are
 * made small and orthogonal again (Benettin and others, 1980; Farmer, 1982), so they turn into the
 * directions that grow fastest. All are plain runs of the true equations, with delays or without.
 *
 * @param base the run, for the leg that it should try next
 * @param units for each species the size against which a difference counts, or 0 for its value
 * @param twins fewer if a direction is lost, and none once the runs have failed
 * @param size the length of each difference; with the other sign the twins lie on the other side
 * @param longest no leg is longer
 * @param growth the triangular matrix by which the differences grew in the last leg
 * @param merged whether the first twin has become the run itself
 */
record NearbyRuns(
    Orbit base,
    double[] units,
    List<State> twins,
    double size,
    double longest,
    double[][] growth,
    boolean merged) {
  /** A leg is halved if it stretches or shrinks a direction by more than this. */
  private static final double MOST_CHANGE = 30;

  /** A leg that is this share of the longest is not halved. Such a change comes from a pulse. */
  private static final double SHORTEST = 0x1p-10;

  /** What is left of a direction that has shrunk by more than this is the solver's error. */
  private static final double LOST = 1e-4;

  /** Legs are this share of a round time, so that they do not end where a threshold pulse fires. */
  private static final double UNEVEN = 3 / Math.PI;

  /**
   * At the start of a stretch.
   *
   * @param count at most so many twins: fewer if the state has no more dimensions
   * @param legs the fewest in the stretch
   */
  static NearbyRuns beside(Dynamics dynamics, Orbit stretch, double[] units, int count, int legs) {
    FullState start = withoutTraces(dynamics, stretch, units);
    double size = dynamics.tolerances().disturbance();

    List<State> twins = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int number = k;
      twins.add(
          start.changed(
              (i, ago, value, exponent) -> {
                double unit = units[i] == 0 ? value : ScaledNumbers.shifted(units[i], -exponent);
                return has(dynamics.species(), i)
                    ? size * unit * wave(number, i, ago == 0 ? 0 : ago / start.length())
                    : 0;
              }));
    }
    double leg = UNEVEN * stretch.duration() / legs;
    return new NearbyRuns(stretch.lasting(leg), units, twins, size, leg, new double[0][], false)
        .orthonormal(dynamics, 1);
  }

  /**
   * Waves of rising frequency over the past, with phases that have nothing to do with the model.
   * The first is positive, so that it can bring in an absent species.
   */
  private static double wave(int number, int species, double share) {
    double phase = 2.399963229728653 * (number + 1) * (species + 1) * (species + 1 + number);
    return FastMath.cos((0.5 + 1.7 * number) * share + phase) + (number == 0 ? 1.25 : 0);
  }

  double time() {
    return base.start().time();
  }

  boolean isOverBy(double time) {
    return twins.isEmpty() || time() >= time - 1e-6 * longest;
  }

  /** How much a direction grew in the last leg. */
  double logGrowth(int direction) {
    return direction < growth.length ? FastMath.log(growth[direction][direction]) : 0;
  }

  /** Each after one more leg towards a time, or where it was if that leg proved too long. */
  static List<NearbyRuns> advance(
      Dynamics written, List<NearbyRuns> all, IntToDoubleFunction until, ReplayLog replay) {
    Dynamics dynamics = written.allowingNegatives();
    List<Orbit> legs = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      Orbit base = all.get(k).base;
      double left = until.applyAsDouble(k) - base.start().time();
      Orbit leg = left < 1.25 * base.duration() ? base.lasting(left) : base;
      legs.add(leg);
      all.get(k).twins.forEach(twin -> legs.add(leg.from(twin)));
    }
    Iterator<Solution> runs = dynamics.advance(legs, replay).iterator();
    List<NearbyRuns> next = new ArrayList<>();
    for (NearbyRuns before : all) {
      List<Solution> own = Stream.generate(runs::next).limit(1L + before.twins.size()).toList();
      replay.spend(100L * own.size() * own.size() * before.base.start().past.length);
      next.add(
          own.stream().anyMatch(run -> run.failure() != null)
              ? before.moved(before.base, List.of())
              : before.after(dynamics, own.stream().map(Solution::state).toList()));
    }
    return next;
  }

  private NearbyRuns after(Dynamics dynamics, List<State> ends) {
    NearbyRuns done =
        moved(base.from(ends.get(0)), ends.subList(1, ends.size()))
            .orthonormal(dynamics, Math.signum(size));
    double change = done.growth.length < twins.size() ? Double.POSITIVE_INFINITY : 1;
    for (int k = 0; k < done.growth.length; k++) {
      change = Math.max(change, Math.max(Norms.maximum(done.growth[k]), 1 / done.growth[k][k]));
    }
    if (change > MOST_CHANGE && base.duration() > SHORTEST * longest) {
      return moved(base.lasting(base.duration() / 2), twins);
    }
    double leg = change < 4 ? Math.min(longest, 2 * base.duration()) : base.duration();
    return new NearbyRuns(
        done.base.lasting(leg), units, done.twins, done.size, longest, done.growth, done.merged);
  }

  private NearbyRuns moved(Orbit run, List<State> others) {
    return new NearbyRuns(
        run,
        units,
        others,
        size,
        longest,
        MatrixUtils.createRealIdentityMatrix(twins.size()).getData(),
        false);
  }

  /** With the twins on the other side. */
  NearbyRuns mirrored(Dynamics dynamics) {
    return orthonormal(dynamics, -Math.signum(size));
  }

  /** The differences, each of length 1. */
  double[][] directions(Dynamics dynamics) {
    FullState run = dynamics.full(base.parameters(), base.start());
    return twins.stream()
        .map(
            twin ->
                MathArrays.scale(
                    1 / size, run.difference(dynamics.full(base.parameters(), twin), units)))
        .toArray(double[][]::new);
  }

  /** Gram and Schmidt's method, up to the first direction that is lost. */
  private NearbyRuns orthonormal(Dynamics dynamics, double side) {
    FullState run = withoutTraces(dynamics, base, units);
    List<FullState> others =
        twins.stream().map(twin -> dynamics.full(base.parameters(), twin)).toList();
    List<RealVector> done = new ArrayList<>();
    double[][] grown = new double[twins.size()][twins.size()];
    for (FullState twin : others) {
      int j = done.size();
      RealVector direction =
          new ArrayRealVector(run.difference(twin, units), false).mapDivide(size);
      for (int i = 0; i < j; i++) {
        grown[i][j] = done.get(i).dotProduct(direction);
        direction = direction.combine(1, -grown[i][j], done.get(i));
      }
      grown[j][j] = direction.getNorm();
      if (!(grown[j][j] > LOST && grown[j][j] < 1 / LOST)) {
        break;
      }
      done.add(direction.mapDivide(grown[j][j]));
    }
    int kept = done.size();
    double wanted =
        side * dynamics.tolerances().disturbance() * (kept == 0 ? 1 : outgrown(run, others.get(0)));
    double[][] weights = new double[kept][kept];
    for (int j = 0; j < kept; j++) {
      for (int i = j; i >= 0; i--) {
        double sum = i == j ? wanted / size : 0;
        for (int k = i + 1; k <= j; k++) {
          sum -= grown[i][k] * weights[j][k];
        }
        weights[j][i] = sum / grown[i][i];
      }
    }
    double[][] triangle =
        Arrays.stream(grown, 0, kept).map(row -> Arrays.copyOf(row, kept)).toArray(double[][]::new);
    return new NearbyRuns(
        base.from(run.state()),
        units,
        run.plus(weights, others.subList(0, kept)),
        wanted,
        longest,
        triangle,
        kept == 0 && grown.length > 0 && grown[0][0] <= LOST);
  }

  /**
   * A species that lies beyond the doubles below its unit cannot hold a difference, and counts as
   * 0.
   */
  private static FullState withoutTraces(Dynamics dynamics, Orbit run, double[] units) {
    FullState full = dynamics.full(run.parameters(), run.start());
    long traces =
        SpeciesSets.where(
            run.start().present(), i -> Math.abs(run.start().value(i)) < 1e-250 * units[i]);
    return traces == 0 ? full : dynamics.full(run.parameters(), full.holding(traces, i -> 0));
  }

  /**
   * How many times larger a difference must be, lest it drown in a species that has outgrown its
   * unit.
   */
  private double outgrown(FullState run, FullState twin) {
    double[] sizes = units.clone();
    Arrays.setAll(
        sizes, i -> units[i] == 0 ? 0 : Math.max(units[i], Math.abs(run.state().value(i))));
    return Arrays.equals(sizes, units)
        ? 1
        : MathArrays.safeNorm(run.difference(twin, units))
            / MathArrays.safeNorm(run.difference(twin, sizes));
  }
}
