package dev.strobe.engine.scenario.catalogue;

import dev.strobe.engine.scenario.ScenarioLimits;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Repeats parts of a model over an index, before anything is parsed. With {@code i} running to 2:
 *
 * <ul>
 *   <li>an entry whose key holds {@code [i]}, and a list item that does, stand once for each value;
 *   <li>{@code sum[i](y[i])} becomes {@code (y1 + y2)};
 *   <li>{@code each[i](y[i])} becomes {@code y1, y2}.
 * </ul>
 */
final class Indices {
  private static final int MAX_CHARACTERS = 4_000_000;
  private static final Pattern LOOP = Pattern.compile("\\b(sum|each)\\[(\\w+)]\\(");

  private final Map<String, Integer> ends = new LinkedHashMap<>();
  private long characters;

  /** Reads a model's {@code indices}, whose ends are its {@code sizes} or those given instead. */
  Indices(Field model, Field given) {
    Map<String, Field> sizes = model.get("sizes").entries();
    Map<String, List<String>> indicesOf = new LinkedHashMap<>();
    for (Map.Entry<String, Field> index : model.get("indices").entries().entrySet()) {
      String size = index.getValue().choice("one of the sizes", sizes.keySet());
      if (size != null) {
        indicesOf.computeIfAbsent(size, key -> new ArrayList<>()).add(index.getKey());
        ends.put(index.getKey(), 1);
      }
    }
    Field equations = model.get("equations");
    Set<String> species = equations.isMap() ? equations.entries().keySet() : Set.of();
    indicesOf.forEach(
        (size, indices) ->
            readSize(
                given.has(size) ? given.get(size) : model.get("sizes").get(size),
                indices,
                species));
  }

  /** Sets the end of some indices. A refusal names the largest size that this model allows. */
  private void readSize(Field size, List<String> indices, Set<String> species) {
    int most = ScenarioLimits.SPECIES;
    while (most > 0 && count(species, indices, most) > ScenarioLimits.SPECIES) {
      most--;
    }
    // Where no size would do, the fault is that of the equations.
    boolean boundBySpecies = 0 < most && most < ScenarioLimits.SPECIES;
    int end = (int) size.whole(1, boundBySpecies ? Integer.MAX_VALUE : ScenarioLimits.SPECIES, 1);
    if (boundBySpecies && end > most) {
      size.fault(
          "%d makes %s species, which is above the limit of %d. Lower it to %d at most."
              .formatted(
                  end, Numbers.count(count(species, indices, end)), ScenarioLimits.SPECIES, most));
      size.faults().throwIfAny();
    }
    indices.forEach(index -> ends.put(index, end));
  }

  /** How many entries these keys stand for, if some indices run to this end. */
  private double count(Set<String> keys, List<String> indices, int end) {
    double count = 0;
    for (String key : keys) {
      double copies = 1;
      for (Map.Entry<String, Integer> index : ends.entrySet()) {
        if (key.contains("[" + index.getKey() + "]")) {
          copies *= indices.contains(index.getKey()) ? end : index.getValue();
        }
      }
      count += copies;
    }
    return count;
  }

  Field expand(Field field) {
    if (ends.isEmpty()) {
      return field;
    }
    Node expanded = expand(field.node(), field);
    if (characters > MAX_CHARACTERS) {
      field.fault(
          "repeated over its indices, it passes the limit of "
              + Numbers.count(MAX_CHARACTERS)
              + " characters. Lower the sizes.");
      field.faults().throwIfAny();
    }
    return field.holding(expanded);
  }

  private Node expand(Node node, Field owner) {
    if (!fits(1)) {
      return node;
    } else if (node instanceof Node.Scalar scalar) {
      return scalar.withText(loops(scalar.text()));
    } else if (node instanceof Node.Sequence list) {
      List<Node> items = new ArrayList<>();
      list.items().forEach(item -> addItem(item, items, owner));
      return new Node.Sequence(list.line(), items);
    } else if (node instanceof Node.Mapping map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.entries().forEach((key, value) -> addEntry(loops(key), value, entries, owner));
      return new Node.Mapping(map.line(), entries);
    }
    return node;
  }

  private void addItem(Node item, List<Node> items, Field owner) {
    String index = freeIndex(loops(item instanceof Node.Scalar one ? one.text() : label(item)));
    if (index == null) {
      items.add(expand(item, owner));
      return;
    }
    for (int value = 1; value <= ends.getOrDefault(index, 0) && fits(1); value++) {
      addItem(filled(item, filling(index, value)), items, owner);
    }
  }

  /** A map in a list, such as a pulse, repeats when its first value holds an index. */
  private static String label(Node item) {
    return item instanceof Node.Mapping map
            && !map.entries().isEmpty()
            && map.entries().values().iterator().next() instanceof Node.Scalar first
        ? first.text()
        : "";
  }

  private void addEntry(String key, Node content, Map<String, Node> entries, Field owner) {
    String index = freeIndex(key);
    if (index == null) {
      if (entries.put(key, expand(content, owner)) != null) {
        owner.holding(content).fault(key + " is given twice, once through an index. Keep one.");
      }
      return;
    }
    for (int value = 1; value <= ends.getOrDefault(index, 0) && fits(1); value++) {
      UnaryOperator<String> filling = filling(index, value);
      addEntry(filling.apply(key), filled(content, filling), entries, owner);
    }
  }

  private @Nullable String freeIndex(String text) {
    return ends.keySet().stream()
        .filter(i -> text.contains("[" + i + "]"))
        .findFirst()
        .orElse(null);
  }

  /** Loops are written out first, so that one over the same index keeps its own variable. */
  private UnaryOperator<String> filling(String index, int value) {
    return text -> loops(text).replace("[" + index + "]", Integer.toString(value));
  }

  private Node filled(Node node, UnaryOperator<String> filling) {
    if (!fits(1)) {
      return node;
    } else if (node instanceof Node.Scalar scalar) {
      return scalar.withText(filling.apply(scalar.text()));
    } else if (node instanceof Node.Mapping map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.entries()
          .forEach((key, value) -> entries.put(filling.apply(key), filled(value, filling)));
      return new Node.Mapping(map.line(), entries);
    }
    return node.withParts(item -> filled(item, filling));
  }

  /** Writes out every sum and each, from the last to the first, so inner ones go before outer. */
  private String loops(String written) {
    List<Integer> starts = LOOP.matcher(written).results().map(found -> found.start()).toList();
    String text = written;
    for (int i = starts.size() - 1; fits(text.length()) && i >= 0; i--) {
      Matcher loop = LOOP.matcher(text);
      int close = loop.find(starts.get(i)) ? closing(text, loop.end()) : -1;
      if (close < 0 || !ends.containsKey(loop.group(2))) {
        continue;
      }
      String body = text.substring(loop.end(), close);
      StringJoiner parts =
          loop.group(1).equals("sum") ? new StringJoiner(" + ", "(", ")") : new StringJoiner(", ");
      int end = ends.getOrDefault(loop.group(2), 0);
      for (int value = 1; value <= end && parts.length() < MAX_CHARACTERS; value++) {
        parts.add(body.replace("[" + loop.group(2) + "]", Integer.toString(value)));
      }
      text = text.substring(0, loop.start()) + parts + text.substring(close + 1);
    }
    return text;
  }

  private static int closing(String text, int from) {
    int open = 1;
    for (int i = from; i < text.length(); i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (open == 0) {
        return i;
      }
    }
    return -1;
  }

  private boolean fits(int more) {
    characters += more;
    return characters <= MAX_CHARACTERS;
  }
}
