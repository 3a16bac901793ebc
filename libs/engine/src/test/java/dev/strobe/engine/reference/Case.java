package dev.strobe.engine.reference;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** An entry of a file under {@code cases/}: a scenario, and what is known of its outcome. */
record Case(String name, JsonNode scenario, List<JsonNode> expected) {
  static List<Case> in(String group) throws IOException {
    try (InputStream file = Case.class.getResourceAsStream("/cases/" + group + ".yaml")) {
      Object entries = new Load(LoadSettings.builder().build()).loadFromInputStream(file);
      return Output.JSON.<JsonNode>valueToTree(entries).valueStream().map(Case::of).toList();
    }
  }

  private static Case of(JsonNode entry) {
    return new Case(
        entry.required("name").asText(),
        entry.path("scenario"),
        entry.required("expect").valueStream().toList());
  }

  /** The expected items that have a key. */
  List<JsonNode> having(String key) {
    return expected.stream().filter(item -> item.has(key)).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
