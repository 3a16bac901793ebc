package dev.strobe.engine.analysis.risk;

import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Probabilities and spreads in words. An event that was never seen is bounded, not ruled out. */
final class RiskSentences implements Sentences<RiskResult> {
  /** Where nothing else is asked, so many ends are told for each labelled row. */
  private static final int MOST_ENDS = 3;

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, RiskResult result) {
    String runs = runs(result);
    List<String> lines =
        new ArrayList<>(
            Words.each(
                result.events(),
                (name, event) -> "Observed: " + name + frequency(event, runs) + "."));
    result
        .measures()
        .forEach((name, all) -> lines.add("Observed: " + name + measure(all, runs) + "."));
    List<String> ends = Words.each(result.end(), (name, end) -> name + spread(end));
    lines.add("Observed: at the end of " + runs + ", " + String.join("; ", ends) + ".");
    if (result.doubt() != null) {
      lines.add("Undecided: " + result.doubt());
    }
    if (!result.drawn().isEmpty()) {
      lines.add(drawn(scenario, result) + ".");
    }
    return lines;
  }

  private static String runs(RiskResult result) {
    return Words.count(result.runs() - result.failed(), "random run");
  }

  private static String drawn(ScenarioFacts scenario, RiskResult result) {
    return "Computed: risk draws %s in the place of the scenario's values%s"
        .formatted(
            Words.first(12, result.drawn()),
            scenario.analyses().size() > 1 ? ", which the other analyses keep" : "");
  }

  private static String measure(RiskResult.Spread all, String runs) {
    double[] interval = Objects.requireNonNull(all.interval());
    return Double.isFinite(all.median())
        ? " has a median of %s, and lies between %s and %s in 95%% of %s"
            .formatted(
                Words.within(all.median(), interval),
                Words.within(interval[0], interval),
                Words.within(interval[1], interval),
                runs)
        : " has no value in any of " + runs;
  }

  private static String frequency(RiskResult.Frequency event, String runs) {
    String low = percent(event.interval()[0], RoundingMode.FLOOR);
    String high = percent(event.interval()[1], RoundingMode.CEILING);
    if (event.count() == 0) {
      return " happened in none of "
          + runs
          + ", so its probability is below "
          + high
          + " with 97.5% confidence";
    }
    if (event.probability() == 1) {
      return " happened in all of "
          + runs
          + ", so its probability is above "
          + low
          + " with 97.5% confidence";
    }
    return " has a probability of %s (95%% interval %s to %s, from %s)"
        .formatted(percent(event.probability(), RoundingMode.HALF_EVEN), low, high, runs);
  }

  /** To three digits of the distance from 0% or 100%, whichever is nearer. */
  private static String percent(double share, RoundingMode rounding) {
    double nearer = 100 * Math.min(share, 1 - share);
    int decimals = nearer > 0 ? 2 - (int) Math.floor(Math.log10(nearer)) : 0;
    return BigDecimal.valueOf(100 * share)
            .setScale(decimals, rounding)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  private static String spread(RiskResult.Spread end) {
    if (!Double.isFinite(end.meanError())) {
      return " has no finite value";
    }
    // What lies within the solver's own error is no scatter.
    if (end.sd() <= 1e-8 * Math.abs(end.mean())) {
      return " is "
          + Words.number(end.mean())
          + " in all of them, which does not rule out a rarer outcome";
    }
    return " has a mean of %s +/- %s and lies between %s and %s nine times in ten"
        .formatted(
            Words.number(end.mean()),
            Words.roughly(end.meanError()),
            Words.number(end.q05()),
            Words.number(end.q95()));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, RiskResult result) {
    result
        .events()
        .forEach(
            (name, event) -> {
              findings.measure(
                  "Observed: the share of runs with " + name,
                  event.probability(),
                  () -> name + frequency(event, runs(result)));
              if (event.count() == 0) {
                findings.note(
                    "Observed: no run has "
                        + name
                        + ", which bounds its probability and does not rule it out");
              }
            });
    result
        .measures()
        .forEach(
            (name, all) ->
                findings.measure(
                    "Observed: the median " + name,
                    all.median(),
                    () -> name + measure(all, runs(result))));
    boolean endsAlone =
        result.events().isEmpty()
            && result.measures().isEmpty()
            && result.end().size() <= MOST_ENDS;
    result
        .end()
        .forEach(
            (name, end) -> {
              String figure = "Observed: the mean final " + name;
              if (endsAlone && end.interval() != null) {
                findings.measure(
                    figure, end.mean(), () -> "the final " + name + measure(end, runs(result)));
              } else {
                findings.measure(figure, end.mean());
              }
            });
    if (!result.drawn().isEmpty()) {
      findings.note(drawn(scenario, result));
    }
    if (result.doubt() != null) {
      findings.note("Undecided: the field risk.doubt gives a reason to doubt the figures of risk");
    }
  }
}
