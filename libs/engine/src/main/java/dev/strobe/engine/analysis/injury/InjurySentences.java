package dev.strobe.engine.analysis.injury;

import static dev.strobe.engine.wording.Words.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.List;

/** The times below and above injury levels in words. */
final class InjurySentences implements Sentences<InjuryResult> {
  @Override
  public List<String> ofPoint(ScenarioFacts scenario, InjuryResult result) {
    JsonNode levels = scenario.options("injury");
    return Words.each(
        result.species(),
        (name, times) -> "Observed: " + name + history(times, levels.path(name)) + ".");
  }

  private static String history(InjuryResult.Times times, JsonNode given) {
    String level = "its injury level" + (given.isNumber() ? " of " + number(given.asDouble()) : "");
    if (Double.isNaN(times.firstBelow())) {
      return " never falls below " + level;
    }
    if (times.staysBelow() == 0) {
      return " never rises above " + level;
    }
    boolean rises = times.firstBelow() == 0 && times.firstAbove() > 0;
    return " is first %s %s at t = %s, %s, and spends %s time units above it"
        .formatted(
            rises ? "above" : "below",
            level,
            number(rises ? times.firstAbove() : times.firstBelow()),
            Double.isNaN(times.staysBelow())
                ? "does not stay below"
                : "stays below from t = " + number(times.staysBelow()) + " to the end of the run",
            number(times.timeAbove()));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, InjuryResult result) {
    for (String name : result.species().keySet()) {
      String side = Double.isNaN(result.of(name).staysBelow()) ? "above" : "below";
      findings.note("Observed: %s ends the run %s its injury level".formatted(name, side));
    }
  }
}
