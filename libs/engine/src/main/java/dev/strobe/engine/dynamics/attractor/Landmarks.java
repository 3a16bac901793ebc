package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.orbit.PoincareSection;
import dev.strobe.engine.dynamics.orbit.StroboscopicSection;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * States spread over a torus or a strange attractor, by which another run is known to enter it.
 * Each has a radius: twice as far as a long run on the attractor itself comes to it. A run on the
 * same attractor comes that near to most of them, and one on another to none, however the two are
 * nested.
 *
 * @param units of each species, as {@link OrbitSegment#units} gives them
 */
public record Landmarks(long gone, double[] units, double[][] places, double[] radii) {
  private static final int COUNT = 32;

  /** A run that comes to this many has entered the attractor. */
  private static final int ENOUGH = 6;

  /** Looks at a run that no calendar or forcing divides. */
  private static final int FREE_LOOKS = 4096;

  /** Samples the attractor of a limit set, in two runs as long as the stretch. */
  public static Landmarks of(
      Dynamics dynamics, LimitSet limitSet, Orbit stretch, ReplayLog replay) {
    return replay.once(
        Landmarks.class,
        () -> {
          Orbit first = onward(limitSet, stretch);
          double[] units = OrbitSegment.of(dynamics, List.of(first), replay).get(0).units();
          Sampling sampling = new Sampling(dynamics, first, units);
          Solution solution = first.start(dynamics.flow()).observedBy(sampling);
          replay.integrate(dynamics.flow(), List.of(solution));
          Landmarks bare = new Landmarks(limitSet.gone(), units, sampling.places(), new double[0]);
          Orbit second = first.from(solution.state());
          Nearest nearest = new Nearest(dynamics, second, bare);
          replay.integrate(
              dynamics.flow(), List.of(second.start(dynamics.flow()).observedBy(nearest)));
          return new Landmarks(bare.gone, units, bare.places, nearest.radii());
        });
  }

  /**
   * For each limit set, which of the attractors its run enters in a further stretch, one bit each.
   */
  public static long[] entered(
      Dynamics dynamics,
      List<LimitSet> limitSets,
      Orbit stretch,
      List<Landmarks> known,
      ReplayLog replay) {
    return replay.once(
        long[].class,
        () -> {
          List<Orbit> runs = limitSets.stream().map(limitSet -> onward(limitSet, stretch)).toList();
          List<Visits> visits =
              Batches.each(
                  runs, k -> new Visits(dynamics, runs.get(k), limitSets.get(k).gone(), known));
          replay.integrate(
              dynamics.flow(),
              Batches.each(
                  runs, k -> runs.get(k).start(dynamics.flow()).observedBy(visits.get(k))));
          return visits.stream().mapToLong(Visits::entered).toArray();
        });
  }

  private static Orbit onward(LimitSet limitSet, Orbit stretch) {
    return stretch.from(limitSet.state());
  }

  private double distance(int landmark, double[] place) {
    double distance = 0;
    for (int i = 0; i < place.length; i++) {
      boolean counts = (gone >>> i & 1) == 0;
      distance = Math.max(distance, counts ? Math.abs(place[i] - places[landmark][i]) : 0);
    }
    return distance;
  }

  /** Looks at a run whenever its forcing repeats, or else at even intervals. */
  private abstract static class Looks extends StroboscopicSection {
    final long count;
    private final int stride;
    private final long before;

    Looks(Dynamics dynamics, Orbit run, int memorySize) {
      super(memorySize, run.start().time(), spacing(dynamics, run));
      ForcingPeriod forcing = dynamics.forcing(run.parameters());
      boolean driven = forcing.drives();
      stride = driven ? Math.max(1, forcing.span()) : 1;
      before = driven ? Math.round(run.start().time() / forcing.samplingPeriod()) : 0;
      count = driven ? (long) (run.duration() / forcing.cycle() + 1e-6) : FREE_LOOKS;
    }

    private static double spacing(Dynamics dynamics, Orbit run) {
      ForcingPeriod forcing = dynamics.forcing(run.parameters());
      return forcing.drives()
          ? OrbitSegment.spacing(dynamics, forcing)
          : run.duration() / FREE_LOOKS;
    }

    abstract void look(long number, StateView now);

    @Override
    protected final void onSample(long number, StateView now) {
      if ((before + number) % stride == 0) {
        look((number - 1) / stride, now);
      }
    }

    static double[] place(StateView now, double[] units) {
      double[] place = new double[units.length];
      Arrays.setAll(place, i -> PoincareSection.place(now, i, units[i]));
      return place;
    }
  }

  /** Takes one state from each part of a run, at uneven places so that no band is passed over. */
  private static final class Sampling extends Looks {
    private final double[] units;

    Sampling(Dynamics dynamics, Orbit run, double[] units) {
      super(dynamics, run, COUNT * units.length);
      this.units = units;
    }

    @Override
    void look(long number, StateView now) {
      for (int k = 0; k < COUNT; k++) {
        if (number == (long) ((k + k * 0.6180339887498949 % 1) * (double) count / COUNT)) {
          System.arraycopy(place(now, units), 0, memory, OWN + k * units.length, units.length);
        }
      }
    }

    double[][] places() {
      int n = units.length;
      return IntStream.range(0, COUNT)
          .mapToObj(k -> Arrays.copyOfRange(memory, OWN + k * n, OWN + k * n + n))
          .toArray(double[][]::new);
    }
  }

  /** Notes how near a run comes to each landmark. */
  private static final class Nearest extends Looks {
    private final Landmarks landmarks;

    Nearest(Dynamics dynamics, Orbit run, Landmarks landmarks) {
      super(dynamics, run, COUNT);
      this.landmarks = landmarks;
      Arrays.fill(memory, OWN, OWN + COUNT, Double.POSITIVE_INFINITY);
    }

    @Override
    void look(long number, StateView now) {
      double[] place = place(now, landmarks.units);
      for (int k = 0; k < COUNT; k++) {
        memory[OWN + k] = Math.min(memory[OWN + k], landmarks.distance(k, place));
      }
    }

    /** A landmark in a part that this run did not visit must not reach far beyond the attractor. */
    double[] radii() {
      double[] nearest = Arrays.copyOfRange(memory, OWN, OWN + COUNT);
      double usual = Arrays.stream(nearest).sorted().toArray()[COUNT / 4];
      return Arrays.stream(nearest)
          .map(each -> Math.max(Tolerances.SETTLED, Math.min(2 * each, 10 * usual)))
          .toArray();
    }
  }

  /** Notes for each attractor the landmarks that a run has come to, one bit each. */
  private static final class Visits extends Looks {
    private final long gone;
    private final List<Landmarks> known;

    Visits(Dynamics dynamics, Orbit run, long gone, List<Landmarks> known) {
      super(dynamics, run, known.size());
      this.gone = gone;
      this.known = known;
    }

    @Override
    void look(long number, StateView now) {
      for (int a = 0; a < known.size(); a++) {
        Landmarks each = known.get(a);
        long visited = (long) memory[OWN + a];
        if (each.gone == gone && Long.bitCount(visited) < ENOUGH) {
          double[] place = place(now, each.units);
          for (int k = 0; k < COUNT; k++) {
            visited |= each.distance(k, place) <= each.radii[k] ? 1L << k : 0;
          }
          memory[OWN + a] = (double) visited;
        }
      }
    }

    long entered() {
      return IntStream.range(0, known.size())
          .filter(a -> Long.bitCount((long) memory[OWN + a]) >= ENOUGH)
          .mapToLong(a -> 1L << a)
          .sum();
    }
  }
}
