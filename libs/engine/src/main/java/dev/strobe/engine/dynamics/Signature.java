package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What tells one attractor from another, wherever on it a run happened to stop: each species' mean,
 * and for a closed orbit its duration and its leading multiplier.
 *
 * @param slack how far each number may lie from that of another run on the same attractor
 */
@SuppressWarnings("ArrayRecordComponent")
public record Signature(Fate.Kind kind, long gone, double[] numbers, double[] slack) {
  public static List<Signature> of(Dynamics dynamics, List<Fate> fates, Journal journal) {
    Flow flow =
        dynamics.eventual().flow(new Flow.Extras(Flow.Tangent.NONE, List.of(), List.of(), true));
    List<Track> trips =
        fates.stream()
            .map(Fate::cycle)
            .filter(Objects::nonNull)
            .map(cycle -> cycle.orbit().launch(flow))
            .toList();
    journal.fly(flow, trips);
    Iterator<Track> trip = trips.iterator();
    List<Signature> signatures = new ArrayList<>();
    for (Fate fate : fates) {
      Fate.Cycle cycle = fate.cycle();
      signatures.add(
          cycle == null ? ofCloud(fate) : ofCycle(fate, cycle, trip.next(), dynamics.tolerance()));
    }
    return signatures;
  }

  private static Signature ofCycle(Fate fate, Fate.Cycle cycle, Track trip, double tolerance) {
    int n = fate.state().size();
    double duration = cycle.orbit().duration();
    double precision = Math.max(1e-5, 100 * tolerance);
    double size = ReturnMap.size(fate.state().values());
    double[] numbers = new double[n + 2];
    double[] slack = new double[n + 2];
    for (int i = 0; i < n; i++) {
      numbers[i] = trip.integral(i) / duration;
      slack[i] = precision * (Math.abs(numbers[i]) + 0.01 * size);
    }
    numbers[n] = duration;
    slack[n] = precision * duration;
    numbers[n + 1] = Math.max(-5, cycle.multipliers().get(0).log());
    slack[n + 1] = 100 * precision;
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
