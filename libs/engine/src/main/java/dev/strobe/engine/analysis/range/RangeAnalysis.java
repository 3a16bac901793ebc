package dev.strobe.engine.analysis.range;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.NoisyPaths;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.orbit.Extremes;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.noise.Bridges;
import dev.strobe.engine.solver.state.Solution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The least, greatest and mean value of each species and output over the kept time. */
public final class RangeAnalysis implements Analysis<RangeResult> {
  public static final AnalysisType<RangeResult> TYPE =
      new AnalysisType<>(
          "range",
          RangeResult.class,
          RangeAnalysis::new,
          new RangeSentences(),
          RangeAnalysis::quantities);

  private final Setting setting;
  private final NoisyPaths noisy;
  private final List<OutputRange> outputs;

  private RangeAnalysis(Setting setting, Field options) {
    this.setting = setting;
    options.allow();
    setting.needRun(options, 0);
    List<String> columns = setting.study().columns();
    noisy = new NoisyPaths(setting, columns, Collections.nCopies(columns.size(), Expr.ZERO));
    outputs = Batches.map(setting.study().outputs(), each -> new OutputRange(setting, each));
  }

  private static Map<String, ToDoubleFunction<RangeResult>> quantities(Setting setting) {
    Map<String, ToDoubleFunction<RangeResult>> all = new LinkedHashMap<>();
    for (String name : setting.study().columns()) {
      all.put(name + ".min", result -> result.of(name).min());
      all.put(name + ".max", result -> result.of(name).max());
      all.put(name + ".mean", result -> result.of(name).mean());
    }
    return all;
  }

  @Override
  public List<Answer<RangeResult>> analyse(List<Point> points, ReplayLog replay) {
    List<Orbit> kept = setting.kept(points);
    return noisy.widened(straight(kept, replay), kept, this::widened, replay);
  }

  private RangeResult widened(RangeResult straight, Bridges.Path path) {
    List<String> names = setting.study().columns();
    return new RangeResult(
        Named.values(
            names,
            k -> {
              RangeResult.Extent own = straight.of(names.get(k));
              return new RangeResult.Extent(
                  Math.min(own.min(), path.least(k)),
                  Math.max(own.max(), path.greatest(k)),
                  own.mean());
            }));
  }

  /** Along the solver's own path. */
  private List<Answer<RangeResult>> straight(List<Orbit> kept, ReplayLog replay) {
    Flow flow = Extremes.flow(setting.dynamics());
    List<Extremes> extremes = kept.stream().map(Extremes::new).toList();
    List<Solution> runs = Setting.finish(flow, kept, extremes, replay);
    List<List<RangeResult.Extent>> ofOutputs = Batches.map(outputs, each -> each.of(kept, replay));
    return Answer.ofEach(
        runs,
        k -> {
          Extremes seen = extremes.get(k);
          seen.include(runs.get(k).state()::value);
          List<RangeResult.Extent> all = new ArrayList<>();
          for (int i = 0; i < setting.study().species().size(); i++) {
            double mean = runs.get(k).integral(i) / kept.get(k).duration();
            all.add(new RangeResult.Extent(seen.least(i), seen.greatest(i), mean));
          }
          ofOutputs.forEach(extents -> all.add(extents.get(k)));
          return new RangeResult(Named.values(setting.study().columns(), all::get));
        });
  }
}
