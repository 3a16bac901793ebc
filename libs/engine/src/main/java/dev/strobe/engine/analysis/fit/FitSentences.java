package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** A fit in words. */
final class FitSentences implements Sentences<FitResult> {
  private static final int MOST_LISTED = 12;

  /** Two unknowns that are correlated more closely than this are hard to tell apart. */
  private static final double TANGLED = 0.95;

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, FitResult result) {
    List<String> lines = new ArrayList<>(List.of(opening(result)));
    Map<String, FitResult.Group> own = new LinkedHashMap<>(result.groups());
    own.values().removeIf(group -> group.best().isEmpty());
    Words.each(
            own,
            (label, group) ->
                "Computed: for %s, %s."
                    .formatted(label, values(group.best(), group.errors(), group.intervals())))
        .stream()
        .limit(MOST_LISTED)
        .forEach(lines::add);
    if (own.size() > MOST_LISTED) {
      lines.add(
          "Computed: the results have "
              + Words.count(own.size() - MOST_LISTED, "more group")
              + ".");
    }
    lines.add(quality(scenario, result));
    tangled(result).filter(any -> !result.draws().isEmpty()).ifPresent(lines::add);
    fewCounts(result).ifPresent(lines::add);
    if (!result.rival().isEmpty()) {
      lines.add(
          "Undecided: "
              + Words.values(result.rival())
              + " fits about as well, and the intervals and draws may leave it out. Narrow the ranges to what is plausible, or count more.");
    }
    FitCautions.of(result).forEach(caution -> lines.add(caution.finding() + ". " + caution.cure()));
    if (scenario.asksForMoreThan("fit")) {
      lines.add(
          "Computed: all other results are for the scenario's own values. Run the fitted scenario to have them for the fitted ones.");
    }
    return lines;
  }

  private static String opening(FitResult result) {
    String counts =
        Words.count(result.counts(), "count")
            + (result.groups().isEmpty()
                ? ""
                : " in " + Words.count(result.groups().size(), "group"));
    boolean hasErrors = result.errors().values().stream().anyMatch(Double::isFinite);
    return "Computed: the best fit to %s%s %s."
        .formatted(
            counts,
            !result.profiles().isEmpty()
                ? ", with 95% intervals,"
                : hasErrors ? ", with standard errors," : "",
            result.best().isEmpty()
                ? "has values for each group"
                : "is " + values(result.best(), result.errors(), result.intervals()));
  }

  private static String values(
      Map<String, Double> best, Map<String, Double> errors, Map<String, double[]> intervals) {
    return Words.first(
        MOST_LISTED,
        Words.each(
            best,
            (name, value) ->
                name
                    + " = "
                    + value(value, errors.getOrDefault(name, Double.NaN), intervals.get(name))));
  }

  private static String value(double value, double error, double @Nullable [] ends) {
    if (ends == null) {
      return Words.number(value) + (Double.isFinite(error) ? " ± " + Words.roughly(error) : "");
    }
    boolean hasLow = Double.isFinite(ends[0]);
    boolean hasHigh = Double.isFinite(ends[1]);
    double[] known = {hasLow ? ends[0] : value, hasHigh ? ends[1] : value};
    String low = Words.within(known[0], known);
    String high = Words.within(known[1], known);
    String interval =
        hasLow
            ? hasHigh ? low + " to " + high : low + " or more"
            : hasHigh ? high + " or less" : "no bounds";
    return Words.within(value, known) + " (" + interval + ")";
  }

  private static String quality(ScenarioFacts scenario, FitResult result) {
    List<String> parts = new ArrayList<>();
    if (result.scatter().isEmpty()) {
      parts.add("the " + measure(scenario) + " is " + Words.number(result.sse()));
    }
    if (!result.dispersion().isEmpty()) {
      List<String> each =
          Words.each(
              result.dispersion(),
              (name, k) ->
                  (Double.isFinite(k) ? Words.roughly(k) : "infinite, as in Poisson's law,")
                      + " for "
                      + name);
      parts.add("the clumping k is " + Words.first(MOST_LISTED, each));
    }
    if (result.likelihood() != null && Double.isFinite(result.aic())) {
      parts.add(String.format(Locale.ROOT, "the AIC is %.1f", result.aic()));
    }
    if (result.agreeing() > 1) {
      parts.add("%d of %d starts led to this fit".formatted(result.agreeing(), result.starts()));
    }
    return "Computed: " + String.join("; ", parts) + ".";
  }

  /**
   * How often a profile interval of least squares holds the truth, if the model is about linear.
   */
  private static Optional<String> fewCounts(FitResult result) {
    if (result.profiles().isEmpty() || !result.scatter().isEmpty()) {
      return Optional.empty();
    }
    int free = result.counts() - result.unknowns();
    double share =
        new FDistribution(1, free)
            .cumulativeProbability(free * FastMath.expm1(Walk.LEVEL / result.counts()));
    return Optional.of(Math.round(100 * share))
        .filter(percent -> percent < 93)
        .map(
            "Computed: with so few counts, these intervals hold the truth only about %d%% of the time. The draws and bands allow for that."
                ::formatted);
  }

  /** The closest pair, if it is close. */
  private static Optional<String> tangled(FitResult result) {
    String found = null;
    double closest = TANGLED;
    for (Map.Entry<String, Map<String, Double>> row : result.correlation().entrySet()) {
      for (Map.Entry<String, Double> other : row.getValue().entrySet()) {
        if (!row.getKey().equals(other.getKey()) && Math.abs(other.getValue()) > closest) {
          closest = Math.abs(other.getValue());
          found =
              String.format(
                  Locale.ROOT,
                  "Computed: the estimates of %s and %s have a correlation of %.3f. Predict from the draws, and not from the ends of the intervals.",
                  row.getKey(),
                  other.getKey(),
                  other.getValue());
        }
      }
    }
    return Optional.ofNullable(found);
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, FitResult result) {
    if (result.scatter().isEmpty()) {
      findings.measure("Computed: the fit's " + measure(scenario), result.sse());
    } else {
      findings.measure("Computed: the fit's AIC", result.aic());
    }
    Map<String, Double> all = new LinkedHashMap<>(result.best());
    result
        .groups()
        .forEach(
            (label, group) ->
                group
                    .best()
                    .forEach((name, value) -> all.put(Design.labelled(name, label), value)));
    all.entrySet().stream()
        .limit(MOST_LISTED)
        .filter(each -> !result.unidentified().contains(each.getKey()))
        .forEach(
            each -> findings.measure("Computed: the fitted " + each.getKey(), each.getValue()));
    FitCautions.of(result).forEach(caution -> findings.note(caution.finding()));
    if (!result.rival().isEmpty()) {
      findings.note("Undecided: other values, outside the intervals, fit about as well");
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
