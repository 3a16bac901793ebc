package dev.strobe.engine.analysis;

import dev.strobe.engine.dynamics.Tallies;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Runs an analysis of orbits on the system without its {@link Tallies}, which take no part in them.
 */
public record WithoutTallies<R extends AnalysisResult>(Tallies tallies, Analysis<R> analysis)
    implements Analysis<R> {

  /** A variable that the options name is the user's concern, and stays. */
  public static <R extends AnalysisResult> BiFunction<Setting, Field, Analysis<R>> of(
      BiFunction<Setting, Field, Analysis<R>> reader) {
    return (written, options) -> {
      Setting setting = written.calm(options);
      Tallies tallies =
          new Tallies(setting.dynamics(), options.isMap() ? options.entries().keySet() : List.of());
      return tallies.isEmpty()
          ? reader.apply(setting, options)
          : new WithoutTallies<>(
              tallies, reader.apply(new Setting(setting.study(), tallies.rest()), options));
    };
  }

  @Override
  public boolean isLaborious() {
    return analysis.isLaborious();
  }

  @Override
  public List<Answer<R>> analyse(List<Point> points, ReplayLog replay) {
    return analysis.analyse(points.stream().map(point -> point.without(tallies)).toList(), replay);
  }
}
