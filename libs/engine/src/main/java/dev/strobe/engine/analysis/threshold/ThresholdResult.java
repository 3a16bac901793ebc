package dev.strobe.engine.analysis.threshold;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strobe.engine.dynamics.SecondOpinion;
import dev.strobe.engine.result.AnalysisResult;
import dev.strobe.engine.result.ResultJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the pest-free orbit and each criterion turn.
 *
 * @param conditions by a criterion's name, or {@code pest-free}
 * @param contradicted the criteria that the dynamics refute within their windows
 * @param errors how far each value may be off, unless all are right to six digits and nothing is
 *     random
 */
public record ThresholdResult(
    Map<String, SignChanges.Found> conditions,
    @Override List<SecondOpinion> checked,
    List<String> contradicted,
    Map<String, double[]> errors)
    implements AnalysisResult {
  /** In results, each condition's values stand under its own name, beside these fields. */
  private record Shared(
      Map<String, double[][]> windows,
      List<SecondOpinion> checked,
      List<String> contradicted,
      Map<String, double[][]> undecided,
      Map<String, double[]> errors) {}

  /** A value at which a condition turns, counted from the lowest; NaN if that is not known. */
  double turn(String condition, int index) {
    SignChanges.Found found = conditions.get(condition);
    if (found == null || index >= found.values().length) {
      return Double.NaN;
    }
    return found.values()[index];
  }

  @JsonValue
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    Map<String, double[][]> windows = new LinkedHashMap<>();
    Map<String, double[][]> undecided = new LinkedHashMap<>();
    conditions.forEach(
        (name, found) -> {
          fields.put(name, found.values());
          windows.put(name, found.windows());
          if (found.unknown().length > 0) {
            undecided.put(name, found.unknown());
          }
        });
    fields.put("windows", windows);
    // A criterion of the same name keeps the field.
    fields.putIfAbsent("checked", checked);
    fields.putIfAbsent("contradicted", contradicted);
    if (!errors.isEmpty()) {
      fields.putIfAbsent("errors", errors);
    }
    if (!undecided.isEmpty()) {
      fields.put("undecided", undecided);
    }
    return fields;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static ThresholdResult of(ObjectNode fields) {
    ObjectNode others = fields.deepCopy();
    fields.path("windows").fieldNames().forEachRemaining(others::remove);
    Shared shared = ResultJson.read(others, Shared.class);
    Map<String, SignChanges.Found> conditions = new LinkedHashMap<>();
    shared.windows.forEach(
        (name, windows) ->
            conditions.put(
                name,
                new SignChanges.Found(
                    fields.path(name).valueStream().mapToDouble(JsonNode::asDouble).toArray(),
                    shared.errors.getOrDefault(name, new double[0]),
                    windows,
                    shared.undecided.getOrDefault(name, new double[0][]))));
    return new ThresholdResult(conditions, shared.checked, shared.contradicted, shared.errors);
  }
}
