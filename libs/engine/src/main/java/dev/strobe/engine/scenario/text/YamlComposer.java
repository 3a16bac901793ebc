package dev.strobe.engine.scenario.text;

import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds nodes from YAML events. It works below the library's own composer so that the limits hold
 * before anything recurses, and so that no scalar is given a type.
 */
final class YamlComposer {
  private final Iterator<Event> events;
  private final Faults faults;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int aliases;
  private final long mostCharacters;
  private long size;
  private int values;
  private int deepest;

  private record Anchored(Node node, long size, int height) {}

  private record Entry(int line, String key, Node value) {}

  private YamlComposer(String text, Faults faults) {
    // One buffer for the whole text: a refill in the middle of a surrogate pair has been a bug.
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 16)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.faults = faults;
    mostCharacters = text.length() + 2L * ScenarioLimits.SCENARIO_BYTES;
  }

  static @Nullable Node compose(String text, Faults faults) {
    try {
      return new YamlComposer(text, faults).document();
    } catch (InvalidScenarioException refusal) {
      refusal.faults().forEach(fault -> faults.add(fault.path(), fault.line(), fault.message()));
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
      // A row that is taken for a key is found out only on a later line.
      boolean late = String.valueOf(e.getContext()).contains("simple key");
      int row = late ? e.getContextMark().map(Mark::getLine).orElse(-1) + 1 : line;
      LooseRows.cure(text, row)
          .ifPresentOrElse(
              cure -> faults.add("", row, cure), () -> faults.add("", line, explain(e, text)));
    } catch (ReaderException e) {
      int line = text.substring(0, Math.min(e.getPosition(), text.length())).split("\n", -1).length;
      faults.add("", line, "The file holds a control character. Save it as plain text in UTF-8.");
    } catch (YamlEngineException | IllegalArgumentException e) {
      faults.add("", 0, "This is not valid YAML or JSON: " + e.getMessage());
    }
    return null;
  }

  private static String explain(MarkedYamlEngineException e, String text) {
    int at = e.getProblemMark().map(mark -> text.offsetByCodePoints(0, mark.getIndex())).orElse(0);
    String before = text.substring(text.lastIndexOf('\n', at - 1) + 1, at);
    if (text.startsWith("- ", at) && before.stripTrailing().endsWith(":")) {
      return "YAML takes a minus with a space after it for the start of a list. Remove the space,"
          + " as in y: -d*y. Each item of a list needs a line of its own.";
    }
    String problem = e.getProblem();
    String context = Objects.requireNonNullElse(e.getContext(), "");
    int start = e.getContextMark().map(Mark::getLine).orElse(0) + 1;
    String cure;
    if (problem.contains("TAB") || problem.contains("\\t")) {
      cure = "Indent with spaces, not tabs.";
    } else if (context.contains("flow")) {
      cure = "Check the commas and the closing bracket of what opens on line " + start + ".";
    } else if (context.contains("quoted")) {
      cure = "Check the quotation that opens on line " + start + ".";
    } else if (context.contains("simple key")) {
      cure = "Line " + start + " needs a colon and a space after its key.";
    } else {
      cure = "Check the indentation, put a space after each key's colon, and quote other colons.";
    }
    int column = e.getProblemMark().map(Mark::getColumn).orElse(0) + 1;
    return "This is not valid YAML or JSON at column " + column + ": " + problem + ". " + cure;
  }

  private Node document() {
    Node root = new Node.Empty(1);
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        Node next = node(start, "", 0);
        if (root instanceof Node.Empty) {
          root = next;
        } else if (!(next instanceof Node.Empty)) {
          throw refusal("", start, "A second document starts here. Keep one scenario in a file.");
        }
      }
    }
    return root;
  }

  private Node node(Event event, String path, int depth) {
    if (event instanceof AliasEvent alias) {
      return alias(alias, path, depth);
    }
    long sizeBefore = size;
    int deepestBefore = deepest;
    deepest = 0;
    grow(event, path, event instanceof ScalarEvent s ? s.getValue().length() + 1 : 1, depth);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      boolean empty = scalar.isPlain() && scalar.getValue().matches("|~|null");
      int firstLine = scalar.getScalarStyle() == ScalarStyle.LITERAL ? line(event) + 1 : 0;
      node =
          empty
              ? new Node.Empty(line(event))
              : new Node.Scalar(line(event), scalar.getValue(), firstLine);
    } else if (event instanceof SequenceStartEvent start) {
      node = sequence(start, path, depth);
    } else {
      node = mapping((CollectionStartEvent) event, path, depth);
    }
    Anchored anchored = new Anchored(node, size - sizeBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node alias(AliasEvent alias, String path, int depth) {
    String name = alias.getAlias().getValue();
    Anchored target = anchors.get(name);
    if (target == null) {
      throw refusal(
          path, alias, "*" + name + " is a YAML alias, but no &" + name + " precedes it.");
    }
    if (++aliases > ScenarioLimits.ALIASES) {
      throw refusal(
          path,
          alias,
          "there are more YAML aliases than the limit of " + ScenarioLimits.ALIASES + ".");
    }
    grow(alias, path, target.size(), depth + target.height());
    return target.node().at(line(alias));
  }

  private void grow(Event event, String path, long characters, int depth) {
    size += characters;
    deepest = Math.max(deepest, depth);
    if (depth > ScenarioLimits.NESTING) {
      throw refusal(
          path,
          event,
          "the document is nested deeper than the limit of " + ScenarioLimits.NESTING + ".");
    }
    if (++values > ScenarioLimits.VALUES) {
      throw refusal(path, event, Document.TABLE_TOO_LARGE);
    }
    if (size > mostCharacters) {
      throw refusal(path, event, Document.tooLarge("with its aliases written out, the scenario"));
    }
  }

  private Node sequence(SequenceStartEvent start, String path, int depth) {
    List<Node> items = new ArrayList<>();
    DecimalCommas commas = new DecimalCommas();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      commas.add(next);
      Node item = node(next, path + "[" + items.size() + "]", depth + 1);
      int last = items.size() - 1;
      if (start.isFlow()
          && last >= 0
          && items.get(last) instanceof Node.Scalar head
          && item instanceof Node.Scalar tail
          && isCutAtComma(head.text())) {
        items.set(last, new Node.Scalar(head.line(), head.text() + ", " + tail.text()));
      } else {
        items.add(item);
      }
    }
    commas.warning().ifPresent(message -> faults.warnOfSpelling(path, line(start), message));
    return new Node.Sequence(line(start), items);
  }

  private Node mapping(CollectionStartEvent start, String path, int depth) {
    List<Entry> entries = new ArrayList<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      if (!(next instanceof ScalarEvent scalar)) {
        throw refusal(path, next, "a key must be a name. Check the brackets here.");
      }
      String key = scalar.getValue().strip();
      grow(next, path, key.length(), depth);
      Node value = node(events.next(), Field.join(path, key), depth + 1);
      Entry entry = new Entry(line(next), key, value.at(line(next)));
      int last = entries.size() - 1;
      Entry mended = start.isFlow() && last >= 0 ? rejoined(entries.get(last), entry) : null;
      if (mended == null) {
        entries.add(entry);
      } else {
        entries.set(last, mended);
      }
    }
    return new Node.Mapping(line(start), merged(entries, path));
  }

  /**
   * Between braces YAML cuts {@code min(a, b)} and {@code 0,5} at the comma. The pieces can mean
   * nothing else, so they are put together again, to be read or refused as they were written.
   */
  private static @Nullable Entry rejoined(Entry head, Entry tail) {
    if (head.value() instanceof Node.Empty && isCutAtComma(head.key())) {
      return new Entry(head.line(), head.key() + ", " + tail.key(), tail.value());
    }
    if (head.value() instanceof Node.Scalar value
        && tail.value() instanceof Node.Empty
        && (isCutAtComma(value.text()) || tail.key().matches("[0-9].*"))) {
      return new Entry(
          head.line(), head.key(), new Node.Scalar(head.line(), value.text() + ", " + tail.key()));
    }
    return null;
  }

  private static boolean isCutAtComma(String text) {
    return text.length() < 4096 && text.replace("(", "").length() < text.replace(")", "").length();
  }

  private Map<String, Node> merged(List<Entry> entries, String path) {
    Map<String, Node> merged = new LinkedHashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Entry entry : entries) {
      Integer earlier = lines.putIfAbsent(entry.key(), entry.line());
      if (earlier != null) {
        String message = "it is already given on line " + earlier + ". Keep one of the two.";
        faults.add(Field.join(path, entry.key()), entry.line(), message);
      } else if (entry.key().equals("<<") && entry.value() instanceof Node.Mapping inherited) {
        inherited.entries().forEach(merged::putIfAbsent);
      } else {
        merged.put(entry.key(), entry.value());
      }
    }
    return merged;
  }

  private static int line(Event event) {
    return event.getStartMark().map(Mark::getLine).orElse(-1) + 1;
  }

  private static InvalidScenarioException refusal(String path, Event event, String message) {
    return new InvalidScenarioException(List.of(new Fault(path, line(event), message)));
  }
}
