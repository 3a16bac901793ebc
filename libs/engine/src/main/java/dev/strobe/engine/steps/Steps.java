package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.registry.Analyses;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.scenario.read.Run;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.scenario.sweep.PartialTable;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.solver.Flow;
import java.util.Objects;

/**
 * The three steps that every way of running is made of: plan a batch, advance it, analyse its ends.
 * Each is a pure function of its argument and takes a few seconds at most; longer work comes back
 * as a continuation. Only compiling a model cannot be cut short like that. Threads may share an
 * instance. A step whose thread is interrupted soon throws {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Steps {
  private static final int LARGEST_BATCH = 4096;

  /** A batch should give at most about this many bytes. */
  private static final long BATCH_BYTES = 8 << 20;

  /** A batch should hold about this many periods, of all its points together. */
  private static final long BATCH_PERIODS = 500_000;

  private final Study study;
  private final Analyses analyses;
  private final Integration integration;
  private final AnalysisStep analysis;

  /** For a scenario as its {@code toJson()} gives it. */
  public Steps(String scenario) {
    this(scenario, ReplayLog.SLICE);
  }

  /** For the sweep of a {@link SplitScenario}. Supply the rows of a batch before each step. */
  public Steps(String outline, PartialTable table) {
    this(new Setting(StudyReader.resolved(outline).withTable(table)), ReplayLog.SLICE);
  }

  /** With slices of so many operations. Results are the same for any. */
  Steps(String scenario, long slice) {
    this(new Setting(StudyReader.resolved(scenario)), slice);
  }

  /** For previews, which bring their own compiled dynamics and take one short slice. */
  public Steps(Setting setting, long slice) {
    study = setting.study();
    analyses = new Analyses(setting);
    integration = new Integration(setting, slice);
    analysis = new AnalysisStep(setting, analyses, slice);
  }

  /** A good number of points for a batch. Results are the same for any. */
  public int batchSize() {
    if (analyses.isLaborious()) {
      return (int) Math.max(1, Math.min(16, study.points() / 16));
    }
    Run run = study.run();
    long periods = run == null ? 1 : Objects.requireNonNullElse(run.periods(), 1000L);
    long byWork = Math.max(4L * Flow.LANES, BATCH_PERIODS / Math.max(1, periods));
    // Even a small sweep should keep several workers busy.
    long bySpread = Math.max(Flow.LANES, study.points() / 8);
    long byOutput = BATCH_BYTES / Math.max(1, study.outputBytes() / study.points());
    long size = Math.min(Math.min(byWork, bySpread), Math.min(byOutput, LARGEST_BATCH));
    return (int) Math.max(1, size < Flow.LANES ? size : size - size % Flow.LANES);
  }

  public Batch batch(long first, int count) {
    Objects.checkFromIndexSize(first, count, study.points());
    return new Batch(first, count, 0, new byte[0]);
  }

  public Advanced advance(Batch batch) {
    return integration.advance(batch);
  }

  public Analysed analyse(Ends ends) {
    return analysis.analyse(ends);
  }
}
