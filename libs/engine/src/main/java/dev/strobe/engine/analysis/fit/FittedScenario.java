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
import java.util.stream.Stream;

/**
 * The scenario with the fitted values. It has a point for each group, and asks for {@code risk}
 * with the fit's draws, so that what it predicts has bands.
 */
record FittedScenario(Study study, Design design, Estimates estimates) {
  /** So many drawn numbers fill half of the largest scenario. */
  private static final int MOST_NUMBERS = 12_000;

  /** As YAML, for groups whose column has this name. */
  String write(Point point, String grouping, Map<String, double[]> draws) {
    List<Design.Arm> arms = design.arms();
    List<Point> points = Batches.map(arms, arm -> design.of(arm, point, estimates.best()));
    Map<String, Variation> differing = design.differing();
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
    // Outside the table it has no group's treatment, which a further row would inherit.
    List<Integer> shared =
        Batches.each(design.unknowns(), j -> j).stream()
            .filter(j -> design.unknowns().get(j).group() == null)
            .toList();
    Point base =
        arms.size() == 1
            ? points.get(0)
            : Variation.applied(
                Batches.at(design.ranges(), shared), point, k -> estimates.best()[shared.get(k)]);
    return study.fittedScenario(
        base.parameters(), base.initial(), design.end(), table, written(draws));
  }

  private static Map<String, List<String>> written(Map<String, double[]> draws) {
    Map<String, List<String>> written = new LinkedHashMap<>();
    draws.forEach(
        (header, values) ->
            written.put(
                header,
                Arrays.stream(values)
                    .limit(MOST_NUMBERS / draws.size())
                    .mapToObj(Numbers::exact)
                    .toList()));
    return written;
  }
}
