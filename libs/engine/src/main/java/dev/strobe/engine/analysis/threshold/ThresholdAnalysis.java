package dev.strobe.engine.analysis.threshold;

import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Search;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.crosscheck.Refutation;
import dev.strobe.engine.analysis.quantity.Quantities;
import dev.strobe.engine.analysis.quantity.ResultFormula;
import dev.strobe.engine.analysis.stability.PestFree;
import dev.strobe.engine.criteria.Criteria;
import dev.strobe.engine.criteria.Finding;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a parameter at which the pest-free orbit, or a criterion, turns. */
public final class ThresholdAnalysis implements Search<ThresholdResult> {
  /** The option with an inequality of the user's, and the field with the values where it turns. */
  static final String CONDITION = "condition";

  /** The replay log's price for one evaluation of a criterion, which may hold integrals. */
  public static final long CRITERION_OPERATIONS = 2_000_000;

  private static final int MOST_WINDOWS_TESTED = 4;

  private static final List<String> OWN_FIELDS =
      List.of(PestFree.NAME, "windows", "undecided", "error");

  private final Variation variation;
  private final Criteria criteria;
  private final Refutation refutation;
  private final @Nullable PestFree pestFree;
  private final Dynamics dynamics;

  private final @Nullable ResultFormula condition;

  /** The analysis, whose condition may read the quantities of these others. */
  public static AnalysisType<ThresholdResult> type(Supplier<List<AnalysisType<?>>> others) {
    return new AnalysisType<>(
        "threshold",
        ThresholdResult.class,
        (setting, options) -> new ThresholdAnalysis(setting, options, others.get()),
        new ThresholdSentences(),
        ThresholdAnalysis::quantities);
  }

  /** The lowest two values at which each condition turns. */
  private static Map<String, ToDoubleFunction<ThresholdResult>> quantities(Setting setting) {
    Study study = setting.study();
    List<String> names = new ArrayList<>(study.criteria().names());
    if (!study.model().pests().isEmpty()) {
      names.add(PestFree.NAME);
    }
    Field options = study.analyses().get("threshold");
    if (options != null && options.has(CONDITION)) {
      names.add(CONDITION);
    }
    Map<String, ToDoubleFunction<ThresholdResult>> all = new LinkedHashMap<>();
    for (String name : names) {
      all.put(name + ".0", result -> result.turn(name, 0));
      all.put(name + ".1", result -> result.turn(name, 1));
    }
    return all;
  }

  private ThresholdAnalysis(Setting setting, Field options, List<AnalysisType<?>> others) {
    Study study = setting.study();
    variation = Variation.read(study, options, CONDITION);
    setting.needLongRun(options);
    condition = options.has(CONDITION) ? read(setting, options.get(CONDITION), others) : null;
    criteria = study.criteria();
    refutation = new Refutation(setting);
    if (criteria.list().isEmpty() && !options.has(CONDITION)) {
      setting.needPests(options);
    }
    for (String name :
        criteria.names().stream()
            .filter(n -> OWN_FIELDS.contains(n) || (n.equals(CONDITION) && condition != null))
            .toList()) {
      options.fault(
          "its result has a field " + name + " of its own. Rename the criterion " + name + ".");
    }
    boolean hasOrbit = !study.model().pests().isEmpty();
    // Under chance the paths, and not the solver, set the error.
    dynamics =
        setting.dynamics().isRandom()
            ? setting.dynamics()
            : setting.dynamics().atTolerance(Tolerances.FINE);
    pestFree = hasOrbit ? new PestFree(setting, dynamics) : null;
  }

