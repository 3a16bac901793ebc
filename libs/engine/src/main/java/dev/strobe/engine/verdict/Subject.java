package dev.strobe.engine.verdict;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a verdict needs to know of the scenario that it speaks about. */
final class Subject {
  static final List<String> ANALYSES =
      List.of(
          "stability",
          "threshold",
          "invasion",
          "attractor",
          "lyapunov",
          "range",
          "injury",
          "equilibria",
          "basins",
          "branch",
          "control");

  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode description;
  private final Map<String, JsonNode> criteria = new HashMap<>();

  Subject(String describeJson) {
    description = parse(describeJson);
    description.path("criteria").forEach(each -> criteria.put(each.path("name").asText(), each));
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Not JSON: " + e.getOriginalMessage(), e);
    }
  }

  JsonNode options(String analysis) {
    return description.path("analyses").path(analysis);
  }

  /** The names of the swept parameters. */
  List<String> axes() {
    return description.path("axes").findValuesAsText("name");
  }

  /** Only the catalogue's criteria come with a proof; a user's own is a claim under test. */
  boolean isProven(String criterion) {
    JsonNode entry = criteria.get(criterion);
    return entry != null && !entry.path("own").asBoolean();
  }

  /** What a criterion promises where it holds, as a clause. */
  String claim(String criterion) {
    JsonNode entry = criteria.get(criterion);
    String claims = entry == null ? "" : entry.path("claims").asText();
    return switch (claims) {
      case "eradication", "eradication-global" -> pestsDieOut() + " from any start";
      case "eradication-local" -> pestsDieOut() + " from starts near the pest-free orbit";
      case "permanence" -> "all species persist";
      default -> "the condition is met";
    };
  }

  String pestsDieOut() {
    return description.path("pests").size() == 1 ? "the pest dies out" : "the pests die out";
  }
}
