package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import dev.strobe.engine.dynamics.gradient.ForwardSensitivity;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Runs the model of one group to the times of its cells, for many values of its unknowns side by
 * side. It gives values on the law's scale.
 */
record Predictor(
    Solvers solvers,
    Point point,
    List<Variation> unknowns,
    List<Cell> cells,
    Law law,
    ReplayLog replay) {
  /** How slopes are found. */
  enum Method {
    TANGENT(0, 1e-9),
    DIFFERENCES(DifferenceStencil.STEP, 1e-6),
    FINE_DIFFERENCES(DifferenceStencil.STEP / 4, 1e-6);

    final double step;

    /** An unknown that changes no fitted value by more than this share has no effect but noise. */
    final double leastEffect;

    Method(double step, double leastEffect) {
      this.step = step;
      this.leastEffect = leastEffect;
    }
  }

  /** A step that is so many times too long spoils a difference quotient's fifth digit. */
  private static final double TOO_COARSE = 30;

  /** A step that is far too long understates the slope, so it may have to be cut more than once. */
  private static final int RESIZINGS = 3;

  /** Without slopes, from plain runs. */
  List<Prediction> plain(List<double[]> values) {
    List<Point> points = Batches.map(values, this::at);
    List<CountObserver> read = observers(solvers.plain(), points);
    List<Solution> runs = run(solvers.plain(), points, read);
    return Batches.each(runs, k -> fitted(runs.get(k), read.get(k)));
  }

  /**
   * At each of some values, how many steps the plain run takes in a period or, without periods, in
   * a hundredth of its length. Infinite where it fails.
   */
  double[] steps(List<double[]> values) {
    Flow flow = solvers.plain().dynamics().flow();
    double end = cells.get(cells.size() - 1).time();
    return run(solvers.plain(), Batches.map(values, this::at), List.of()).stream()
        .mapToDouble(
            run ->
                run.failure() != null
                    ? Double.POSITIVE_INFINITY
                    : (double) run.steps()
                        / (flow.model().period() == null
                            ? 100
                            : Math.max(1, end / flow.period(run.parameters))))
        .toArray();
  }

  /** The same for the cells up to a time. */
  Predictor until(double time) {
    List<Cell> early = cells.stream().filter(cell -> cell.time() <= time).toList();
    return new Predictor(solvers, point, unknowns, early, law, replay);
  }

  private Point at(double[] values) {
    return Variation.applied(unknowns, point, j -> values[j]);
  }

  /**
   * Where a tangent fails although the run may not, as at a root's 0, differences take its place.
   * There must be an unknown.
   */
  List<Prediction> withSlopes(List<double[]> values, Method method) {
    if (method != Method.TANGENT) {
      return byDifferences(values, method);
    }
    List<Prediction> found = byTangent(Objects.requireNonNull(solvers.tangents()).get(), values);
    return Batches.some(
        values,
        k -> !found.get(k).hasSlopes(),
        some -> byDifferences(Batches.at(values, some), Method.DIFFERENCES),
        found::get);
  }

  private List<Prediction> byTangent(Solvers.Tangents with, List<double[]> values) {
    int p = unknowns.size();
    List<Point> directions = new ArrayList<>();
    for (double[] each : values) {
      Point at = at(each);
      for (int j = 0; j < p; j++) {
        directions.add(direction(with, at, unknowns.get(j), change(each, j)));
      }
    }
    List<CountObserver> read = observers(with.solver(), directions);
    List<Solution> runs = run(with.solver(), directions, read);
    return Batches.each(
        values,
        k -> {
          double[][] slopes = new double[p][cells.size()];
          for (int j = 0; j < p; j++) {
            CountObserver seen = read.get(k * p + j);
            double change =
                runs.get(k * p + j).failure() == null ? change(values.get(k), j) : Double.NaN;
            Arrays.setAll(
                slopes[j],
                i -> seen.reading(i, 1) / change / (law == Law.LOGNORMAL ? seen.reading(i, 0) : 1));
          }
          return joined(
              fitted(runs.get(k * p), read.get(k * p)), slopes, values.get(k), Method.TANGENT);
        });
  }

  /** The point of the tangent system in which one unknown changes, and the starts with it. */
  private static Point direction(
      Solvers.Tangents with, Point at, Variation unknown, double change) {
    double[] slopes = new double[at.initial().length];
    Objects.requireNonNull(with.startSlopes().get(unknown.name())).fill(at.parameters(), slopes);
    if (unknown.holder() >= 0) {
      slopes[unknown.holder()] = 1;
    }
    return Point.starting(
        with.sensitivity().parameters(at.parameters(), unknown.name(), change),
        with.sensitivity().start(at.initial(), i -> change * slopes[i]));
  }

  private double change(double[] values, int unknown) {
    return ForwardSensitivity.SHARE * unknowns.get(unknown).size(values[unknown]);
  }

  private List<Prediction> byDifferences(List<double[]> values, Method method) {
    List<double[]> sizes =
        Batches.map(
            values,
            each ->
                IntStream.range(0, each.length)
                    .mapToDouble(j -> unknowns.get(j).size(each[j]))
                    .toArray());
    List<Prediction> found = new ArrayList<>(byDifferences(values, sizes, method));
    for (int round = 0; round < RESIZINGS; round++) {
      List<Integer> coarse =
          IntStream.range(0, values.size())
              .filter(k -> shrink(sizes.get(k), values.get(k), found.get(k)))
              .boxed()
              .toList();
      List<Prediction> finer =
          byDifferences(Batches.at(values, coarse), Batches.at(sizes, coarse), method);
      IntStream.range(0, coarse.size()).forEach(c -> found.set(coarse.get(c), finer.get(c)));
    }
    return found;
  }

  /**
   * A value near 0 takes its size from its range, which may be far too wide. This cuts such sizes
   * to the change that would double the fitted values, and returns whether there was any.
   */
  private boolean shrink(double[] sizes, double[] values, Prediction found) {
    boolean any = false;
    for (int j = 0; j < found.slopes().length; j++) {
      double reach =
          Math.max(
              Math.abs(values[j]),
              law.noise(found.fitted()) / MathArrays.safeNorm(found.slopes()[j]));
      if (reach > 0 && sizes[j] > TOO_COARSE * reach) {
        sizes[j] = reach;
        any = true;
      }
    }
    return any;
  }

  private List<Prediction> byDifferences(
      List<double[]> values, List<double[]> sizes, Method method) {
    List<Prediction> all = new ArrayList<>(plain(values));
    List<Integer> sound =
        IntStream.range(0, all.size()).filter(k -> all.get(k).failure() == null).boxed().toList();
    List<DifferenceStencil> stencils =
        Batches.map(sound, k -> stencil(values.get(k), sizes.get(k), method));
    List<double[]> places = stencils.stream().flatMap(each -> each.places().stream()).toList();
    List<double[]> fitted = Batches.map(plain(places), Prediction::fitted);
    List<List<double[]>> beside = Batches.groups(fitted, 2 * unknowns.size());
    for (int s = 0; s < sound.size(); s++) {
      int k = sound.get(s);
      double[][] slopes = stencils.get(s).slopes(all.get(k).fitted(), beside.get(s));
      all.set(k, joined(all.get(k), slopes, values.get(k), method));
    }
    return all;
  }

  private DifferenceStencil stencil(double[] values, double[] sizes, Method method) {
    return DifferenceStencil.around(
        values,
        j -> unknowns.get(j).low(),
        j -> unknowns.get(j).high(),
        j -> method.step * sizes[j]);
  }

  private Prediction joined(Prediction plain, double[][] slopes, double[] values, Method method) {
    if (plain.failure() != null
        || !Arrays.stream(slopes).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return plain;
    }
    for (int j = 0; j < slopes.length; j++) {
      double[] column = slopes[j];
      double least = method.leastEffect / unknowns.get(j).size(values[j]);
      if (IntStream.range(0, column.length)
          .allMatch(i -> Math.abs(column[i]) <= least * law.noise(plain.fitted()[i]))) {
        Arrays.fill(column, 0);
      }
    }
    return new Prediction(plain.fitted(), slopes, null);
  }

  private List<CountObserver> observers(Solvers.Solver solver, List<Point> points) {
    return Batches.map(points, each -> new CountObserver(cells, solver, each.parameters()));
  }

  private List<Solution> run(
      Solvers.Solver solver, List<Point> points, List<CountObserver> observers) {
    double end = cells.get(cells.size() - 1).time();
    return Setting.finish(
        solver.dynamics().flow(), Batches.map(points, each -> each.until(end)), observers, replay);
  }

  private Prediction fitted(Solution run, CountObserver read) {
    Failure failure = run.failure();
    if (failure != null) {
      return Prediction.failed(failure.reason());
    }
    double[] fitted = new double[cells.size()];
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = law.scaled(read.reading(i, 0));
      // Beyond this the square would overflow.
      if (!(Math.abs(fitted[i]) < 1e100)) {
        Cell count = cells.get(i);
        return Prediction.failed(
            "%s is %s at t = %s%s"
                .formatted(
                    solvers.names().get(count.column()),
                    Words.number(read.reading(i, 0)),
                    Words.number(count.time()),
                    law == Law.LOGNORMAL && read.reading(i, 0) <= 0
                        ? ", which has no logarithm. Give it a positive start, or leave scale out."
                        : "."));
      }
    }
    return new Prediction(fitted, new double[0][], null);
  }
}
