package dev.strobe.engine.analysis.stability;

import dev.strobe.engine.analysis.Analysis;
import dev.strobe.engine.analysis.AnalysisType;
import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.criteria.Finding;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answer;
import dev.strobe.engine.scenario.text.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The pest-free orbit with its multipliers, and what each criterion says. */
public final class StabilityAnalysis implements Analysis<StabilityResult> {
  public static final AnalysisType<StabilityResult> TYPE =
      new AnalysisType<>(
          "stability",
          StabilityResult.class,
          StabilityAnalysis::new,
          new StabilitySentences(),
          StabilityAnalysis::quantities);

  private final Setting setting;
  private final @Nullable PestFree pestFree;

  /** For other analyses, which test criteria at points of their own. */
  public StabilityAnalysis(Setting setting) {
    this.setting = setting;
    boolean hasPests = !setting.study().model().pests().isEmpty();
    pestFree = hasPests ? new PestFree(setting, setting.dynamics()) : null;
  }

  private StabilityAnalysis(Setting setting, Field options) {
    this(setting);
    setting.needLongRun(options);
    options.allow();
    if (setting.study().criteria().list().isEmpty()) {
      setting.needPests(options);
    }
  }

  @Override
  public boolean isLaborious() {
    return setting.study().model().chance() != null;
  }

  @Override
  public boolean readsRun() {
    return false;
  }

  @Override
  public List<Answer<StabilityResult>> analyse(List<Point> points, ReplayLog replay) {
    PestFree finder = pestFree;
    List<PestFreeResult> orbits = finder == null ? List.of() : finder.describe(points, replay);
    return Batches.each(
        points,
        k -> {
          Map<String, StabilityResult.CriterionResult> criteria = new LinkedHashMap<>();
          for (Finding finding : setting.study().criteria().evaluate(points.get(k).parameters())) {
            criteria.put(
                finding.name(),
                new StabilityResult.CriterionResult(
                    finding.holds(), finding.margin(), false, finding.broken(), null));
          }
          return Answer.of(new StabilityResult(finder == null ? null : orbits.get(k), criteria));
        });
  }

  private static Map<String, ToDoubleFunction<StabilityResult>> quantities(Setting setting) {
    Map<String, ToDoubleFunction<StabilityResult>> all = new LinkedHashMap<>();
    List<String> pests = setting.study().model().pests();
    for (String pest : pests) {
      all.put(
          "pestFree.invasion." + pest,
          result -> ofOrbit(result, PestFreeResult.Found::invasion, pest));
    }
    for (String name : pests.isEmpty() ? pests : setting.species()) {
      all.put(
          "pestFree.state." + name, result -> ofOrbit(result, PestFreeResult.Found::state, name));
    }
    for (String name : setting.study().criteria().names()) {
      all.put(
          "criteria." + name + ".margin",
          result -> Objects.requireNonNull(result.criteria().get(name)).margin());
    }
    return all;
  }

  private static double ofOrbit(
      StabilityResult result,
      Function<PestFreeResult.Found, Map<String, Double>> field,
      String species) {
    return result.pestFree() instanceof PestFreeResult.Found found
        ? field.apply(found).getOrDefault(species, Double.NaN)
        : Double.NaN;
  }
}
