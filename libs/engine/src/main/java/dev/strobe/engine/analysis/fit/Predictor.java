package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.course.CourseRecorder;
import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import dev.strobe.engine.dynamics.gradient.ForwardSensitivity;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Accuracy;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Runs the model to the times of the counts, for many values of the unknowns side by side. */
final class Predictor {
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

  /** The thresholds of noise in a fit are set for runs that are at least as accurate as this. */
  private static final double TOLERANCE = 1e-9;

  /**
   * Wide ranges hold absurd values, at which a run would spend its whole budget. It gets this part.
   */
  private static final long THRIFT = 500;

  /** A step that is so many times too long spoils a difference quotient's fifth digit. */
  private static final double TOO_COARSE = 30;

  /** A step that is far too long understates the slope, so it may have to be cut more than once. */
  private static final int RESIZINGS = 3;

  private record Tangents(ForwardSensitivity sensitivity, Dynamics dynamics, Formulas formulas) {}

  final CourseRecorder recorder;
  private final Dynamics dynamics;

  /** The columns of the table. */
  private final Formulas formulas;

  private final Counts counts;
  private final List<Variation> unknowns;
  private final @Nullable Tangents tangents;

  Predictor(Study study, Counts counts, List<Expr> columns, List<Variation> unknowns) {
    this.counts = counts;
    this.unknowns = unknowns;
    dynamics =
        new Dynamics(
            study.model(),
            new Accuracy(
                Math.min(TOLERANCE, study.tolerance()),
                Math.max(1000, study.stepBudget() / THRIFT)));
    formulas = Formulas.of(dynamics.model().inputs(), columns);
    recorder = new CourseRecorder(dynamics, counts.names(), columns);
    List<String> varied =
        unknowns.stream().filter(each -> each.index() >= 0).map(Variation::name).toList();
    if (ForwardSensitivity.applies(dynamics.model(), varied)) {
      ForwardSensitivity sensitivity = new ForwardSensitivity(dynamics.model(), varied);
      List<Expr> both =
          columns.stream()
              .flatMap(column -> Stream.of(column, sensitivity.change(column)))
              .toList();
      tangents =
          new Tangents(
              sensitivity,
              dynamics.of(sensitivity.model()),
              Formulas.of(sensitivity.model().inputs(), both));
    } else {
      tangents = null;
    }
  }

  /** The best method that the model allows. */
  Method method() {
    return tangents == null ? Method.DIFFERENCES : Method.TANGENT;
  }

  /** Without slopes, from plain runs. */
  List<Prediction> plain(Point point, List<double[]> values, ReplayLog replay) {
    List<Point> points =
        values.stream().map(each -> Variation.applied(unknowns, point, j -> each[j])).toList();
    List<CountObserver> read =
        Batches.map(points, each -> new CountObserver(counts, formulas, 1, each.parameters()));
    List<Solution> runs = run(dynamics.flow(), points, read, replay);
    return Batches.each(runs, k -> fitted(runs.get(k), read.get(k)));
  }

  /**
   * Where a tangent fails although the run may not, as at a root's 0, differences take its place.
   */
  List<Prediction> withSlopes(Point point, List<double[]> values, Method method, ReplayLog replay) {
    if (method != Method.TANGENT) {
      return byDifferences(point, values, method, replay);
    }
    List<Prediction> found = byTangent(Objects.requireNonNull(tangents), point, values, replay);
    return Batches.some(
        values,
        k -> !found.get(k).hasSlopes(),
        some -> byDifferences(point, Batches.at(values, some), Method.DIFFERENCES, replay),
        found::get);
  }

