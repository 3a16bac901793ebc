package dev.strobe.engine.analysis.registry;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.crosscheck.CrossCheck;
import dev.strobe.engine.analysis.crosscheck.Refutation;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.result.Answers;
import dev.strobe.engine.result.RunResult;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The analyses that a scenario asks for, in its order. */
public final class Analyses {
  private final Map<String, Analysis<?>> asked = new LinkedHashMap<>();
  private final Refutation refutation;

  /** Records a fault for each analysis that is unknown, has faulty options or cannot apply. */
  public Analyses(Setting setting) {
    refutation = new Refutation(setting);
    Map<String, AnalysisType<?>> types = new LinkedHashMap<>();
    AnalysisTypes.all().forEach(type -> types.put(type.name(), type));
    for (Map.Entry<String, Field> each : setting.study().analyses().entrySet()) {
      AnalysisType<?> type = types.get(each.getKey());
      if (type == null) {
        each.getValue().unknown(each.getKey(), "an analysis", types.keySet());
      } else {
        asked.put(type.name(), type.read(setting, each.getValue()));
      }
    }
  }

  /** Records the faults of a study's analyses with its others. */
  public static void check(Study study) {
    new Analyses(new Setting(study));
  }

  /** Whether one point is so much work that points should come one at a time. */
  public boolean isLaborious() {
    return asked.values().stream().anyMatch(Analysis::isLaborious);
  }

  /** For each point the answers of all analyses, once they have been held against each other. */
  public List<Answers> answer(List<Point> points, List<RunResult> runs, ReplayLog replay) {
    if (points.isEmpty()) {
      return List.of();
    }
    List<Answers> all = Batches.each(points, k -> new Answers());
    asked.forEach(
        (name, analysis) -> {
          List<? extends Answer<?>> answers = analysis.analyse(points, replay);
          for (int k = 0; k < answers.size(); k++) {
            all.get(k).put(name, answers.get(k));
          }
        });
    for (int k = 0; k < all.size(); k++) {
      CrossCheck.reconcile(runs.get(k), all.get(k));
    }
    refutation.check(points, all, replay);
    return all;
  }
}
