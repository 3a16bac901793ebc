package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.fit.LeastSquaresRound.Progress;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/** Least squares at one point from many starts, whose runs go side by side. */
record Multistart(
    Predictor predictor, Counts counts, List<Variation> unknowns, Point point, ReplayLog replay) {
  /** Runs that are made together. More would fill the lanes no better, and swell the replay log. */
  private static final int RUNS = 4 * Flow.LANES;

  private static final int STEPS_IN_A_ROUND = 8;
  private static final int SAMPLES_PER_START = 24;

  /**
   * Ranges are sampled evenly, as plausible ones need, and over 4 and 12 decades, as careless ones
   * do.
   */
  private static final double[] DEPTHS = {1, 1e-4, 1e-12};

  /** Where a start has ended. The sum of squares is infinite if the model gave no values there. */
  record Minimum(double[] values, double sse, boolean converged) {}

  private record Front(List<Progress> starts, int rounds) {}

  /**
   * The point's own values, the best of a Sobol sample, and then the first of the others at which
   * the model runs. The best alone would often crowd into one valley.
   */
  List<double[]> starts(int wanted) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(unknowns.size());
    // Its first point is a corner.
    sobol.nextVector();
    List<double[]> sample = new ArrayList<>();
    while (sample.size() < SAMPLES_PER_START * (wanted - 1)) {
      double[] shares = sobol.nextVector();
      for (double depth : DEPTHS) {
        sample.add(
            IntStream.range(0, shares.length)
                .mapToDouble(j -> atShare(unknowns.get(j), shares[j], depth))
                .toArray());
      }
    }
    double[] sums =
        Batches.groups(sample, RUNS).stream()
            .map(some -> replay.once(double[].class, () -> sums(some)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    List<Integer> sound =
        IntStream.range(0, sums.length).filter(k -> Double.isFinite(sums[k])).boxed().toList();
    Stream<double[]> others =
        Stream.concat(
                sound.stream().sorted(Comparator.comparingDouble(k -> sums[k])).limit(wanted / 2),
                sound.stream())
            .map(sample::get);
    double[] own = unknowns.stream().mapToDouble(unknown -> unknown.nearest(point)).toArray();
    Set<List<Double>> seen = new HashSet<>();
    return Stream.concat(Stream.of(own), others)
        .filter(values -> seen.add(Arrays.stream(values).boxed().toList()))
        .limit(wanted)
        .toList();
  }

  /**
   * The value a share of the way up a range.
   *
   * @param depth 1 to go in even steps. Else it goes in even ratios, which finds a small value in a
   *     wide range, and where the range holds 0 it comes within this share of its end
   */
  private static double atShare(Variation range, double share, double depth) {
    double low = range.low();
    double high = range.high();
    if (depth == 1) {
      return range.clamped(low + share * range.width());
    }
    if (low > 0 || high < 0) {
      return range.clamped(high * StrictMath.pow(low / high, 1 - share));
    }
    double signed = low == 0 ? share : high == 0 ? share - 1 : 2 * share - 1;
    return range.clamped((signed < 0 ? low : high) * StrictMath.pow(depth, 1 - Math.abs(signed)));
  }

  private double[] sums(List<double[]> values) {
    return predictor.plain(point, values, replay).stream().mapToDouble(this::sse).toArray();
  }

  private double sse(Prediction prediction) {
    return prediction.failure() != null
        ? Double.POSITIVE_INFINITY
        : LinearisedFit.squares(counts.residuals(prediction.fitted()));
  }

  /** Follows each start downhill for at most so many rounds. */
  List<Minimum> descend(List<double[]> starts, Predictor.Method method, int rounds) {
    List<Minimum> minima = new ArrayList<>();
    for (List<double[]> some : Batches.groups(starts, Math.max(1, RUNS / unknowns.size()))) {
      minima.addAll(replay.all(Minimum[].class, () -> descendTogether(some, method, rounds)));
    }
    return minima;
  }

  private List<Minimum> descendTogether(
      List<double[]> starts, Predictor.Method method, int rounds) {
    List<Progress> first =
        Batches.map(linearise(starts, method), fit -> new Progress(fit, 1, false));
    Front last =
        replay.repeat(
            Front.class,
            new Front(first, 0),
            front -> front.rounds == rounds || front.starts.stream().allMatch(Progress::over),
            front -> round(front, method));
    return Batches.map(
        last.starts, end -> new Minimum(end.best().values(), end.best().sse(), end.converged()));
  }

  private Front round(Front front, Predictor.Method method) {
    List<LeastSquaresRound> rounds =
        front.starts.stream().map(start -> new LeastSquaresRound(unknowns, start)).toList();
    for (int step = 0; step <= STEPS_IN_A_ROUND; step++) {
      Map<LeastSquaresRound, double[]> asking = new LinkedHashMap<>();
      rounds.forEach(round -> round.wanted().ifPresent(values -> asking.put(round, values)));
      if (asking.isEmpty() || step == STEPS_IN_A_ROUND) {
        break;
      }
      Iterator<LinearisedFit> answers = linearise(List.copyOf(asking.values()), method).iterator();
      asking.keySet().forEach(round -> round.answer(answers.next()));
    }
    return new Front(rounds.stream().map(LeastSquaresRound::progress).toList(), front.rounds + 1);
  }

  private List<LinearisedFit> linearise(List<double[]> values, Predictor.Method method) {
    return replay.all(
        LinearisedFit[].class,
        () -> {
          List<Prediction> predictions = predictor.withSlopes(point, values, method, replay);
          // The decomposition, and the optimiser's own work on its result.
          long size = unknowns.size() + 1L;
          long each = 8 * size * size * (counts.size() + STEPS_IN_A_ROUND * size) + 100_000;
          replay.spend(values.size() * each);
          return Batches.each(
              values, k -> LinearisedFit.of(values.get(k), predictions.get(k), counts));
        });
  }
}
