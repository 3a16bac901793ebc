package dev.strobe.engine.analysis.reproduction;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.List;

/** The basic reproduction number in words. */
final class ReproductionSentences implements Sentences<ReproductionResult> {
  private static final String UNBOUNDED =
      "Computed: R0 is above a million or has no bound, since a few pests grow even when their births are divided by that";

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, ReproductionResult result) {
    if (!Double.isFinite(result.r0())) {
      return List.of(
          UNBOUNDED + ". Check that you have named all births, and that the pests can die.");
    }
    String value =
        "Computed: the basic reproduction number R0 is "
            + Words.estimate(result.r0(), result.uncertainty());
    if (result.r0() == 0) {
      return List.of(
          value + ", since a few pests die out however much their births are multiplied.");
    }
    return List.of(value + ", which is " + side(result) + ".");
  }

  private static String side(ReproductionResult result) {
    Boolean above = result.aboveOne();
    if (above == null) {
      return "too near 1 to tell whether a small outbreak grows";
    }
    return above ? "above 1, so a small outbreak grows" : "below 1, so a small outbreak dies out";
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, ReproductionResult result) {
    findings.measure("Computed: R0", result.r0());
    findings.note(
        (result.aboveOne() == null ? "Undecided" : "Computed") + ": R0 is " + side(result));
    if (!Double.isFinite(result.r0())) {
      findings.note(UNBOUNDED);
    }
  }
}
