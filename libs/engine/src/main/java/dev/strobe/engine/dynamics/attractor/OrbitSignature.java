package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.orbit.Extremes;
import dev.strobe.engine.dynamics.orbit.LimitSet;
import dev.strobe.engine.dynamics.orbit.StroboscopicSection;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What tells one closed orbit from another, wherever on it a run happened to stop: its duration,
 * each species' mean and extremes, and how species vary together. Two patches that swing in step
 * and in turn differ only in the last.
 *
 * @param slack how far each number may lie from that of another run on the same orbit
 */
public record OrbitSignature(LimitSet.Kind kind, long gone, double[] numbers, double[] slack) {
  /** How often an orbit that keeps its own time is sampled, for each of its sections. */
  private static final int LOOKS = 256;

  /** Each species is paired with so many of the next, which in a small model is all. */
  private static final int PARTNERS = 4;

  static List<OrbitSignature> of(Dynamics dynamics, List<LimitSet> limitSets, ReplayLog replay) {
    return Batches.byKey(
        limitSets,
        limitSet -> limitSet.kind() == LimitSet.Kind.PERIODIC,
        (periodic, alike) ->
            periodic
                ? List.of(
                    replay.once(OrbitSignature[].class, () -> ofCycles(dynamics, alike, replay)))
                : alike.stream().map(limitSet -> ofEquilibrium(dynamics, limitSet)).toList());
  }

  private static double precision(Dynamics dynamics, LimitSet limitSet) {
    // Newton's method does not get as near to a neutral orbit.
    LimitSet.Cycle cycle = limitSet.cycle();
    boolean neutral = cycle != null && cycle.stable() == null;
    return Math.max(neutral ? Tolerances.SETTLED / 2 : 1e-5, 100 * dynamics.tolerance());
  }

  private static OrbitSignature ofEquilibrium(Dynamics dynamics, LimitSet limitSet) {
    LimitSet.Cycle cycle = limitSet.cycle();
    double[] slack = new double[limitSet.state().size()];
    for (int i = 0; i < slack.length && cycle != null; i++) {
      double size = Magnitudes.of(dynamics).at(cycle.orbit().lasting(cycle.trip()))[i];
      slack[i] = precision(dynamics, limitSet) * size;
    }
    return new OrbitSignature(limitSet.kind(), limitSet.gone(), limitSet.state().values(), slack);
  }

  private static OrbitSignature[] ofCycles(
      Dynamics dynamics, List<LimitSet> limitSets, ReplayLog replay) {
    Flow flow = Extremes.flow(dynamics);
    List<LimitSet.Cycle> cycles =
        limitSets.stream().map(f -> Objects.requireNonNull(f.cycle())).toList();
    List<Extremes> extremes = cycles.stream().map(cycle -> new Extremes(cycle.orbit())).toList();
    List<Products> products = cycles.stream().map(cycle -> new Products(dynamics, cycle)).toList();
    List<Solution> trips = new ArrayList<>();
    for (int k = 0; k < cycles.size(); k++) {
      trips.add(cycles.get(k).orbit().start(flow).observedBy(extremes.get(k)));
      trips.add(cycles.get(k).orbit().start(flow).observedBy(products.get(k)));
    }
    replay.integrate(flow, trips);
    return Batches.each(
            limitSets,
            k ->
                ofCycle(
                    dynamics, limitSets.get(k), trips.get(2 * k), extremes.get(k), products.get(k)))
        .toArray(OrbitSignature[]::new);
  }

  private static OrbitSignature ofCycle(
      Dynamics dynamics, LimitSet limitSet, Solution trip, Extremes extremes, Products products) {
    LimitSet.Cycle cycle = products.cycle;
    int n = limitSet.state().size();
    double precision = precision(dynamics, limitSet);
    double[] sizes = new double[n];
    double[] ranges = new double[n];
    for (int i = 0; i < n; i++) {
      sizes[i] = Math.abs(extremes.least(i)) + Math.abs(extremes.greatest(i));
      ranges[i] = extremes.greatest(i) - extremes.least(i);
    }
    sizes = Magnitudes.of(dynamics).at(cycle.orbit(), sizes);
    List<double[]> all = new ArrayList<>();
    double duration = cycle.orbit().duration();
    all.add(new double[] {duration, precision * duration});
    for (int i = 0; i < n; i++) {
      for (double number :
          new double[] {trip.integral(i) / duration, extremes.least(i), extremes.greatest(i)}) {
        all.add(new double[] {number, precision * sizes[i]});
      }
      for (int j = i + 1; j < Math.min(n, i + 1 + PARTNERS); j++) {
        // Samples of a free orbit fall elsewhere on it in each run.
        double sampling = cycle.free() ? 2 * ranges[i] * ranges[j] / LOOKS : 0;
        double rounding = precision * (ranges[i] * sizes[j] + sizes[i] * ranges[j]);
        double floor = precision * precision * sizes[i] * sizes[j];
        all.add(new double[] {products.covariance(i, j), sampling + rounding + floor});
      }
    }
    return new OrbitSignature(
        limitSet.kind(),
        limitSet.gone(),
        all.stream().mapToDouble(pair -> pair[0]).toArray(),
        all.stream().mapToDouble(pair -> pair[1]).toArray());
  }

  boolean matches(OrbitSignature other) {
    return kind == other.kind
        && gone == other.gone
        && IntStream.range(0, numbers.length)
            .allMatch(k -> Math.abs(numbers[k] - other.numbers[k]) <= slack[k] + other.slack[k]);
  }

  /** Sums, over samples of one trip, each species' offset from the start and their products. */
  private static final class Products extends StroboscopicSection {
    final LimitSet.Cycle cycle;
    private final int n;

    Products(Dynamics dynamics, LimitSet.Cycle cycle) {
      super(
          dynamics.size() * (1 + PARTNERS),
          cycle.orbit().start().time(),
          cycle.free()
              ? cycle.orbit().duration() / (LOOKS * cycle.sections())
              : OrbitSegment.spacing(dynamics, dynamics.forcing(cycle.orbit().parameters())));
      this.cycle = cycle;
      n = dynamics.size();
    }

    @Override
    protected void onSample(long number, StateView now) {
      for (int i = 0; i < n; i++) {
        for (int j = i; j < Math.min(n, i + 1 + PARTNERS); j++) {
          memory[at(i, j)] += offset(i, now) * (j == i ? 1 : offset(j, now));
        }
      }
    }

    private double offset(int species, StateView now) {
      return now.value(species) - cycle.orbit().start().value(species);
    }

    private static int at(int i, int j) {
      return OWN + i * (1 + PARTNERS) + j - i;
    }

    double covariance(int i, int j) {
      double count = (double) Math.max(1, sampleCount());
      return memory[at(i, j)] / count - memory[at(i, i)] / count * memory[at(j, j)] / count;
    }
  }
}
