package dev.strobe.engine.analysis.quantity;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gives formulas the number of times that each pulse fires in a run, which every result has under
 * {@code pulses}.
 */
final class FiringCounts implements Analysis<FiringCounts.Counts> {
  static final String NAME = "pulses";

  record Counts(long[] fired) implements AnalysisResult {}

  private final Setting setting;

  FiringCounts(Setting setting, Field options) {
    this.setting = setting;
    setting.needRun(options, 0);
  }

  static Map<String, ToDoubleFunction<Counts>> quantities(Setting setting) {
    return Named.values(
        setting.study().model().pulses().stream().map(Pulse::name).toList(),
        p -> counts -> (double) counts.fired[p]);
  }

  @Override
  public List<Answer<Counts>> analyse(List<Point> points, ReplayLog replay) {
    Flow flow = setting.dynamics().flow();
    List<Solution> runs =
        points.stream()
            .map(
                p ->
                    flow.start(
                            p.parameters(), State.initial(p.initial()), setting.end(p.parameters()))
                        .endingRun())
            .toList();
    replay.integrate(flow, runs);
    return runs.stream()
        .map(
            run -> {
              Failure failure = run.failure();
              return failure != null
                  ? Answer.<Counts>failed(failure.reason())
                  : Answer.of(
                      new Counts(
                          IntStream.range(0, flow.model().pulses().size())
                              .mapToLong(run::fired)
                              .toArray()));
            })
        .toList();
  }
}
