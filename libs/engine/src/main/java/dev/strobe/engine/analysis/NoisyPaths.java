package dev.strobe.engine.analysis;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.compile.Lazy;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.noise.Bridges;
import dev.strobe.engine.solver.state.Solution;
import java.util.List;
import java.util.function.BiFunction;

/** Watches species and outputs along runs with noise, whose extremes lie between the steps. */
public final class NoisyPaths {
  private final Setting setting;
  private final Lazy<Bridges> bridges;
  private final Lazy<Formulas> levels;

  /** The levels are expressions in the parameters, one for each name. */
  public NoisyPaths(Setting setting, List<String> names, List<Expr> levels) {
    this.setting = setting;
    Model model = setting.study().model();
    List<Bridges.Watched> watched =
        Batches.map(names, name -> new Bridges.Watched(name, setting.column(name)));
    bridges = new Lazy<>(() -> new Bridges(model, watched));
    this.levels = new Lazy<>(() -> Formulas.of(model.parameters(), levels));
  }

  /** The answers that the solver's own paths have given, each with what its bridges add. */
  public <R extends AnalysisResult> List<Answer<R>> widened(
      List<Answer<R>> straight,
      List<Orbit> runs,
      BiFunction<R, Bridges.Path, R> widen,
      ReplayLog replay) {
    if (!setting.study().model().isNoisy()) {
      return straight;
    }
    Flow flow = setting.dynamics().flow();
    List<Solution> solutions = Batches.map(runs, run -> run.start(flow).endingRun());
    List<Bridges.Path> paths =
        Batches.map(
            solutions, run -> bridges.get().follow(run, levels.get().evaluate(run.parameters)));
    replay.integrate(flow, solutions);
    return Batches.each(
        straight,
        k -> {
          R result = straight.get(k).result();
          return result == null
              ? straight.get(k)
              : Answer.of(widen.apply(result, paths.get(k).close()));
        });
  }
}
