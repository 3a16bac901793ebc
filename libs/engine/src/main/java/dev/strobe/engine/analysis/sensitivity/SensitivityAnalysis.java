package dev.strobe.engine.analysis.sensitivity;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.quantity.Quantities;
import dev.strobe.engine.analysis.quantity.ResultFormula;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.wording.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Global sensitivity: how much of an outcome's variation is due to each of some uncertain
 * parameters.
 */
public final class SensitivityAnalysis implements Search<SensitivityResult> {
  /** The values of all runs are part of a checkpoint. */
  private static final int MOST_RUNS = 200_000;

  private static final int MOST_PARAMETERS = 50;
  private static final int FEWEST_SAMPLES = 64;
  private static final int DRAWN = 400;
  private static final int SOLVED_AGAIN = 64;

  /**
   * The solver's error, as a share of the outcome's standard deviation, beyond which indices mean
   * little.
   */
  private static final double MOST_NOISE = 0.1;

  private final List<String> names;
  private final List<Variation> variations = new ArrayList<>();
  private final int samples;
  private final @Nullable ResultFormula outcome;
  private final @Nullable ResultFormula finer;

  /** The analysis, whose outcome may read the quantities of these others. */
  public static AnalysisType<SensitivityResult> type(Supplier<List<AnalysisType<?>>> others) {
    return new AnalysisType<>(
        "sensitivity",
        SensitivityResult.class,
        (setting, options) -> new SensitivityAnalysis(setting, options, others.get()),
        new SensitivitySentences());
  }

  private SensitivityAnalysis(Setting setting, Field options, List<AnalysisType<?>> others) {
    options.allow("of", "vary", "samples");
    Map<String, Field> ranges = options.get("vary").entries();
    names = List.copyOf(ranges.keySet());
    ranges.forEach((name, ends) -> variations.add(Variation.read(setting.study(), name, ends)));
    if (names.isEmpty() || names.size() > MOST_PARAMETERS) {
      options
          .get("vary")
          .fault(
              "it must give ranges to between 1 and "
                  + MOST_PARAMETERS
                  + " parameters, as in vary: {r: [0.5, 1.5]}.");
    }
    samples =
        (int)
            options
                .get("samples")
                .whole(FEWEST_SAMPLES, Math.max(1024, MOST_RUNS / (names.size() + 2)), 1024);
    Field of = options.get("of");
    Quantities quantities = new Quantities(setting, options, others);
    Expr formula =
        of.isPresent() ? setting.study().formulas().expression(of, quantities.offered()) : null;
    if (!of.isPresent()) {
      options.fault(
          "it needs an outcome to explain, as in of: final." + setting.species().get(0) + ".");
    }
    Setting strict =
        new Setting(
            setting.study(),
            setting.dynamics().atTolerance(Math.max(1e-14, setting.dynamics().tolerance() / 100)));
    outcome = formula == null ? null : new ResultFormula(setting, quantities, formula);
    finer =
        formula == null
            ? null
            : new ResultFormula(strict, new Quantities(strict, options, others), formula);
  }

