package dev.strobe.engine.analysis.control;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The best control in words. */
final class ControlSentences implements Sentences<ControlResult> {
  private static final int MOST_LISTED = 12;

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, ControlResult result) {
    List<String> lines = new ArrayList<>(List.of(best(scenario, result)));
    for (String name : contradicted(result)) {
      lines.add(scenario.refuted(name, "there") + ", so do not rely on this control.");
    }
    return lines;
  }

  private static String best(ScenarioFacts scenario, ControlResult result) {
    if (!isFeasible(result)) {
      Map<String, Double> nearest = Objects.requireNonNullElse(result.nearest(), Map.of());
      return none(scenario)
          + "."
          + (nearest.isEmpty() || lacksRequirement(scenario)
              ? ""
              : " The nearest is " + listed(nearest) + ".");
    }
    String sentence =
        maximises(scenario)
            ? "Computed: the best control found is %s, where the objective reaches %s.%s"
            : "Computed: the cheapest control found is %s, at a cost of %s.%s";
    return sentence.formatted(
        listed(Objects.requireNonNull(result.best())),
        Words.number(result.cost()),
        isCutShort(result)
            ? " The search did not converge, so a " + better(scenario) + " one may exist."
            : "");
  }

  private static String listed(Map<String, Double> values) {
    return Words.first(
        MOST_LISTED, Words.each(values, (name, v) -> name + " = " + Words.number(v)));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, ControlResult result) {
    if (isFeasible(result)) {
      findings.measure(
          maximises(scenario)
              ? "Computed: the greatest objective found"
              : "Computed: the least cost found",
          result.cost());
    } else {
      findings.note(none(scenario));
    }
    String where = maximises(scenario) ? "at the best control" : "at the cheapest control";
    contradicted(result).forEach(name -> findings.note(scenario.refuted(name, where)));
    if (isCutShort(result)) {
      findings.note(
          "Undecided: the search did not converge, so a "
              + better(scenario)
              + " control may exist");
    }
  }

  private static String none(ScenarioFacts scenario) {
    return lacksRequirement(scenario)
        ? "Undecided: the objective has no value at any of the values tried, because the run fails or a result that it reads is null"
        : "Computed: none of the values tried meets the requirement";
  }

  private static boolean lacksRequirement(ScenarioFacts scenario) {
    return scenario.options("control").has("vary")
        && !scenario.options("control").hasNonNull("require");
  }

  private static boolean maximises(ScenarioFacts scenario) {
    return scenario.options("control").hasNonNull("maximize");
  }

  private static String better(ScenarioFacts scenario) {
    return maximises(scenario) ? "better" : "cheaper";
  }

  private static List<String> contradicted(ControlResult result) {
    return Objects.requireNonNullElse(result.contradicted(), List.of());
  }

  private static boolean isFeasible(ControlResult result) {
    return Double.isFinite(result.cost()) && !Boolean.FALSE.equals(result.feasible());
  }

  private static boolean isCutShort(ControlResult result) {
    return Boolean.FALSE.equals(result.converged());
  }
}