  private List<Prediction> byTangent(
      Tangents with, Point point, List<double[]> values, ReplayLog replay) {
    int p = unknowns.size();
    List<Point> directions = new ArrayList<>();
    for (double[] each : values) {
      Point at = Variation.applied(unknowns, point, k -> each[k]);
      for (int j = 0; j < p; j++) {
        directions.add(
            Point.starting(
                with.sensitivity.parameters(
                    at.parameters(), unknowns.get(j).name(), change(each, j)),
                with.sensitivity.start(at.initial(), unknowns.get(j).holder(), change(each, j))));
      }
    }
    List<CountObserver> read =
        Batches.map(
            directions, each -> new CountObserver(counts, with.formulas, 2, each.parameters()));
    List<Solution> runs = run(with.dynamics.flow(), directions, read, replay);
    return Batches.each(
        values,
        k -> {
          double[][] slopes = new double[p][counts.size()];
          for (int j = 0; j < p; j++) {
            CountObserver seen = read.get(k * p + j);
            double change =
                runs.get(k * p + j).failure() == null ? change(values.get(k), j) : Double.NaN;
            Arrays.setAll(
                slopes[j],
                i ->
                    seen.reading(i, 1)
                        / change
                        / (counts.isLogarithmic() ? seen.reading(i, 0) : 1));
          }
          return joined(
              fitted(runs.get(k * p), read.get(k * p)), slopes, values.get(k), Method.TANGENT);
        });
  }

  private double change(double[] values, int unknown) {
    return ForwardSensitivity.SHARE * unknowns.get(unknown).size(values[unknown]);
  }

  private List<Prediction> byDifferences(
      Point point, List<double[]> values, Method method, ReplayLog replay) {
    List<double[]> sizes =
        Batches.map(
            values,
            each ->
                IntStream.range(0, each.length)
                    .mapToDouble(j -> unknowns.get(j).size(each[j]))
                    .toArray());
    List<Prediction> found = new ArrayList<>(byDifferences(point, values, sizes, method, replay));
    for (int round = 0; round < RESIZINGS; round++) {
      List<Integer> coarse =
          IntStream.range(0, values.size())
              .filter(k -> shrink(sizes.get(k), values.get(k), found.get(k)))
              .boxed()
              .toList();
      List<Prediction> finer =
          byDifferences(
              point, Batches.at(values, coarse), Batches.at(sizes, coarse), method, replay);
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
              counts.noise(found.fitted()) / MathArrays.safeNorm(found.slopes()[j]));
      if (reach > 0 && sizes[j] > TOO_COARSE * reach) {
        sizes[j] = reach;
        any = true;
      }
    }
    return any;
  }

  private List<Prediction> byDifferences(
      Point point, List<double[]> values, List<double[]> sizes, Method method, ReplayLog replay) {
    List<Prediction> all = new ArrayList<>(plain(point, values, replay));
    List<Integer> sound =
        IntStream.range(0, all.size()).filter(k -> all.get(k).failure() == null).boxed().toList();
    List<DifferenceStencil> stencils =
        Batches.map(sound, k -> stencil(values.get(k), sizes.get(k), method));
    List<double[]> places = stencils.stream().flatMap(each -> each.places().stream()).toList();
    List<double[]> fitted = Batches.map(plain(point, places, replay), Prediction::fitted);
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
          .allMatch(i -> Math.abs(column[i]) <= least * counts.noise(plain.fitted()[i]))) {
        Arrays.fill(column, 0);
      }
    }
    return new Prediction(plain.fitted(), slopes, null);
  }

  private List<Solution> run(
      Flow flow, List<Point> points, List<CountObserver> observers, ReplayLog replay) {
    return Setting.finish(flow, Batches.map(points, p -> p.until(counts.end())), observers, replay);
  }

  private Prediction fitted(Solution run, CountObserver read) {
    Failure failure = run.failure();
    if (failure != null) {
      return Prediction.failed(failure.reason());
    }
    double[] fitted = new double[counts.size()];
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = counts.scaled(read.reading(i, 0));
      // Beyond this the square would overflow.
      if (!(Math.abs(fitted[i]) < 1e100)) {
        Counts.Count count = counts.all().get(i);
        return Prediction.failed(
            "%s is %s at t = %s%s"
                .formatted(
                    counts.names().get(count.column()),
                    Words.number(read.reading(i, 0)),
                    Words.number(count.time()),
                    counts.isLogarithmic() && read.reading(i, 0) <= 0
                        ? ", which has no logarithm. Give it a positive start, or leave scale out."
                        : "."));
      }
    }
    return new Prediction(fitted, new double[0][], null);
  }
}
