package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The places of a scenario at which a table may stand.
 *
 * @param change gives what is to replace a map, which may have a table under the key
 */
record TablePlaces(BiFunction<Field, String, Node> change) {

  /** The scenario with the change made at each place. */
  Node in(Field root) {
    Field model = root.get("model");
    Node changed = at(model, model.node(), "pulses", this::atTable);
    changed = at(model, changed, "series", this::atTable);
    Node result = root.has("model") ? root.node().with("model", changed) : root.node();
    result = at(root, result, "sweep", this::atTable);
    return at(root, result, "analyses", this::inAnalyses);
  }

  /** Changes the value under a key of the parent, or each item if it is a list. */
  private static Node at(Field parent, Node soFar, String key, Function<Field, Node> each) {
    Field value = parent.get(key);
    if (value.isList()) {
      return soFar.with(
          key, new Node.Sequence(value.line(), value.items().stream().map(each).toList()));
    }
    return value.isPresent() ? soFar.with(key, each.apply(value)) : soFar;
  }

  private Node atTable(Field owner) {
    return change.apply(owner, "table");
  }

  private Node inAnalyses(Field analyses) {
    Node result = analyses.node();
    for (String name : analyses.isMap() ? analyses.entries().keySet() : Set.<String>of()) {
      // The options of these are named after species, one of which may be called table.
      if (!name.matches("injury|basins")) {
        result =
            result.with(
                name, change.apply(analyses.get(name), name.equals("risk") ? "draws" : "table"));
      }
    }
    return result;
  }
}
