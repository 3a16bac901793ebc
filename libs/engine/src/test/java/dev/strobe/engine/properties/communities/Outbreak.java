package dev.strobe.engine.properties.communities;

import dev.strobe.engine.properties.inquiry.NoEvidence;
import dev.strobe.engine.properties.inquiry.Stated;
import java.util.Arrays;
import java.util.List;

/**
 * The fate of a few individuals placed among residents, by the true equations and pulses.
 *
 * @param rates the log growth per stride of each species placed; minus infinity if it vanishes
 * @param doubt how far a rate may be off, from its spread over three stretches of the run
 */
record Outbreak(double[] rates, double doubt) {
  private static final int STRETCH = 12;

  /** Pests placed on the orbit that the other species reach from the start without them. */
  static Outbreak ofPests(GeneratedModel model) {
    double[] start = model.initial();
    for (int pest : indices(model, model.pests())) {
      if (model.recipient() != null) {
        start[model.species().indexOf(model.recipient())] += start[pest];
      }
      start[pest] = 0;
    }
    WatchedRun residents = new WatchedRun(model, start);
    double[] orbit = residents.atEnd();
    for (int i = 0; i < orbit.length; i++) {
      if (residents.falls(i)) {
        orbit[i] = 0;
      } else if (!residents.steady(i)) {
        throw new NoEvidence("the residents do not settle");
      }
    }
    return of(model, orbit, model.pests());
  }

  /** The outbreak is scaled back to its first size after each stride, so that it stays rare. */
  static Outbreak of(GeneratedModel model, double[] residents, List<String> invaders) {
    int[] rare = indices(model, invaders);
    double size = model.ratesHold("sqrt\\(x\\)") ? 1e-11 : 1e-30;
    double[] before = residents.clone();
    Arrays.stream(rare).forEach(i -> before[i] = size);
    PlainRun run = new PlainRun(model, before, WatchedRun.end());
    double[][] grown = new double[rare.length][4 * STRETCH];
    double[][] sums = new double[rare.length][4];
    for (int k = 0; k < 4 * STRETCH; k++) {
      run.advance(1);
      double[] after = run.state();
      double most = Arrays.stream(rare).mapToDouble(i -> after[i]).max().orElseThrow();
      for (int j = 0; j < rare.length; j++) {
        int i = rare[j];
        grown[j][k] = Math.log(after[i] == 0 ? 0 : after[i] / before[i]);
        sums[j][k / STRETCH] += grown[j][k] / STRETCH;
        after[i] = after[i] == 0 ? 0 : after[i] * size / most;
        before[i] = after[i];
      }
      run.moveTo(after);
    }
    double[] rates = new double[rare.length];
    double spread = 0;
    double swing = 0;
    for (int j = 0; j < rare.length; j++) {
      // In the first stretch the stages find their proportions.
      var stretches = Arrays.stream(sums[j]).skip(1).summaryStatistics();
      rates[j] = stretches.getAverage();
      if (Double.isFinite(rates[j])) {
        spread = Math.max(spread, stretches.getMax() - stretches.getMin());
        var strides = Arrays.stream(grown[j]).skip(STRETCH).summaryStatistics();
        swing = Math.max(swing, strides.getMax() - strides.getMin());
      }
    }
    // A rate that still moves may drift further than the stretches show, as under a slow beat of
    // season and period, and each stretch may end in the same part of a cycle. One that has stopped
    // is as good as the integrator.
    return new Outbreak(rates, spread < 1e-8 ? 1e-6 : 0.005 + 3 * spread + swing / (3 * STRETCH));
  }

  /** Whether a rate of this outbreak lies beyond the error of a reported one. */
  boolean excludes(Stated reported, double rate) {
    return Math.abs(reported.value() - rate) > reported.reach() + doubt;
  }

  double fastest() {
    return Arrays.stream(rates).max().orElseThrow();
  }

  boolean diesOut() {
    if (Math.abs(fastest()) < doubt) {
      throw new NoEvidence("the outbreak's rate is near 0");
    }
    return fastest() < 0;
  }

  private static int[] indices(GeneratedModel model, List<String> names) {
    return names.stream().mapToInt(model.species()::indexOf).toArray();
  }
}
