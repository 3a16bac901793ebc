package dev.strobe.engine.analysis.injury;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.NoisyPaths;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.noise.Bridges;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.StateView;
import dev.strobe.engine.solver.system.Extras;
import dev.strobe.engine.solver.system.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** When species fall under their injury levels, and how long they lie above, over the whole run. */
public final class InjuryAnalysis implements Analysis<InjuryResult> {
  private static final String NAME = "injury";

  public static final AnalysisType<InjuryResult> TYPE =
      new AnalysisType<>(
          NAME,
          InjuryResult.class,
          InjuryAnalysis::new,
          new InjurySentences(),
          InjuryAnalysis::quantities);

  private final Setting setting;
  private final Dynamics dynamics;
  private final NoisyPaths noisy;
  private final List<String> watched = new ArrayList<>();
  private final List<Expr> excesses = new ArrayList<>();

  private InjuryAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needRun(options, 0);
    List<Output> outputs = new ArrayList<>();
    List<Expr> levels = new ArrayList<>();
    Study study = setting.study();
    for (String name : options.entries().keySet()) {
      Field level = options.get(name);
      if (!study.columns().contains(name)) {
        level.unknown(name, "a species or an output", study.columns());
      }
      study.outputs().stream().filter(o -> o.name().equals(name)).forEach(outputs::add);
      Expr value =
          Objects.requireNonNullElse(study.formulas().expression(level, List.of()), Expr.ZERO);
      watched.add(name);
      levels.add(value);
      excesses.add(setting.column(name).minus(value));
    }
    noisy = new NoisyPaths(setting, watched, levels);
    dynamics = outputs.isEmpty() ? setting.dynamics() : setting.integrating(outputs);
    if (watched.isEmpty()) {
      options.fault(
          "it needs a level for a species, as in injury: {" + setting.species().get(0) + ": 0.1}.");
    }
  }

  private static Map<String, ToDoubleFunction<InjuryResult>> quantities(Setting setting) {
    Map<String, ToDoubleFunction<InjuryResult>> all = new LinkedHashMap<>();
    Field levels = setting.study().analyses().get(NAME);
    for (String name : setting.study().columns()) {
      if (levels != null && levels.has(name)) {
        all.put(name + ".firstBelow", result -> result.of(name).firstBelow());
        all.put(name + ".firstAbove", result -> result.of(name).firstAbove());
        all.put(name + ".staysBelow", result -> result.of(name).staysBelow());
        all.put(name + ".timeAbove", result -> result.of(name).timeAbove());
      }
    }
    return all;
  }

  @Override
  public List<Answer<InjuryResult>> analyse(List<Point> points, ReplayLog replay) {
    return noisy.widened(straight(points, replay), setting.whole(points), this::widened, replay);
  }

  /** A touch of the level takes no time, but it counts as a passage. */
  private InjuryResult widened(InjuryResult straight, Bridges.Path path) {
    return new InjuryResult(
        Named.values(
            watched,
            k -> {
              InjuryResult.Times own = straight.of(watched.get(k));
              return new InjuryResult.Times(
                  earlier(own.firstBelow(), path.firstDip(k)),
                  earlier(own.firstAbove(), path.firstPeak(k)),
                  path.lastPeak(k) > own.staysBelow() ? path.lastPeak(k) : own.staysBelow(),
                  own.timeAbove());
            }));
  }

  /** NaN stands for never. */
  private static double earlier(double one, double other) {
    return other < one || Double.isNaN(one) ? other : one;
  }

  /** Along the solver's own path. */
  private List<Answer<InjuryResult>> straight(List<Point> points, ReplayLog replay) {
    Flow flow = dynamics.flow(new Extras(Tangent.NONE, excesses, List.of(), false));
    List<Spells> spells = Batches.each(points, k -> new Spells(watched.size()));
    List<Point> widened =
        Batches.map(
            points,
            p -> Point.starting(p.parameters(), Arrays.copyOf(p.initial(), dynamics.size())));
    List<Solution> runs = Setting.finish(flow, setting.whole(widened), spells, replay);
    return Answer.ofEach(runs, k -> spells.get(k).summary(watched, runs.get(k).state().time()));
  }

  /** Every level counts as not exceeded until the solver says otherwise, which it may at t = 0. */
  private static final class Spells extends Observer {
    private static final int ABOVE = 0;
    private static final int SINCE = 1;
    private static final int FIRST_BELOW = 2;
    private static final int TIME_ABOVE = 3;
    private static final int CROSSINGS = 4;
    private static final int FIRST_ABOVE = 5;
    private static final int SIZE = 6;

    Spells(int levels) {
      super(SIZE * levels);
    }

    @Override
    public void crossed(int level, boolean positive, StateView now) {
      int at = SIZE * level;
      if (memory[at + CROSSINGS]++ == 0) {
        memory[at + FIRST_ABOVE] = now.time();
        memory[at + FIRST_BELOW] = now.time() == 0 ? Double.NaN : 0;
      }
      if (!positive) {
        memory[at + TIME_ABOVE] += now.time() - memory[at + SINCE];
        if (Double.isNaN(memory[at + FIRST_BELOW])) {
          memory[at + FIRST_BELOW] = now.time();
        }
      }
      memory[at + ABOVE] = positive ? 1 : 0;
      memory[at + SINCE] = now.time();
    }

    InjuryResult summary(List<String> names, double end) {
      return new InjuryResult(Named.values(names, level -> times(level, end)));
    }

    private InjuryResult.Times times(int level, double end) {
      int at = SIZE * level;
      boolean above = memory[at + ABOVE] > 0;
      return new InjuryResult.Times(
          memory[at + FIRST_BELOW],
          memory[at + CROSSINGS] == 0 ? Double.NaN : memory[at + FIRST_ABOVE],
          above ? Double.NaN : memory[at + SINCE],
          memory[at + TIME_ABOVE] + (above ? end - memory[at + SINCE] : 0));
    }
  }
}
