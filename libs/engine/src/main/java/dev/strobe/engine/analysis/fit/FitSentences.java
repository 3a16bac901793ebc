package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.List;

/** A fit in words. */
final class FitSentences implements Sentences<FitResult> {
  private static final int MOST_LISTED = 12;

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, FitResult result) {
    List<String> values =
        Words.each(
            result.best(),
            (name, value) -> name + " = " + Words.number(value) + error(result, name));
    boolean hasErrors = result.errors().values().stream().anyMatch(Double::isFinite);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Computed: the best fit to %s is %s%s, with a %s of %s."
            .formatted(
                Words.count(result.counts(), "count"),
                Words.first(MOST_LISTED, values),
                hasErrors ? " (± one standard error)" : "",
                measure(scenario),
                Words.number(result.sse())));
    if (!result.rival().isEmpty()) {
      lines.add(
          "Undecided: "
              + Words.values(result.rival())
              + " fits about as well, and lies beyond two standard errors. Narrow the ranges to what is plausible, or count more.");
    }
    cautions(result).forEach(caution -> lines.add(caution.finding + ". " + caution.cure));
    if (result.agreeing() > 1) {
      lines.add(
          "Computed: %d of %d starts led to this sum of squares."
              .formatted(result.agreeing(), result.starts()));
    }
    if (scenario.asksForMoreThan("fit")) {
      lines.add(
          "Computed: all other results are for the scenario's own values. Run the fitted scenario to have them for the fitted ones.");
    }
    return lines;
  }

  private static String error(FitResult result, String name) {
    double error = result.errors().getOrDefault(name, Double.NaN);
    return Double.isFinite(error) ? " ± " + Words.roughly(error) : "";
  }

  private record Caution(String finding, String cure) {}

  private static List<Caution> cautions(FitResult result) {
    List<Caution> cautions = new ArrayList<>();
    List<String> free = result.unidentified();
    if (!free.isEmpty()) {
      cautions.add(
          new Caution(
              "Undecided: the counts do not determine "
                  + Words.list(free)
                  + ", since other values fit just as well",
              free.size() == 1
                  ? "Fix it, or count something that it affects."
                  : "Fix one of them, or count something that tells them apart."));
    }
    for (String name : result.atBound()) {
      cautions.add(
          new Caution(
              "Undecided: the best " + name + " lies at an end of its range",
              "Widen the range if the model allows it. Otherwise fix "
                  + name
                  + " there and fit again, since standard errors assume a minimum inside the ranges."));
    }
    if (result.doubt() != null) {
      cautions.add(
          new Caution(
              "Undecided: the fit has no standard errors, because " + result.doubt(),
              "The best values may not be the only ones."));
    } else if (result.counts() <= result.best().size()) {
      cautions.add(
          new Caution(
              "Undecided: the fit has no standard errors, because there are no more counts than unknowns",
              "Fix some, or count more."));
    }
    if (!result.converged()) {
      cautions.add(
          new Caution(
              "Undecided: the search did not converge, so a better fit may exist",
              "Narrow the ranges, or fix some of the unknowns."));
    } else if (result.agreeing() <= 1) {
      cautions.add(
          new Caution(
              "Undecided: only one start led to this fit, so a better one may exist",
              "Raise starts, or narrow the ranges."));
    }
    return cautions;
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, FitResult result) {
    findings.measure("Computed: the fit's " + measure(scenario), result.sse());
    result.best().entrySet().stream()
        .limit(MOST_LISTED)
        .filter(each -> !result.unidentified().contains(each.getKey()))
        .forEach(
            each -> findings.measure("Computed: the fitted " + each.getKey(), each.getValue()));
    cautions(result).forEach(caution -> findings.note(caution.finding));
    if (!result.rival().isEmpty()) {
      findings.note("Undecided: other values, beyond two standard errors, fit about as well");
    }
    if (scenario.asksForMoreThan("fit")) {
      findings.note(
          "Computed: all other results are for the scenario's own values and not the fitted ones");
    }
  }

  private static String measure(ScenarioFacts scenario) {
    return scenario.options("fit").path("scale").asText().equals("log")
        ? "sum of squared log residuals"
        : "sum of squared residuals";
  }
}
