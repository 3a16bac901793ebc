package dev.strobe.engine.analysis.lyapunov;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.WithoutTallies;
import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Obstacle;
import dev.strobe.engine.dynamics.attractor.LyapunovSpectrum;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Named;
import dev.strobe.engine.scenario.text.Field;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The whole Lyapunov spectrum over the kept time, with its errors. */
public final class LyapunovAnalysis implements Analysis<LyapunovResult> {
  public static final AnalysisType<LyapunovResult> TYPE =
      new AnalysisType<>(
          "lyapunov",
          LyapunovResult.class,
          WithoutTallies.of(LyapunovAnalysis::new),
          new LyapunovSentences(),
          LyapunovAnalysis::quantities);

  private final Setting setting;

  private LyapunovAnalysis(Setting setting, Field options) {
    this.setting = setting;
    setting.needOrbits(options);
    options.allow();
    setting.needRun(options, Lengths.FEWEST_PERIODS);
  }

  private static Map<String, ToDoubleFunction<LyapunovResult>> quantities(Setting setting) {
    return Named.values(
        Batches.each(setting.species(), i -> "exponents." + i),
        i -> result -> i < result.exponents().length ? result.exponents()[i] : Double.NaN);
  }

  @Override
  public List<Answer<LyapunovResult>> analyse(List<Point> points, ReplayLog replay) {
    return LyapunovSpectrum.of(setting.dynamics(), setting.kept(points), replay).stream()
        .map(LyapunovAnalysis::describe)
        .toList();
  }

  private static Answer<LyapunovResult> describe(LyapunovSpectrum spectrum) {
    Obstacle obstacle = spectrum.obstacle();
    List<Estimate> all = spectrum.exponents();
    return obstacle != null
        ? Answer.failed(obstacle.reason())
        : Answer.of(
            new LyapunovResult(
                all.stream().mapToDouble(Estimate::value).toArray(),
                all.stream().mapToDouble(Estimate::error).toArray(),
                all.get(0).sign(),
                spectrum.checked(),
                spectrum.doubt()));
  }
}
