package dev.strobe.engine.scenario.read;

import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.names.Declarations;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies changes of the form {@code PATH=VALUE} to a scenario's document before it is read, so
 * that a changed value is checked like a written one.
 *
 * <p>What the n-th override brings in is said to stand on line -n. A fault found later thus points
 * to the override, and not to the file.
 */
record Overrides(String path, int line, Faults faults) {

  /** Null, with faults, if an override cannot be applied. */
  static @Nullable Node apply(
      Node document, List<String> overrides, List<String> sections, Faults faults) {
    if (!(document instanceof Node.Mapping)) {
      return document;
    }
    int before = faults.count();
    Node changed = document;
    for (int i = 0; i < overrides.size(); i++) {
      String[] sides = Document.tidy(overrides.get(i)).split("=", 2);
      changed =
          new Overrides(sides[0].strip(), -1 - i, faults)
              .apply(changed, sides.length == 2 ? sides[1].strip() : "", sections);
    }
    return faults.count() == before ? changed : null;
  }

  /** Refuses an override that a sweep or another section would hide. */
  static void checkEffect(Field root, Set<String> swept) {
    for (String section : List.of("parameters", "initial")) {
      Field given = root.get(section);
      for (Field values : List.of(given, root.get("model").get(section))) {
        Map<String, Field> entries = values.isMap() ? values.entries() : Map.of();
        entries.forEach(
            (name, value) -> {
              String axis = section.equals("initial") ? Declarations.START + name : name;
              if (value.line() < 0 && swept.contains(axis)) {
                value.fault(
                    "%s is swept, so this would change nothing. Change the sweep, or take %s out of it, as with sweep.%s=null."
                        .formatted(axis, axis, axis));
              } else if (value.line() < 0 && !values.path().equals(section) && given.has(name)) {
                value.fault(
                    "this is only a default, which %s.%s replaces. Set that instead."
                        .formatted(section, name));
              }
            });
      }
    }
  }

  private Node apply(Node document, String text, List<String> sections) {
    List<String> steps = List.of(path.replaceAll("\\[([0-9]+)]", ".$1").split("\\.", -1));
    if (steps.contains("") || text.isEmpty() || steps.size() > ScenarioLimits.NESTING) {
      return refuse(document, "write a path, an equals sign and a value, as in parameters.mu=2.");
    }
    if (steps.size() == 1 && !sections.contains(path)) {
      return refuse(
          document,
          "%s is not a section of a scenario. For a parameter write parameters.%s, and for a start initial.%s."
              .formatted(path, path, path));
    }
    faults.withdrawWarnings(path);
    Node value = value(text);
    return value == null ? document : put(document, "", steps, value);
  }

  /** Only brackets and quotes make YAML of it, so that a title keeps its colon or its #. */
  private @Nullable Node value(String text) {
    if (text.equals("null")) {
      return new Node.Empty(line);
    }
    if ("[{\"'".indexOf(text.charAt(0)) < 0) {
      return new Node.Scalar(line, text);
    }
    Faults syntax = new Faults();
    Node value = Document.parse(text, syntax);
    syntax.list().forEach(fault -> faults.add("", line, fault.toString()));
    syntax.spellingWarnings().forEach(each -> faults.warnOfSpelling(path, line, each.message()));
    return value == null ? null : value.whollyAt(line);
  }

  /** The node, which stands at {@code place}, with the value put at the end of the steps. */
  private Node put(Node node, String place, List<String> steps, Node value) {
    if (steps.isEmpty()) {
      return value;
    }
    if (node instanceof Node.Scalar) {
      return refuse(
          node,
          "%s is a single value, and has no part %s. Set %s as a whole."
              .formatted(place, steps.get(0), place));
    }
    if (node instanceof Node.Sequence list) {
      return putInList(list, place, steps, value);
    }
    return putInMap(
        node instanceof Node.Mapping map ? map : new Node.Mapping(line, Map.of()),
        place,
        steps,
        value);
  }

  private Node putInMap(Node.Mapping map, String place, List<String> steps, Node value) {
    int length = keyLength(map, place, steps);
    String key = String.join(".", steps.subList(0, length));
    List<String> rest = steps.subList(length, steps.size());
    Map<String, Node> entries = new LinkedHashMap<>(map.entries());
    if (value instanceof Node.Empty && !entries.containsKey(key)) {
      return refuse(map, "the scenario has no " + Field.join(place, key) + " to remove.");
    }
    if (value instanceof Node.Empty && rest.isEmpty()) {
      entries.remove(key);
    } else {
      Node old = entries.getOrDefault(key, new Node.Empty(line));
      entries.put(key, put(old, Field.join(place, key), rest, value));
    }
    return new Node.Mapping(map.line(), entries);
  }

  /** How many steps make up the next key, which may hold dots: initial.x in a sweep does. */
  private static int keyLength(Node.Mapping map, String place, List<String> steps) {
    for (int length = steps.size(); length > 0; length--) {
      if (map.entries().containsKey(String.join(".", steps.subList(0, length)))) {
        return length;
      }
    }
    boolean isSection = place.isEmpty() || place.equals("model");
    return !isSection && steps.size() > 1 && steps.get(0).equals("initial") ? 2 : 1;
  }

  private Node putInList(Node.Sequence list, String place, List<String> steps, Node value) {
    String step = steps.get(0);
    List<Node> items = new ArrayList<>(list.items());
    int index =
        step.matches("[0-9]{1,9}")
            ? Integer.parseInt(step)
            : items.stream().map(Overrides::name).toList().indexOf(step);
    if (index < 0 || index >= items.size()) {
      return refuse(
          list,
          "%s is a list of %d, with no item %s. Give an item's number, counted from 0, or a pulse's name. Or set %s as a whole."
              .formatted(place, items.size(), step, place));
    }
    if (value instanceof Node.Empty && steps.size() == 1) {
      items.remove(index);
    } else {
      List<String> rest = steps.subList(1, steps.size());
      items.set(index, put(items.get(index), place + "[" + index + "]", rest, value));
    }
    return new Node.Sequence(list.line(), items);
  }

  private static String name(Node item) {
    return item instanceof Node.Mapping map && map.entries().get("name") instanceof Node.Scalar name
        ? name.text().strip()
        : "";
  }

  private Node refuse(Node unchanged, String message) {
    faults.add("", line, message);
    return unchanged;
  }
}