  @Override
  public Answer<SensitivityResult> search(Point point, ReplayLog replay) {
    SaltelliDesign design = new SaltelliDesign(names.size(), samples);
    int each = design.runsPerSample();
    double[] values =
        Objects.requireNonNull(outcome).at(points(point, design, design.runs(), 1), replay);
    int failed = (int) Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
    int[] whole =
        IntStream.range(0, samples)
            .map(s -> s * each)
            .filter(run -> Arrays.stream(values, run, run + each).allMatch(Double::isFinite))
            .toArray();
    if (whole.length < FEWEST_SAMPLES / 2) {
      int first =
          IntStream.range(0, values.length)
              .filter(run -> !Double.isFinite(values[run]))
              .findFirst()
              .orElseThrow();
      return Answer.failed(
          "The outcome has no value in %s of %s, which leaves too few. Run the scenario with %s to see why, and narrow the ranges."
              .formatted(
                  Words.count(failed),
                  Words.count(values.length, "run"),
                  Words.values(varied(design, first))));
    }
    int[] independent =
        IntStream.range(0, values.length)
            .filter(run -> run % each < 2 && Double.isFinite(values[run]))
            .toArray();
    double mean =
        Arrays.stream(independent).mapToDouble(run -> values[run]).average().orElseThrow();
    double spread =
        rootMeanSquare(Arrays.stream(independent).mapToDouble(run -> values[run] - mean));
    double deviation = spread <= 1e-13 * Math.abs(mean) ? 0 : spread;
    double[] again =
        Objects.requireNonNull(finer).at(points(point, design, SOLVED_AGAIN, each), replay);
    double noise =
        rootMeanSquare(
            IntStream.range(0, SOLVED_AGAIN).mapToDouble(s -> again[s] - values[s * each]));
    if (deviation > 0 && noise > MOST_NOISE * deviation) {
      return Answer.failed(
          "The outcome moves by about %s when the equations are solved more finely, and by only %s over the ranges, so the indices would measure the solver's error. Either these parameters hardly matter, or the motion is chaotic; then ask for a mean over a long run."
              .formatted(Words.roughly(noise), Words.roughly(deviation)));
    }
    SobolIndices sobol =
        new SobolIndices(
            Arrays.stream(whole)
                .mapToObj(
                    run ->
                        Arrays.stream(values, run, run + each)
                            .map(value -> (value - mean) / deviation)
                            .toArray())
                .toArray(double[][]::new));
    RankCorrelations ranks =
        new RankCorrelations(
            IntStream.rangeClosed(0, names.size())
                .mapToObj(
                    i ->
                        Arrays.stream(independent)
                            .mapToDouble(
                                run -> i < names.size() ? design.share(run, i) : values[run])
                            .toArray())
                .toArray(double[][]::new));
    List<SampledIndex> first =
        Batches.each(names, i -> deviation > 0 ? sobol.first(i) : SampledIndex.UNKNOWN);
    List<SampledIndex> total =
        Batches.each(names, i -> deviation > 0 ? sobol.total(i) : SampledIndex.UNKNOWN);
    List<SampledIndex> prcc =
        Batches.each(names, i -> deviation > 0 ? ranks.of(i) : SampledIndex.UNKNOWN);
    return Answer.of(
        new SensitivityResult(
            named(first, SampledIndex::value),
            named(total, SampledIndex::value),
            named(prcc, SampledIndex::value),
            named(first, SampledIndex::interval),
            named(total, SampledIndex::interval),
            named(prcc, SampledIndex::interval),
            mean,
            deviation,
            values.length,
            failed,
            samples,
            whole.length,
            IntStream.range(0, Math.min(samples, DRAWN))
                .mapToObj(
                    s -> new SensitivityResult.Draw(varied(design, s * each), values[s * each]))
                .toList(),
            Double.isNaN(noise) ? List.of() : List.of(SecondOpinion.TOLERANCE)));
  }

  /** Of those that are finite. Squares are not formed, since they may lie outside the doubles. */
  private static double rootMeanSquare(DoubleStream numbers) {
    double[] finite = numbers.filter(Double::isFinite).toArray();
    return Arrays.stream(finite).reduce(0, FastMath::hypot) / Math.sqrt(finite.length);
  }

  private <V> Map<String, V> named(List<SampledIndex> estimates, Function<SampledIndex, V> part) {
    return Named.values(names, i -> part.apply(estimates.get(i)));
  }

  private Map<String, Double> varied(SaltelliDesign design, int run) {
    return Named.values(names, i -> value(design, run, i));
  }

  private double value(SaltelliDesign design, int run, int parameter) {
    return variations.get(parameter).atShare(design.share(run, parameter));
  }

  /**
   * Every so-manyth run. Each is made when it is wanted, since a later slice skips most of them.
   */
  private List<Point> points(Point base, SaltelliDesign design, int count, int stride) {
    return new AbstractList<>() {
      @Override
      public Point get(int index) {
        return Variation.applied(variations, base, i -> value(design, index * stride, i));
      }

      @Override
      public int size() {
        return count;
      }
    };
  }
}
