package dev.strobe.engine.analysis.range;

import static dev.strobe.engine.wording.Words.number;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.List;

/** The ranges of the species in words. */
final class RangeSentences implements Sentences<RangeResult> {
  @Override
  public List<String> ofPoint(ScenarioFacts scenario, RangeResult result) {
    List<String> spans = Words.each(result.species(), (name, extent) -> name + span(extent));
    return List.of("Observed: over the kept time " + String.join("; ", spans) + ".");
  }

  private static String span(RangeResult.Extent extent) {
    if (Double.isNaN(extent.min() + extent.max())) {
      return " has no finite value at some time";
    }
    String min = number(extent.min());
    String max = number(extent.max());
    if (!min.equals(max)) {
      return " lies between %s and %s (mean %s)".formatted(min, max, number(extent.mean()));
    }
    return min.equals("0") ? " is 0 or below the smallest double" : " stays at " + min;
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, RangeResult result) {
    result
        .species()
        .forEach(
            (name, extent) -> {
              findings.measure("Observed: " + name, extent.min());
              findings.measure("Observed: " + name, extent.max());
            });
  }
}
