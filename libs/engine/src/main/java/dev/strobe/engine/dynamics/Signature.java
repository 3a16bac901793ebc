package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What tells one attractor from another, wherever on it a run happened to stop: each species' mean,
 * and for a closed orbit its extremes and the duration.
 *
 * @param slack how far each number may lie from that of another run on the same attractor
 */
@SuppressWarnings("ArrayRecordComponent")
public record Signature(Fate.Kind kind, long gone, double[] numbers, double[] slack) {
  public static List<Signature> of(Dynamics dynamics, List<Fate> fates, Journal journal) {
    Flow flow = Extremes.flow(dynamics.eventual());
    List<Orbit> orbits =
        fates.stream().map(Fate::cycle).filter(Objects::nonNull).map(Fate.Cycle::orbit).toList();
    List<Extremes> extremes = orbits.stream().map(Extremes::new).toList();
    List<Track> trips =
        Batches.each(orbits, k -> orbits.get(k).launch(flow).observedBy(extremes.get(k)));
    journal.fly(flow, trips);
    double precision = Math.max(1e-5, 100 * dynamics.tolerance());
    List<Signature> signatures = new ArrayList<>();
    int next = 0;
    for (Fate fate : fates) {
      Fate.Cycle cycle = fate.cycle();
      signatures.add(
          cycle == null
              ? ofCloud(fate)
              : ofCycle(
                  fate,
                  cycle.orbit().duration(),
                  trips.get(next),
                  extremes.get(next++),
                  precision));
    }
    return signatures;
  }

  private static Signature ofCycle(
      Fate fate, double duration, Track trip, Extremes extremes, double precision) {
    int n = fate.state().size();
    double[] numbers = new double[3 * n + 1];
    double[] slack = new double[numbers.length];
    for (int i = 0; i < n; i++) {
      numbers[3 * i] = trip.integral(i) / duration;
      numbers[3 * i + 1] = extremes.least(i);
      numbers[3 * i + 2] = extremes.greatest(i);
      double size = Math.abs(extremes.least(i)) + Math.abs(extremes.greatest(i));
      Arrays.fill(
          slack,
          3 * i,
          3 * i + 3,
          precision * (size + 1e-3 * ReturnMap.size(fate.state().values())));
    }
    numbers[3 * n] = duration;
    slack[3 * n] = precision * duration;
    return new Signature(fate.kind(), fate.gone(), numbers, slack);
  }

  /** Tori and strange attractors are the same if their clouds of samples largely overlap. */
  private static Signature ofCloud(Fate fate) {
    double[] means = new double[fate.samples().length];
    double[] slack = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      DoubleSummaryStatistics cloud = Arrays.stream(fate.samples()[i]).summaryStatistics();
      means[i] = (fate.gone() >>> i & 1) != 0 ? 0 : cloud.getAverage();
      slack[i] = (cloud.getMax() - cloud.getMin()) / 5 + 1e-4 * Math.abs(means[i]);
    }
    return new Signature(fate.kind(), fate.gone(), means, slack);
  }

  public boolean matches(Signature other) {
    return kind == other.kind
        && gone == other.gone
        && numbers.length == other.numbers.length
        && IntStream.range(0, numbers.length)
            .allMatch(k -> Math.abs(numbers[k] - other.numbers[k]) <= slack[k] + other.slack[k]);
  }
}
