package dev.strobe.engine.analysis.stability;

import static dev.strobe.engine.replay.Batches.map;

import dev.strobe.engine.analysis.stability.StabilityResult.CriterionResult;
import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;

/** The criteria and the stability of the pest-free orbit in words. */
final class StabilitySentences implements Sentences<StabilityResult> {
  private static final String STABLE = "Computed: the pest-free orbit is stable";
  private static final String MEANING = ", so a small outbreak dies out";
  private static final String NOT_STABLE = "Computed: the pest-free orbit is not stable";

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, StabilityResult result) {
    List<String> lines = new ArrayList<>();
    List<String> unmet = new ArrayList<>();
    result
        .criteria()
        .forEach(
            (name, criterion) -> {
              if (isSilent(scenario, name, criterion)) {
                unmet.add(name);
                return;
              }
              if (isImplied(scenario, result, name)) {
                return;
              }
              String reason =
                  criterion.broken() == null
                      ? ""
                      : ", because this hypothesis fails: " + criterion.broken();
              String says = scenario.hasClaim(name) ? "" : scenario.says(name);
              lines.add(
                  Words.sentence(criterion(scenario, name, criterion) + reason)
                      + (says.isEmpty() ? "" : " It says: \"" + says + "\""));
            });
    PestFreeResult pestFree = result.pestFree();
    if (pestFree != null) {
      String finding = pestFree(pestFree);
      String told = provesEradication(scenario, result) ? finding.replace(MEANING, "") : finding;
      lines.add(Words.sentence(told + figures(scenario, pestFree)));
    }
    if (!unmet.isEmpty()) {
      lines.add("Not met, which proves nothing either way: " + Words.list(unmet) + ".");
    }
    return atTheGivenValue(scenario, lines);
  }

  /** Beside a threshold, which speaks of all values of a parameter, these speak of one. */
  private static List<String> atTheGivenValue(ScenarioFacts scenario, List<String> lines) {
    String varied = scenario.options("threshold").path("vary").asText();
    double given = scenario.parameter(varied);
    if (Double.isNaN(given)) {
      return lines;
    }
    String at = "at " + varied + " = " + Words.number(given);
    return map(
        lines,
        line ->
            line.startsWith("Not met")
                ? "Not met " + at + line.substring("Not met".length())
                : line.replaceFirst(": ", Matcher.quoteReplacement(": " + at + ", ")));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, StabilityResult result) {
    result
        .criteria()
        .forEach(
            (name, criterion) -> {
              if (!isSilent(scenario, name, criterion)) {
                findings.noteUnlessImplied(
                    criterion(scenario, name, criterion), isImplied(scenario, result, name));
              }
            });
    if (result.pestFree() != null) {
      String finding = pestFree(result.pestFree());
      boolean implied =
          finding.equals(NOT_STABLE)
              ? proves(result, scenario::provesPermanence)
              : finding.startsWith(STABLE) && provesEradication(scenario, result);
      findings.next().noteUnlessImplied(finding, implied);
      findings.next().opposites(STABLE + MEANING, NOT_STABLE, "It is not stable at the rest.");
    }
  }

  /** Eradication from any start leaves nothing to say of starts near the orbit. */
  private static boolean isImplied(ScenarioFacts scenario, StabilityResult result, String name) {
    return scenario.provesEradication(name, false)
        && proves(result, name::equals)
        && proves(result, other -> scenario.provesEradication(other, true));
  }

  private static boolean provesEradication(ScenarioFacts scenario, StabilityResult result) {
    return proves(
        result,
        name -> scenario.provesEradication(name, true) || scenario.provesEradication(name, false));
  }

  /** Whether one of these criteria holds, and stands unrefuted. */
  private static boolean proves(StabilityResult result, Predicate<String> among) {
    return result.criteria().entrySet().stream()
        .anyMatch(
            each ->
                among.test(each.getKey())
                    && Boolean.TRUE.equals(each.getValue().holds())
                    && !each.getValue().contradicted());
  }

  /** A sufficient condition that is not met says nothing. */
  private static boolean isSilent(ScenarioFacts scenario, String name, CriterionResult criterion) {
    return Boolean.FALSE.equals(criterion.holds()) && scenario.hasClaim(name);
  }

  private static String criterion(ScenarioFacts scenario, String name, CriterionResult criterion) {
    Boolean holds = criterion.holds();
    if (holds == null) {
      return "Undecided: " + name + " does not apply";
    }
    if (!scenario.hasClaim(name)) {
      return "Computed: " + name + (holds ? " holds" : " does not hold");
    }
    String claim = scenario.claim(name);
    if (criterion.contradicted()) {
      return "Contradicted: " + name + " holds, but the dynamics refute that " + claim;
    }
    return scenario.isProven(name)
        ? "Proven: " + claim + " (" + name + ")"
        : "Claimed: " + claim + " (your criterion " + name + ", which Strobe has not proven)";
  }

  private static String pestFree(PestFreeResult pestFree) {
    Boolean stable = pestFree.stable();
    if (stable == null) {
      return "Undecided: whether the pest-free orbit is stable";
    }
    return stable ? STABLE + MEANING : NOT_STABLE;
  }

  private static String figures(ScenarioFacts scenario, PestFreeResult pestFree) {
    if (pestFree instanceof PestFreeResult.NotFound notFound) {
      return ". " + notFound.error();
    }
    List<String> rates = new ArrayList<>();
    PestFreeResult.Found found = (PestFreeResult.Found) pestFree;
    Map<String, Double> errors = Objects.requireNonNullElse(found.errors(), Map.of());
    found
        .invasion()
        .forEach(
            (pest, rate) ->
                rates.add(
                    pest
                        + (Double.isFinite(rate)
                            ? " = " + Words.estimate(rate, errors.getOrDefault(pest, 0.0))
                            : " without bound")));
    return rates.isEmpty()
        ? ""
        : " (log growth per %s when rare: %s)"
            .formatted(scenario.hasPeriod() ? "period" : "unit time", String.join(", ", rates));
  }
}
