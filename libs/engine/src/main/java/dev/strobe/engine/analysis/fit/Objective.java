package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The misfit of all groups together at one point of a sweep, as a function of the unknowns. */
final class Objective {
  /** Runs that are made together. More would fill the lanes no better, and swell the replay log. */
  private static final int RUNS = 4 * Flow.LANES;

  /** What a misfit takes for each cell, in the operations that a slice is measured in. */
  private static final long CELL_OPERATIONS = 10_000;

  /** A group that has cells, and what runs it. */
  private record Part(Design.Arm arm, Predictor predictor) {}

  final List<Variation> unknowns;
  final ReplayLog replay;
  private final List<Part> parts;
  private final Misfit misfit;
  private final int cells;

  private Objective(List<Variation> unknowns, List<Part> parts, Misfit misfit, ReplayLog replay) {
    this.unknowns = unknowns;
    this.parts = parts;
    this.misfit = misfit;
    this.replay = replay;
    cells = parts.stream().mapToInt(part -> part.predictor.cells().size()).sum();
  }

  static Objective of(
      Design design, Likelihood likelihood, Solvers solvers, Point point, ReplayLog replay) {
    List<Part> parts = new ArrayList<>();
    for (Design.Arm arm : design.arms()) {
      List<Variation> own = Batches.at(design.ranges(), arm.unknowns());
      parts.add(
          new Part(
              arm,
              new Predictor(
                  solvers, design.of(arm, point), own, arm.cells(), likelihood.law, replay)));
    }
    return new Objective(design.ranges(), parts, likelihood, replay);
  }

  /** The {@link Guide} of the cells up to a time. */
  Objective guide(double until) {
    List<Part> early =
        parts.stream()
            .map(part -> new Part(part.arm, part.predictor.until(until)))
            .filter(part -> !part.predictor.cells().isEmpty())
            .toList();
    List<Cell> kept = early.stream().flatMap(part -> part.predictor.cells().stream()).toList();
    return new Objective(unknowns, early, new Guide(kept, parts.get(0).predictor.law()), replay);
  }

  /** That of each group. */
  List<Predictor> predictors() {
    return Batches.map(parts, Part::predictor);
  }

  /** The time of each cell, rising. */
  double[] times() {
    return parts.stream()
        .flatMap(part -> part.predictor.cells().stream())
        .mapToDouble(Cell::time)
        .sorted()
        .toArray();
  }

  /** The sum at each of some values; infinite where the model gives none. */
  double[] sums(List<double[]> values) {
    return Batches.groups(values, RUNS).stream()
        .map(some -> replay.once(double[].class, () -> sumsTogether(some)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Of each so many values in a row, those with the lowest sum. */
  List<double[]> bestOfEach(List<double[]> values, int size) {
    double[] sums = sums(values);
    return Batches.map(
        Batches.groups(Batches.each(values, k -> k), size),
        family -> values.get(Collections.min(family, Comparator.comparingDouble(k -> sums[k]))));
  }

  private double[] sumsTogether(List<double[]> values) {
    List<List<Prediction>> byPart = byPart(values, Predictor::plain);
    replay.spend(CELL_OPERATIONS * cells * values.size());
    return IntStream.range(0, values.size())
        .mapToObj(k -> join(Batches.map(byPart, part -> part.get(k)), false))
        .mapToDouble(each -> each.failure() == null ? misfit.at(each.fitted()).sum() : Double.NaN)
        .map(sum -> Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum)
        .toArray();
  }

  /** How many values fill the lanes if each needs its slopes. */
  int linearisedTogether() {
    return Math.max(1, RUNS / unknowns.size());
  }

  List<LinearisedFit> linearise(List<double[]> values, Predictor.Method method) {
    return Batches.groups(values, linearisedTogether()).stream()
        .flatMap(some -> lineariseTogether(some, method).stream())
        .toList();
  }

  private List<LinearisedFit> lineariseTogether(List<double[]> values, Predictor.Method method) {
    return replay.all(
        LinearisedFit[].class,
        () -> {
          List<Prediction> predictions = withSlopes(values, method);
          // The decomposition, and the optimiser's own work on its result.
          long size = unknowns.size() + 1L;
          long each = 8 * size * size * (cells + 8 * size) + CELL_OPERATIONS * cells + 100_000;
          replay.spend(values.size() * each);
          return Batches.each(
              values, k -> LinearisedFit.of(values.get(k), predictions.get(k), misfit));
        });
  }

  /** The cells of all groups, group by group, with slopes by all unknowns. */
  List<Prediction> withSlopes(List<double[]> values, Predictor.Method method) {
    List<List<Prediction>> byPart =
        byPart(
            values,
            (predictor, own) ->
                predictor.unknowns().isEmpty()
                    ? predictor.plain(own)
                    : predictor.withSlopes(own, method));
    return Batches.each(values, k -> join(Batches.map(byPart, part -> part.get(k)), true));
  }

  private List<List<Prediction>> byPart(
      List<double[]> values, BiFunction<Predictor, List<double[]>, List<Prediction>> work) {
    return Batches.map(
        parts,
        part ->
            replay.all(
                Prediction[].class,
                () -> work.apply(part.predictor, Batches.map(values, part.arm::own))));
  }

  private Prediction join(List<Prediction> ofParts, boolean withSlopes) {
    double[] fitted = new double[cells];
    double[][] slopes = new double[withSlopes ? unknowns.size() : 0][cells];
    int first = 0;
    for (int g = 0; g < parts.size(); g++) {
      Prediction part = ofParts.get(g);
      Design.Arm arm = parts.get(g).arm;
      if (part.failure() != null) {
        return Prediction.failed(
            (arm.name().isEmpty() ? "" : "For " + arm.name() + ": ") + part.failure());
      }
      int count = part.fitted().length;
      System.arraycopy(part.fitted(), 0, fitted, first, count);
      slopes = part.slopes().length == arm.unknowns().size() ? slopes : new double[0][];
      for (int j = 0; slopes.length > 0 && j < arm.unknowns().size(); j++) {
        System.arraycopy(part.slopes()[j], 0, slopes[arm.unknowns().get(j)], first, count);
      }
      first += count;
    }
    return new Prediction(fitted, slopes, null);
  }

  /**
   * The steps that the dearest group takes in a stretch for which there is a budget, at the
   * cheapest of some values at which all groups run; nothing if there are none such.
   */
  OptionalDouble steps(List<double[]> values) {
    double[] most = new double[values.size()];
    for (Part part : parts) {
      double[] own =
          replay.once(
              double[].class, () -> part.predictor.steps(Batches.map(values, part.arm::own)));
      Arrays.setAll(most, k -> Math.max(most[k], own[k]));
    }
    return Arrays.stream(most).filter(Double::isFinite).min();
  }
}