  private static @Nullable ResultFormula read(
      Setting setting, Field field, List<AnalysisType<?>> others) {
    Quantities quantities = new Quantities(setting, field, others);
    Inequality inequality = setting.study().formulas().inequality(field, quantities.offered());
    if (inequality == null) {
      return null;
    }
    // A count sits exactly on its bound over a whole range, so equality needs the right sign.
    Expr excess = inequality.excess();
    Expr least = Expr.number(Double.MIN_NORMAL);
    return new ResultFormula(
        setting, quantities, inequality.strict() ? excess : excess.plus(least));
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public Answer<ThresholdResult> search(Point point, ReplayLog replay) {
    double[] grid = SignChanges.grid(variation.low(), variation.high(), false);
    Map<String, SignChanges.Found> all = new LinkedHashMap<>();
    PestFree orbit = pestFree;
    List<SecondOpinion> checked = List.of();
    Map<String, double[]> errors = new LinkedHashMap<>();
    if (orbit != null) {
      Turns turns = replay.once(Turns.class, () -> ofOrbit(orbit, point, replay));
      SignChanges.Found found = turns.found;
      all.put(PestFree.NAME, found);
      checked = turns.checked;
      if (dynamics.isRandom()
          || !IntStream.range(0, found.values().length)
              .allMatch(k -> new Estimate(found.values()[k], found.errors()[k]).isExact())) {
        errors.put(PestFree.NAME, found.errors());
      }
    }
    ResultFormula excess = condition;
    if (excess != null) {
      double[] margins = excess.at(at(point, grid), replay);
      all.put(
          CONDITION,
          replay.once(
              SignChanges.Found.class,
              () ->
                  SignChanges.find(
                      value -> excess.at(at(point, value), replay)[0], grid, margins)));
    }
    for (String name : criteria.names()) {
      all.put(
          name, replay.once(SignChanges.Found.class, () -> ofCriterion(name, point, grid, replay)));
    }
    List<String> contradicted = new ArrayList<>();
    for (String name : criteria.names()) {
      List<Point> within = at(point, samples(Objects.requireNonNull(all.get(name)).windows()));
      contradicted.addAll(refutation.refuted(List.of(name), within, replay));
    }
    return Answer.of(new ThresholdResult(all, checked, contradicted, errors));
  }

  private record Turns(SignChanges.Found found, List<SecondOpinion> checked) {}

  private Turns ofOrbit(PestFree orbit, Point point, ReplayLog replay) {
    Set<SecondOpinion> checked = EnumSet.noneOf(SecondOpinion.class);
    Unlocked margin =
        new Unlocked(
            variation.low(),
            variation.high(),
            value -> dynamics.eventual().forcing(variation.at(point, value).parameters()),
            values -> {
              PestFree.Margins found = orbit.margins(at(point, values), replay);
              checked.addAll(found.checked());
              return found.values();
            });
    boolean random =
        dynamics.at(variation.at(point, variation.atShare(0.5)).parameters()).isRandom();
    double[] grid = SignChanges.grid(variation.low(), variation.high(), random);
    SignChanges.Found found =
        SignChanges.find(value -> margin.at(value).get(0), grid, margin.at(grid));
    return new Turns(found, List.copyOf(checked));
  }

  /**
   * Near both ends of each window, where a false theorem is likeliest to fail, and in its middle.
   */
  private static double[] samples(double[][] windows) {
    return Arrays.stream(windows)
        .limit(MOST_WINDOWS_TESTED)
        .flatMapToDouble(w -> DoubleStream.of(0.002, 0.5, 0.998).map(s -> w[0] + s * (w[1] - w[0])))
        .toArray();
  }

  private List<Point> at(Point point, double... values) {
    return Arrays.stream(values).mapToObj(value -> variation.at(point, value)).toList();
  }

  /** A criterion turns where its conditions do; its windows also need its hypotheses. */
  private SignChanges.Found ofCriterion(String name, Point point, double[] grid, ReplayLog replay) {
    int index = criteria.names().indexOf(name);
    Map<Double, Finding> seen = new HashMap<>();
    Function<Double, Finding> finding =
        value ->
            seen.computeIfAbsent(
                value, key -> criteria.evaluate(index, variation.at(point, key).parameters()));
    SignChanges.Found conditions = find(value -> signed(finding.apply(value)), grid);
    SignChanges.Found whole =
        find(
            value ->
                finding.apply(value).holds() == null ? Double.NaN : signed(finding.apply(value)),
            grid);
    replay.spend(seen.size() * CRITERION_OPERATIONS);
    return new SignChanges.Found(
        conditions.values(), conditions.errors(), whole.windows(), whole.unknown());
  }

  /** The margin, on the right side of 0 also where a condition holds with equality. */
  public static double signed(Finding finding) {
    return finding.margin() == 0 && Boolean.TRUE.equals(finding.holds())
        ? Double.MIN_NORMAL
        : finding.margin();
  }

  private static SignChanges.Found find(DoubleUnaryOperator margin, double[] grid) {
    return SignChanges.find(margin, grid, Arrays.stream(grid).map(margin).toArray());
  }
}
