package dev.strobe.engine.analysis.branch;

import static dev.strobe.engine.wording.Words.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.engine.wording.Findings;
import dev.strobe.engine.wording.ScenarioFacts;
import dev.strobe.engine.wording.Sentences;
import dev.strobe.engine.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The bifurcations of a branch in words. */
final class BranchSentences implements Sentences<BranchResult> {
  @Override
  public List<String> ofPoint(ScenarioFacts scenario, BranchResult result) {
    JsonNode options = scenario.options("branch");
    String vary = options.path("vary").asText();
    List<String> events = new ArrayList<>();
    for (BranchResult.Bifurcation point : bifurcations(result)) {
      events.add(event(point) + " at " + vary + " = " + number(point.value()));
    }
    int count = result.orbit().size();
    String last = number(count == 0 ? Double.NaN : result.orbit().get(count - 1).value());
    if ("extinction".equals(result.end())) {
      events.add("loses a species near " + vary + " = " + last);
    }
    if (events.isEmpty() && result.error() != null) {
      return List.of();
    }
    return List.of(
        "Computed: followed from %s = %s, the orbit %s."
            .formatted(
                vary,
                number(options.path("from").asDouble()),
                events.isEmpty() ? "shows no bifurcation as far as " + last : Words.list(events)));
  }

  @Override
  public void addTo(Findings findings, ScenarioFacts scenario, BranchResult result) {
    List<BranchResult.Bifurcation> all = bifurcations(result);
    if (all.isEmpty()) {
      findings.note("Computed: the orbit followed shows no bifurcation");
    }
    all.forEach(point -> findings.note("Computed: the orbit followed " + event(point)));
  }

  private static List<BranchResult.Bifurcation> bifurcations(BranchResult result) {
    return Stream.concat(result.points().stream(), result.otherPoints().stream()).toList();
  }

  private static String event(BranchResult.Bifurcation point) {
    return switch (point.kind()) {
      case "fold" -> "turns back (fold)";
      case "flip" -> "has a period doubling (flip)";
      case "torus" -> "meets a torus";
      case "hopf" -> "meets a cycle (Hopf)";
      case "branch" -> "crosses another branch";
      case "border" -> "changes its stability at a switch";
      default -> "has a " + point.kind() + " point";
    };
  }
}
