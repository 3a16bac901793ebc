package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.inquiry.NoEvidence;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What is seen in a plain run from one start: who falls, whether it returns, how twins behave. */
final class WatchedRun {
  private static final int WINDOW = GeneratedModel.RUN / 2;
  private static final double NUDGE = 1e-7;

  private final GeneratedModel model;
  private final double[] start;
  private final PlainRun run;
  private final double[] atScenarioEnd;

  /** The peaks in the scenario's kept time, and in the same length of time after it. */
  private final double[] earlier;

  private final double[] later;
  private Boolean sensitive;

  WatchedRun(GeneratedModel model, double[] start) {
    this.model = model;
    this.start = start;
    run = new PlainRun(model, start, 0);
    run.advance(WINDOW);
    earlier = run.advance(WINDOW);
    atScenarioEnd = run.state();
    later = run.advance(WINDOW);
  }

  /** The stride at which the run ends. All pulses and lasting changes repeat or are over there. */
  static int end() {
    return 3 * WINDOW;
  }

  double[] atScenarioEnd() {
    return atScenarioEnd.clone();
  }

  double[] atEnd() {
    return run.state();
  }

  /** Whether a species is gone, or its peaks have fallen by more than ten e-folds. */
  boolean falls(int species) {
    return later[species] == 0 || later[species] < Math.exp(-10) * earlier[species];
  }

  /**
   * Whether the peaks of one species have fallen by a smaller factor than those of another. Where
   * both have sunk under the least value that a plain run keeps, the time before that decides.
   */
  boolean gainsOn(int species, int other) {
    if (later[species] == 0 && later[other] == 0) {
      return earlier[species] / start[species] > earlier[other] / start[other];
    }
    return later[species] / earlier[species] > later[other] / earlier[other];
  }

  /** Whether a species is common, and its peaks have not fallen by as much as 1%. */
  boolean lasts(int species) {
    return later[species] > 1e-6 && later[species] > 0.99 * earlier[species];
  }

  /** Whether a species' peaks are the same within 1%. */
  boolean steady(int species) {
    return lasts(species) && later[species] < 1.01 * earlier[species];
  }

  /** Whether the peaks of some species have more than doubled, as while it invades. */
  boolean anyRises() {
    return IntStream.range(0, start.length).anyMatch(i -> later[i] > 2 * earlier[i]);
  }

  boolean allLast() {
    return IntStream.range(0, start.length).allMatch(this::lasts);
  }

  /** The largest difference of two states, as a share of the peak, among the species that last. */
  double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .filter(this::lasts)
        .mapToDouble(i -> Math.abs(one[i] - other[i]) / later[i])
        .max()
        .orElse(0);
  }

  /** How far the run is from where it was so many strides before, at a time without a pulse. */
  double missAfter(double strides) {
    return missAfter(strides, 0.37);
  }

  /**
   * A motion that slides along a threshold is the same for a part of each stride, whatever it is.
   */
  boolean repeatsThroughout(double strides) {
    if (IntStream.range(0, start.length).noneMatch(this::lasts)) {
      throw new NoEvidence("no species is steady enough to compare");
    }
    return DoubleStream.of(0.03, 0.28, 0.37, 0.53, 0.78)
        .allMatch(phase -> missAfter(strides, phase) < 1e-8);
  }

  private double missAfter(double strides, double phase) {
    PlainRun on = run.twin(run.state());
    on.advance(phase);
    double[] before = on.state();
    on.advance(strides);
    return distance(before, on.state());
  }

  /**
   * Whether runs that are nudged apart, at the start or where the kept time begins, separate by a
   * factor of 1,000. If so, no two solvers need agree on this run.
   */
  boolean sensitive() {
    if (sensitive == null) {
      sensitive = separatesFrom(0) || separatesFrom(WINDOW);
    }
    return sensitive;
  }

  private boolean separatesFrom(int stride) {
    PlainRun one = new PlainRun(model, start, 0);
    one.advance(stride);
    PlainRun other = one.twin(nudged(one.state(), NUDGE));
    for (int k = stride; k < end(); k++) {
      one.advance(1);
      other.advance(1);
      double[] a = one.state();
      double[] b = other.state();
      if (IntStream.range(0, a.length).anyMatch(i -> Math.abs(a[i] - b[i]) > 1e3 * NUDGE)) {
        return true;
      }
    }
    return false;
  }

  /** The largest exponent per stride, from a twin that is drawn back after each stride. */
  double largestExponent() {
    double gap = 1e-6;
    int aligning = 12;
    int measured = 36;
    PlainRun one = run.twin(run.state());
    PlainRun other = run.twin(nudged(run.state(), gap));
    double sum = 0;
    for (int k = -aligning; k < measured; k++) {
      one.advance(1);
      other.advance(1);
      double[] a = one.state();
      double[] b = other.state();
      double growth = distance(a, b) / gap;
      if (growth < 1e-3 || growth > 1e3) {
        throw new NoEvidence("twins part or meet too fast");
      }
      sum += k < 0 ? 0 : Math.log(growth);
      Arrays.setAll(b, i -> a[i] + (b[i] - a[i]) / growth);
      other.moveTo(b);
    }
    return sum / measured;
  }

  private static double[] nudged(double[] state, double share) {
    return IntStream.range(0, state.length)
        .mapToDouble(i -> state[i] * (1 + share * Math.cos(2.0 * i)))
        .toArray();
  }
}
