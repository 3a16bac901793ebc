package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.fit.Multistart.Minimum;
import dev.strobe.engine.analysis.fit.Predictor.Method;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** The values of some parameters and starts that match a table of counts best, by least squares. */
public final class FitAnalysis implements Search<FitResult> {
  public static final AnalysisType<FitResult> TYPE =
      new AnalysisType<>("fit", FitResult.class, FitAnalysis::new, new FitSentences());

  private static final int MOST_UNKNOWNS = 100;
  private static final int STARTS = 32;
  private static final int MOST_STARTS = 1024;

  /** Every start gets so many rounds, and the best then gets more. */
  private static final int ROUNDS = 12;

  private static final int FURTHER_ROUNDS = 100;

  private static final String ROUGH =
      "the fitted values do not change smoothly with the unknowns there, as when a pulse falls on the time of a count, or the run is chaotic";

  /** A minimum with its slopes, and whether a second method gives the same. */
  private record Optimum(Minimum minimum, Prediction prediction, boolean confirmed) {}

  private final Setting setting;
  private final Counts counts;
  private final List<Variation> unknowns;

  private final int starts;
  private final Lazy<Predictor> predictor;

  private FitAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needNoChance(options);
    Study study = setting.study();
    options.allow("table", "vary", "scale", "starts");
    Map<String, Expr> countable = new LinkedHashMap<>();
    study.species().forEach(name -> countable.put(name, Expr.symbol(name)));
    study
        .outputs()
        .forEach(
            output ->
                countable.put(
                    output.name(), output.atPulses().substitute(Map.of(Output.TURN, Expr.ZERO))));
    counts = new Counts(options, study.dates(), List.copyOf(countable.keySet()));
    List<Expr> columns =
        Batches.map(counts.names(), name -> Objects.requireNonNull(countable.get(name)));
    unknowns = unknowns(study, options.get("vary"));
    starts = (int) options.get("starts").whole(1, MOST_STARTS, STARTS);
    predictor = new Lazy<>(() -> new Predictor(study, counts, columns, unknowns));
  }

  /** Reads {@code {r: [0.1, 3], initial.x: [0, 20]}}. */
  private static List<Variation> unknowns(Study study, Field vary) {
    List<String> starts = Batches.map(study.species(), name -> Declarations.START + name);
    List<String> valid =
        Stream.concat(study.model().parameters().stream(), starts.stream()).toList();
    List<Variation> unknowns = new ArrayList<>();
    for (Map.Entry<String, Field> entry : vary.entries().entrySet()) {
      String name = entry.getKey();
      Field ends = entry.getValue();
      if (!Variation.isFree(study, name, ends)) {
        continue;
      }
      if (study.species().contains(name)) {
        ends.fault(name + " is a species. To fit its start, write initial." + name + ".");
      } else if (!valid.contains(name)) {
        ends.unknown(name, "a parameter or a start", valid);
      } else {
        unknowns.add(Variation.readEnds(study, name, ends));
      }
    }
    if (!vary.isPresent() || (vary.isMap() && vary.entries().isEmpty())) {
      vary.fault("it needs a range for a parameter or a start, as in vary: {r: [0, 3]}.");
    } else if (unknowns.size() > MOST_UNKNOWNS) {
      vary.fault("it varies more values than the limit of " + MOST_UNKNOWNS + ". Fix some.");
    }
    return unknowns;
  }

  @Override
  public Answer<FitResult> search(Point point, ReplayLog replay) {
    Multistart search = new Multistart(predictor.get(), counts, unknowns, point, replay);
    Method method = predictor.get().method();
    List<Minimum> minima = new ArrayList<>(search.descend(search.starts(starts), method, ROUNDS));
    minima.sort(Comparator.comparingDouble(Minimum::sse));
    Optimum optimum = optimum(search, point, minima.get(0), method, replay);
    if (!optimum.confirmed && method == Method.TANGENT) {
      method = Method.DIFFERENCES;
      optimum = optimum(search, point, optimum.minimum, method, replay);
    }
    String failure = optimum.prediction.failure();
    if (failure != null) {
      return Answer.failed(
          "The model gives no values for the counts at any start tried. Narrow the ranges, or give values at which it runs. At the first start: "
              + failure);
    }
    minima.set(0, optimum.minimum);
    return Answer.of(describe(point, optimum, method, minima, replay));
  }

  private Optimum optimum(
      Multistart search, Point point, Minimum from, Method method, ReplayLog replay) {
    return replay.once(
        Optimum.class,
        () -> {
          Minimum minimum = search.descend(List.of(from.values()), method, FURTHER_ROUNDS).get(0);
          List<double[]> best = List.of(minimum.values());
          Prediction first = predictor.get().withSlopes(point, best, method, replay).get(0);
          Prediction second =
              predictor.get().withSlopes(point, best, Method.FINE_DIFFERENCES, replay).get(0);
          return new Optimum(minimum, first, agree(first, second, minimum.values()));
        });
  }

  /** To a hundredth in each unknown's slopes, and to what the error of the runs can explain. */
  private boolean agree(Prediction first, Prediction second, double[] values) {
    if (!first.hasSlopes() || !second.hasSlopes()) {
      return false;
    }
    double size = counts.noise(first.fitted());
    boolean agree = MathArrays.distance(first.fitted(), second.fitted()) <= 1e-5 * size;
    for (int j = 0; j < values.length; j++) {
      double noise = Method.FINE_DIFFERENCES.leastEffect * size / unknowns.get(j).size(values[j]);
      agree &=
          MathArrays.distance(first.slopes()[j], second.slopes()[j])
              <= 1e-2 * MathArrays.safeNorm(first.slopes()[j]) + noise;
    }
    return agree;
  }

  private FitResult describe(
      Point point, Optimum optimum, Method method, List<Minimum> minima, ReplayLog replay) {
    double[] best = optimum.minimum.values();
    double[] residuals = counts.residuals(optimum.prediction.fitted());
    double sse = LinearisedFit.squares(residuals);
    LinearisedFit fit = LinearisedFit.of(best, optimum.prediction, counts);
    StandardErrors errors =
        optimum.confirmed && fit.sound()
            ? new StandardErrors(fit, counts.size(), method == Method.TANGENT ? 1e-6 : 2e-5)
            : null;
    double noise = 1e-7 * counts.noise(optimum.prediction.fitted());
    double level = sse * (1 + 1e-5) + noise * noise;
    Point fitted = Variation.applied(unknowns, point, j -> best[j]);
    return new FitResult(
        named(j -> best[j]),
        named(j -> errors == null ? Double.NaN : errors.of(j)),
        sse,
        counts.size(),
        those(j -> errors != null && errors.isUnidentified(j)),
        those(
            j -> unknowns.get(j).isBound(best[j]) && (errors == null || !errors.isUnidentified(j))),
        optimum.minimum.converged(),
        minima.size(),
        (int) minima.stream().filter(minimum -> minimum.sse() <= level).count(),
        errors == null ? Map.of() : rival(minima, errors, level),
        errors == null ? List.of() : List.of(SecondOpinion.DIFFERENCES),
        errors == null ? ROUGH : null,
        Named.values(counts.names(), column -> column(column, residuals)),
        predictor.get().recorder.record(fitted, 0, counts.end(), replay),
        setting.study().fittedScenario(fitted.parameters(), fitted.initial(), counts.end()));
  }

  /**
   * Within two standard errors the sum of squares rises by four variances, so a minimum below that
   * competes.
   */
  private Map<String, Double> rival(List<Minimum> minima, StandardErrors errors, double level) {
    double[] best = minima.get(0).values();
    double bar = level * (1 + 4.0 / Math.max(1, counts.size() - best.length));
    IntToDoubleFunction reach = j -> 2 * errors.of(j) + 1e-3 * unknowns.get(j).size(best[j]);
    for (Minimum other : minima) {
      double[] values = other.values();
      boolean apart = !those(j -> Math.abs(values[j] - best[j]) > reach.applyAsDouble(j)).isEmpty();
      if (apart && other.converged() && other.sse() <= bar) {
        return named(j -> values[j]);
      }
    }
    return Map.of();
  }

  private FitResult.Column column(int column, double[] residuals) {
    List<Counts.Count> all = counts.all();
    int[] own = IntStream.range(0, all.size()).filter(i -> all.get(i).column() == column).toArray();
    return new FitResult.Column(
        Arrays.stream(own).mapToDouble(i -> all.get(i).time()).toArray(),
        Arrays.stream(own).mapToDouble(i -> all.get(i).value()).toArray(),
        Arrays.stream(own).mapToDouble(i -> residuals[i]).toArray());
  }

  private Map<String, Double> named(IntFunction<Double> values) {
    return Named.values(those(j -> true), values);
  }

  private List<String> those(IntPredicate test) {
    return IntStream.range(0, unknowns.size())
        .filter(test)
        .mapToObj(j -> unknowns.get(j).name())
        .toList();
  }
}
