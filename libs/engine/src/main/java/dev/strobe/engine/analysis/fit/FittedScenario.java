package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.replay.Batches;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The scenario with the fitted values. It has a point for each group, and asks for {@code risk}
 * with the fit's draws, so that what it predicts has bands.
 */
record FittedScenario(Study study, Design design, Estimates estimates) {
  /** So many drawn numbers fill half of the largest scenario. */
  private static final int MOST_NUMBERS = 12_000;

  /** As YAML, for groups whose column has this name. */
  String write(Point point, String grouping) {
    List<Design.Arm> arms = design.arms();
    List<Point> points = Batches.map(arms, arm -> design.of(arm, point, estimates.best()));
    Map<String, Variation> differing = new LinkedHashMap<>();
    if (arms.size() > 1) {
      arms.forEach(
          arm -> arm.fixed().keySet().forEach(input -> differing.put(input.name(), input)));
      design.unknowns().stream()
          .filter(each -> each.group() != null)
          .forEach(each -> differing.put(each.range().name(), each.range()));
    }
    Map<String, List<String>> table = new LinkedHashMap<>();
    if (!differing.isEmpty()) {
      boolean taken =
          Stream.concat(study.inputNames().stream(), study.columns().stream())
              .anyMatch(grouping::equalsIgnoreCase);
      table.put(taken ? "group_of_" + grouping : grouping, Batches.map(arms, Design.Arm::name));
      differing.forEach(
          (name, input) ->
              table.put(name, Batches.map(points, each -> Numbers.exact(input.valueAt(each)))));
    }
    Point first = points.get(0);
    return study.fittedScenario(
        first.parameters(), first.initial(), design.end(), table, draws(differing.keySet()));
  }

  /** A name that differs between the groups has a column for each group in which it is fitted. */
  private Map<String, List<String>> draws(Set<String> differing) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (Design.Arm arm : design.arms()) {
      for (int j : arm.unknowns()) {
        String name = design.ranges().get(j).name();
        columns.put(differing.contains(name) ? Design.labelled(name, arm.name()) : name, j);
      }
    }
    Map<String, List<String>> draws = new LinkedHashMap<>();
    if (!estimates.draws().isEmpty()) {
      columns.forEach(
          (name, j) ->
              draws.put(
                  name,
                  Arrays.stream(estimates.draws(j))
                      .limit(MOST_NUMBERS / columns.size())
                      .mapToObj(Numbers::exact)
                      .toList()));
    }
    return draws;
  }
}
