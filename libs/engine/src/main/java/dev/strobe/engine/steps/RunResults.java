package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.model.Output;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.result.RunResult;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.state.Failure;
import dev.strobe.engine.solver.state.State;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the part of a point's result that comes before the analyses. */
record RunResults(Setting setting) {
  /** From the end of the point's run, or from null if the scenario has no run. */
  RunResult of(long point, @Nullable EndState ending) {
    if (ending == null) {
      return bare(point, null, null, List.of());
    }
    Study study = setting.study();
    List<String> pulses = study.model().pulses().stream().map(Pulse::name).toList();
    List<String> warnings = RunWarnings.of(study, point, ending.slips());
    Failure failure = ending.failure();
    if (failure != null) {
      return bare(point, failure.reason(), failure.time(), warnings);
    }
    Map<String, Double> end = Named.values(study.species(), ending.end()::value);
    Map<String, Double> logs = Named.values(study.species(), ending.end()::log10);
    if (!study.outputs().isEmpty()) {
      State outputs = setting.outputs().at(study.parameters(point), ending.end());
      List<String> names = study.outputs().stream().map(Output::name).toList();
      end.putAll(Named.values(names, outputs::value));
      logs.putAll(Named.values(names, outputs::log10));
    }
    Map<String, Long> fired = Named.values(pulses, p -> (long) ending.fired()[p]);
    return new RunResult(
        point, swept(point), labels(point), RunResult.OK, null, null, warnings, end, logs, fired);
  }

  /** For a point that has no end state: it has no run, or it failed with this error. */
  RunResult bare(long point, @Nullable String error, @Nullable Double time, List<String> warnings) {
    String status = error == null ? RunResult.OK : RunResult.FAILED;
    return new RunResult(
        point, swept(point), labels(point), status, error, time, warnings, null, null, null);
  }

  private Map<String, Double> swept(long point) {
    double[] swept = setting.study().swept(point);
    return Named.values(setting.study().sweptNames(), k -> swept[k]);
  }

  private Map<String, @Nullable Object> labels(long point) {
    List<String> names = setting.study().labelNames();
    List<String> cells = names.isEmpty() ? List.of() : setting.study().labels(point);
    Map<String, @Nullable Object> labels = new LinkedHashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      // Only what a number keeps whole becomes one, so that plot 007 stays 007.
      String cell = cells.get(k);
      boolean number = cell.matches("0|-?[1-9][0-9]{0,14}|-?(0|[1-9][0-9]{0,7})\\.[0-9]{0,5}[1-9]");
      labels.put(names.get(k), number ? new BigDecimal(cell) : cell.isEmpty() ? null : cell);
    }
    return labels;
  }
}
