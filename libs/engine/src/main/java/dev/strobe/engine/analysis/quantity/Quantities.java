package dev.strobe.engine.analysis.quantity;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Chance;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.solver.state.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table of named quantities: the numbers of results that a formula may read, each under its
 * path in a line of results, such as {@code range.x.max}. It computes those that are used, at any
 * points that its owner comes up with.
 */
public final class Quantities {
  /** The quantities of one analysis, which is made only once a formula reads one of them. */
  private final class Source<R extends AnalysisResult> {
    private final String name;
    private final BiFunction<Setting, Field, Analysis<R>> reader;
    private final Map<String, ToDoubleFunction<R>> numbers = new LinkedHashMap<>();
    private @Nullable Analysis<R> analysis;

    Source(
        String name,
        BiFunction<Setting, Field, Analysis<R>> reader,
        Map<String, ToDoubleFunction<R>> numbers) {
      this.name = name;
      this.reader = reader;
      numbers.forEach((path, number) -> this.numbers.put(name + "." + path, number));
    }

    /** It has the scenario's options, or else none, and then its faults are the owner's. */
    void prepare() {
      Chance chance = setting.study().model().chance();
      if (chance != null && !singleRuns && !OF_MANY_RUNS.contains(name)) {
        owner.fault(
            "with %s, %s would be that of one random run. Ask for risk, and read a mean or a probability of it."
                .formatted(chance.feature(), name));
      } else if (analysis == null) {
        Field none = owner.holding(new Node.Empty(owner.line()));
        analysis = reader.apply(setting, setting.study().analyses().getOrDefault(name, none));
      }
    }

    boolean readsRun() {
      return analysis != null && analysis.readsRun();
    }

    void fill(List<Point> points, List<double[]> values, ReplayLog replay) {
      if (analysis == null) {
        return;
      }
      List<Answer<R>> answers = analysis.analyse(points, replay);
      for (int q = 0; q < used.size(); q++) {
        ToDoubleFunction<R> number = numbers.get(used.get(q));
        for (int k = 0; number != null && k < points.size(); k++) {
          R result = answers.get(k).result();
          double value = result == null ? Double.NaN : number.applyAsDouble(result);
          values.get(k)[q] = Double.isFinite(value) ? value + 0.0 : Double.NaN;
        }
      }
    }
  }

  private record AtEnd(double[] numbers) implements AnalysisResult {}

  /** The analyses whose numbers mean something for a random model as a whole. */
  private static final Set<String> OF_MANY_RUNS =
      Set.of("risk", "stability", "threshold", "reproduction");

  /** The analyses that need only plain runs, whose checkpoints are small. */
  private static final Set<String> OF_PLAIN_RUNS = Set.of("final", "pulses", "range", "injury");

  private static final int GROUPS_OF_PLAIN_RUNS = 4;

  private boolean singleRuns;
  private final Setting setting;
  private final Field owner;
  private final List<Source<?>> sources = new ArrayList<>();
  private final List<String> used = new ArrayList<>();

  /**
   * The quantities that these analyses offer.
   *
   * @param owner the options of the analysis whose formulas read them
   */
  public Quantities(Setting setting, Field owner, List<AnalysisType<?>> types) {
    this.setting = setting;
    this.owner = owner;
    types.forEach(this::offer);
    offerAtEnd(
        "final",
        setting.study().columns(),
        setting::kept,
        run ->
            setting.failure(run) == null
                ? setting.columns(run.parameters, run.state())
                : setting.study().columns().stream().mapToDouble(name -> Double.NaN).toArray());
    List<String> pulses = Batches.map(setting.study().model().pulses(), Pulse::name);
    offerAtEnd(
        "pulses",
        pulses,
        setting::whole,
        run -> IntStream.range(0, pulses.size()).mapToDouble(run::fired).toArray());
  }

  /** The same for an owner that reads the runs of a random model one by one. */
  public static Quantities ofSingleRuns(Setting setting, Field owner, List<AnalysisType<?>> types) {
    Quantities quantities = new Quantities(setting, owner, types);
    quantities.singleRuns = true;
    return quantities;
  }

  private <R extends AnalysisResult> void offer(AnalysisType<R> type) {
    sources.add(new Source<>(type.name(), type::read, type.quantities().apply(setting)));
  }

  /** Numbers that every result has, and that are read off the end of a stretch of the run. */
  private void offerAtEnd(
      String name,
      List<String> names,
      Function<List<Point>, List<Orbit>> stretches,
      Function<Solution, double[]> numbers) {
    Analysis<AtEnd> analysis =
        (points, replay) -> {
          List<Solution> runs =
              Setting.finish(setting.dynamics().flow(), stretches.apply(points), List.of(), replay);
          return Answer.ofEach(runs, k -> new AtEnd(numbers.apply(runs.get(k))));
        };
    BiFunction<Setting, Field, Analysis<AtEnd>> reader =
        (same, options) -> {
          setting.needRun(options, 0);
          return analysis;
        };
    sources.add(new Source<>(name, reader, Named.values(names, i -> end -> end.numbers[i])));
  }

  /** The paths of all of them. */
  public List<String> offered() {
    return sources.stream().flatMap(source -> source.numbers.keySet().stream()).toList();
  }

  /** The paths that {@link #of} gives values for, in its order. */
  public List<String> used() {
    return used;
  }

  /** Prepares to give what a formula reads. Call it only while the options are read. */
  public void provideFor(Expr formula) {
    for (Source<?> source : sources) {
      for (String path : source.numbers.keySet()) {
        if (formula.symbols().contains(path) && !used.contains(path)) {
          used.add(path);
          source.prepare();
        }
      }
    }
  }

  /** How many points to ask for at once: several groups, for several threads, where they fit. */
  public int groupSize() {
    boolean plain =
        !setting.dynamics().hasDelays()
            && sources.stream()
                .allMatch(source -> source.analysis == null || OF_PLAIN_RUNS.contains(source.name));
    return setting.groupSize() * (plain ? GROUPS_OF_PLAIN_RUNS : 1);
  }

  /** For each point the values of the used paths, NaN where the run fails or a result is null. */
  public List<double[]> of(List<Point> points, ReplayLog replay) {
    if (used.isEmpty()) {
      return Batches.each(points, k -> new double[0]);
    }
    return replay.inParts(double[][].class, points, setting.groupSize(), this::ofGroup);
  }

  private List<double[]> ofGroup(List<Point> points, ReplayLog replay) {
    return Batches.byKey(
        started(points, replay),
        Optional::isPresent,
        (sound, alike) -> {
          List<double[]> values = Batches.each(alike, k -> new double[used.size()]);
          values.forEach(all -> Arrays.fill(all, Double.NaN));
          if (sound) {
            List<Point> ready = alike.stream().map(Optional::orElseThrow).toList();
            sources.forEach(source -> source.fill(ready, values, replay));
          }
          return values;
        });
  }

  /** The points at the start of the kept time, if that is looked at; empty where the run fails. */
  private List<Optional<Point>> started(List<Point> points, ReplayLog replay) {
    return setting.study().run() != null && sources.stream().anyMatch(Source::readsRun)
        ? setting.discard(points, replay)
        : points.stream().map(Optional::of).toList();
  }
}
