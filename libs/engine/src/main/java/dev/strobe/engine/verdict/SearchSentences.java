package dev.strobe.engine.verdict;

import static dev.strobe.engine.verdict.Words.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Sentences on the analyses that vary a parameter: thresholds, branches and controls. */
final class SearchSentences {
  private SearchSentences() {}

  static List<String> threshold(Subject subject, JsonNode options, JsonNode threshold) {
    String vary = options.path("vary").asText();
    List<String> lines = new ArrayList<>();
    List<String> nowhere = new ArrayList<>();
    for (Map.Entry<String, JsonNode> each : threshold.properties()) {
      String name = each.getKey();
      JsonNode turns = each.getValue();
      if (!turns.isArray()) {
        continue;
      }
      JsonNode windows = threshold.path("windows").path(name);
      if (!windows.isArray()) {
        String where =
            turns.isEmpty() ? "nowhere" : "at " + vary + " = " + Words.list(Words.numbers(turns));
        lines.add("Computed: " + name + " turns " + where + " (" + searched(options) + ").");
      } else if (windows.isEmpty()) {
        nowhere.add(name);
      } else {
        lines.add(
            "%s for %s %s (%s)."
                .formatted(
                    promise(subject, name), vary, windows(options, windows), searched(options)));
      }
    }
    if (!nowhere.isEmpty()) {
      lines.add("Not met at any value (" + searched(options) + "): " + Words.list(nowhere) + ".");
    }
    return lines;
  }

  private static String promise(Subject subject, String name) {
    if (name.equals("pest-free")) {
      return "Computed: the pest-free orbit is stable";
    }
    if (!subject.hasClaim(name)) {
      return "Computed: " + name + " holds";
    }
    return subject.isProven(name)
        ? "Proven: by " + name + ", " + subject.claim(name)
        : "Claimed: by your criterion " + name + ", " + subject.claim(name);
  }

  private static String windows(JsonNode options, JsonNode windows) {
    double from = options.path("from").asDouble();
    double to = options.path("to").asDouble();
    List<String> parts = new ArrayList<>();
    for (JsonNode window : windows) {
      boolean openBelow = window.path(0).asDouble() <= Math.min(from, to);
      boolean openAbove = window.path(1).asDouble() >= Math.max(from, to);
      if (openBelow == openAbove) {
        parts.add("from " + number(window.path(0)) + " to " + number(window.path(1)));
      } else {
        parts.add(
            openBelow ? "below " + number(window.path(1)) : "above " + number(window.path(0)));
      }
    }
    return Words.list(parts);
  }

  private static String searched(JsonNode options) {
    return "searched from " + number(options.path("from")) + " to " + number(options.path("to"));
  }

  static List<String> branch(JsonNode options, JsonNode branch) {
    String vary = options.path("vary").asText();
    List<String> events = new ArrayList<>();
    for (JsonNode point : branch.path("points")) {
      events.add(bifurcation(point) + " at " + vary + " = " + number(point.path("value")));
    }
    if (events.isEmpty()) {
      return branch.hasNonNull("error")
          ? List.of()
          : List.of(
              "Computed: no fold, flip or torus point was found as the orbit was followed in "
                  + vary
                  + ".");
    }
    return List.of("Computed: followed in " + vary + ", the orbit " + Words.list(events) + ".");
  }

  static String bifurcation(JsonNode point) {
    return switch (point.path("kind").asText()) {
      case "fold" -> "turns back (fold)";
      case "flip" -> "doubles its period (flip)";
      case "torus" -> "meets a torus";
      default -> "has a " + point.path("kind").asText() + " point";
    };
  }

  static boolean isFeasible(JsonNode control) {
    return control.path("cost").isNumber() && !Words.isFalse(control.path("feasible"));
  }

  static String control(JsonNode control) {
    return isFeasible(control)
        ? "Computed: the cheapest control found is %s, at a cost of %s."
            .formatted(Words.values(control.path("best")), number(control.path("cost")))
        : "Computed: none of the values tried meets the requirement.";
  }
}
