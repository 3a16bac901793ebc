package dev.strobe.engine.scenario.names;

import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.syntax.Parser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What looks like a name in the text of a scenario, found without parsing its formulas. */
final class WrittenWords {
  private WrittenWords() {}

  /** All that the scenario may be declaring. */
  static Set<String> inKeys(ModelSource source) {
    Set<String> names = new HashSet<>();
    Deque<Node> pending =
        new ArrayDeque<>(List.of(source.scenario().node(), source.model().node()));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Node.Mapping map) {
        map.entries().keySet().forEach(key -> names.addAll(Parser.words(key)));
        pending.addAll(map.entries().values());
      } else if (node instanceof Node.Sequence list) {
        list.items().stream().filter(Node.Mapping.class::isInstance).forEach(pending::add);
      } else if (node instanceof Node.Scalar text && text.text().strip().contains("\n")) {
        names.addAll(Parser.words(text.text().strip().lines().findFirst().orElse("")));
      }
    }
    return names;
  }

  /** Those in the formulas that the scenario's author wrote. */
  static Set<String> inFormulas(ModelSource source) {
    Set<String> words = new HashSet<>();
    for (String key :
        List.of("parameters", "initial", "functions", "definitions", "outputs", "history")) {
      words.addAll(ExpressionReader.words(source.section(key)));
    }
    List.of("criteria", "hypotheses", "analyses")
        .forEach(key -> addWords(source.section(key), words));
    if (!source.isCatalogue()) {
      addWords(source.model(), words);
    }
    return words;
  }

  private static void addWords(Field field, Set<String> words) {
    if (field.isList()) {
      field.items().forEach(item -> addWords(item, words));
    } else if (field.isMap()) {
      boolean hasTable = field.has("table") || field.has("draws");
      boolean ofNames = field.path().matches(".*\\.(equations|set|functions|definitions|outputs)");
      field
          .entries()
          .forEach(
              (key, value) -> {
                boolean ofTable = hasTable && Table.KEYS.contains(key);
                if (ofNames
                    || !(ofTable
                        || key.matches(
                            "name|title|source|says|meaning|table|draws|series|range"))) {
                  addWords(value, words);
                }
              });
    } else {
      words.addAll(ExpressionReader.words(field));
    }
  }
}
