package dev.strobe.engine.analysis.threshold;

import static dev.strobe.engine.wording.Words.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.analysis.stability.PestFree;
import dev.strobe.engine.result.ResultJson;
import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Thresholds in words: on which side each condition holds, and over what range it was sought. */
final class ThresholdSentences implements Sentences<ThresholdResult> {
  private record Searched(String vary, double from, double to) {
    static Searched in(ScenarioFacts scenario) {
      return ResultJson.read(scenario.options("threshold"), Searched.class);
    }

    /** "for q below 1 and from 2 to 3". */
    String within(double[][] windows) {
      return "for "
          + vary
          + " "
          + Words.list(Arrays.stream(windows).map(w -> window(w[0], w[1])).toList());
    }

    private String window(double low, double high) {
      boolean openBelow = low <= Math.min(from, to);
      boolean openAbove = high >= Math.max(from, to);
      if (openBelow && openAbove) {
        return "at every value";
      }
      if (number(low).equals(number(high))) {
        return "= " + number(low);
      }
      if (!openBelow && !openAbove) {
        return "from " + number(low) + " to " + number(high);
      }
      return openBelow ? "below " + number(high) : "above " + number(low);
    }
  }

  @Override
  public List<String> ofPoint(ScenarioFacts scenario, ThresholdResult result) {
    Searched range = Searched.in(scenario);
    String searched = " (searched from " + number(range.from) + " to " + number(range.to) + ")";
    List<String> lines = new ArrayList<>();
    List<String> nowhere = new ArrayList<>();
    result
        .conditions()
        .forEach(
            (name, found) -> {
              boolean decided = found.unknown().length == 0;
              if (result.contradicted().contains(name)) {
                lines.add(
                    scenario.refuted(name, range.within(found.windows()))
                        + " at some of these values.");
              } else if (found.windows().length > 0) {
                if (!isImplied(scenario, result, name)) {
                  lines.add(
                      promise(scenario, name)
                          + " "
                          + range.within(found.windows())
                          + searched
                          + ".");
                }
              } else if (decided && !scenario.hasClaim(name)) {
                lines.add(nowhere(scenario, name, range.vary) + searched + ".");
              } else if (decided) {
                nowhere.add(name);
              }
              if (!decided) {
                lines.add(
                    "Undecided: whether "
                        + condition(scenario, name)
                        + " "
                        + range.within(found.unknown())
                        + ".");
              }
            });
    result.errors().values().stream()
        .filter(errors -> errors.length > 0)
        .forEach(
            errors ->
                lines.add(
                    "Computed: that "
                        + range.vary
                        + " may be off by "
                        + Words.list(Arrays.stream(errors).mapToObj(Words::roughly).toList())
                        + "."));
    if (!nowhere.isEmpty()) {
      lines.add("Not met at any " + range.vary + searched + ": " + Words.list(nowhere) + ".");
    }
    // The range is told once.
    for (int k = 0, told = 0; k < lines.size(); k++) {
      if (lines.get(k).contains(searched) && told++ > 0) {
        lines.set(
            k,
            lines
                .get(k)
                .replace(
                    searched,
                    lines.get(k).contains(" at no ") || lines.get(k).startsWith("Not met")
                        ? " searched"
                        : ""));
      }
    }
    return lines;
  }

  /**
   * Whether a criterion of local eradication holds just where the pest-free orbit is stable. That
   * is then the same statement, already told.
   */
  private static boolean isImplied(ScenarioFacts scenario, ThresholdResult result, String name) {
    SignChanges.Found stable = result.conditions().get(PestFree.NAME);
    SignChanges.Found found = result.conditions().get(name);
    Searched range = Searched.in(scenario);
    return scenario.provesEradication(name, false)
        && stable != null
        && found != null
        && range.within(stable.windows()).equals(range.within(found.windows()));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, ThresholdResult result) {
    String vary = Searched.in(scenario).vary;
    result
        .conditions()
        .forEach(
            (name, found) -> {
              if (result.contradicted().contains(name)) {
                findings.note(scenario.refuted(name, "for some " + vary + " searched"));
              }
              if (found.unknown().length > 0) {
                findings.note(
                    "Undecided: whether "
                        + condition(scenario, name)
                        + " for some "
                        + vary
                        + " searched");
              } else if (found.windows().length == 0) {
                findings.note(nowhere(scenario, name, vary) + " searched");
              } else if (found.values().length == 0) {
                findings.note(
                    "Computed: " + condition(scenario, name) + " at every " + vary + " searched");
              }
              for (double turn : found.values()) {
                findings.measureUnlessImplied(
                    "Computed: the "
                        + vary
                        + " at which "
                        + (name.equals(PestFree.NAME)
                            ? "the pest-free orbit changes stability"
                            : name + " turns"),
                    turn,
                    isImplied(scenario, result, name));
              }
            });
  }

  /** What a threshold is the edge of, as a clause. */
  private static String condition(ScenarioFacts scenario, String name) {
    JsonNode own = scenario.options("threshold").path(ThresholdAnalysis.CONDITION);
    if (name.equals(ThresholdAnalysis.CONDITION) && own.isTextual()) {
      return own.asText() + " holds";
    }
    return name.equals(PestFree.NAME) ? "the pest-free orbit is stable" : name + " holds";
  }

  private static String nowhere(ScenarioFacts scenario, String name, String vary) {
    return "Computed: " + condition(scenario, name) + " at no " + vary;
  }

  private static String promise(ScenarioFacts scenario, String name) {
    if (!scenario.hasClaim(name)) {
      return "Computed: " + condition(scenario, name);
    }
    return scenario.isProven(name)
        ? "Proven: by " + name + ", " + scenario.claim(name)
        : "Claimed: by your criterion " + name + ", " + scenario.claim(name);
  }
}
