package dev.strobe.engine.analysis.lyapunov;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.List;

/** The largest Lyapunov exponent in words. */
final class LyapunovSentences implements Sentences<LyapunovResult> {
  private static final String LARGEST = "Observed: the largest Lyapunov exponent";

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, LyapunovResult result) {
    if (!Double.isFinite(result.exponents()[0])) {
      return List.of(LARGEST + " is minus infinity: nearby starts come to the very same state.");
    }
    return List.of(
        LARGEST
            + " is "
            + Words.estimate(result.exponents()[0], result.errors()[0])
            + " per unit time, "
            + switch (result.signOfLargest()) {
              case 1 -> "so nearby starts drift apart.";
              case -1 -> "so nearby starts draw together.";
              default -> "which this run cannot tell from 0.";
            }
            + (result.doubt() == null ? "" : " " + result.doubt()));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, LyapunovResult result) {
    findings.measure(LARGEST, result.exponents()[0]);
    if (!Double.isFinite(result.exponents()[0])) {
      findings.note(LARGEST + " is minus infinity");
    } else if (result.signOfLargest() > 0) {
      findings.note(
          LARGEST
              + (result.doubt() == null
                  ? " is positive beyond its error"
                  : " is positive only because a species is still growing"));
    }
  }
}
