package dev.strobe.engine.scenario.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A part of a YAML or JSON document. Scalars stay text: the reader knows what each should be. */
public sealed interface Node {
  Pattern JSON_LITERAL =
      Pattern.compile("true|false|-?(0|[1-9][0-9]{0,30})(\\.[0-9]{1,30})?([eE][+-]?[0-9]{1,3})?");

  /** For the value of a key, the line of the key. */
  int line();

  record Empty(int line) implements Node {}

  /**
   * A single value.
   *
   * @param firstLine where the text begins if it is a block that keeps its lines, and else 0
   */
  record Scalar(int line, String text, int firstLine) implements Node {
    public Scalar(int line, String text) {
      this(line, text, 0);
    }

    /** The line of the document for a place in the text that has so many lines before it. */
    public int lineOf(int linesBefore) {
      return firstLine == 0 ? line : firstLine + linesBefore;
    }

    public Scalar withText(String other) {
      return new Scalar(line, other, firstLine);
    }
  }

  record Sequence(int line, List<Node> items) implements Node {}

  record Mapping(int line, Map<String, Node> entries) implements Node {}

  /** The same content, said to stand on another line. */
  default Node at(int line) {
    if (this instanceof Scalar scalar) {
      return new Scalar(line, scalar.text(), scalar.firstLine());
    } else if (this instanceof Sequence sequence) {
      return new Sequence(line, sequence.items());
    }
    return this instanceof Mapping mapping ? new Mapping(line, mapping.entries()) : new Empty(line);
  }

  /** The same for all of its parts too. */
  default Node whollyAt(int line) {
    return this instanceof Scalar scalar
        ? new Scalar(line, scalar.text())
        : withParts(part -> part.whollyAt(line)).at(line);
  }

  /** A list with each item changed, or a map with each value; any other node is left alone. */
  default Node withParts(UnaryOperator<Node> change) {
    if (this instanceof Mapping mapping) {
      Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
      entries.replaceAll((key, value) -> change.apply(value));
      return new Mapping(line(), entries);
    }
    return this instanceof Sequence list
        ? new Sequence(line(), list.items().stream().map(change).toList())
        : this;
  }

  /** A mapping with one entry added or replaced; any other node is left alone. */
  default Node with(String key, Node value) {
    if (!(this instanceof Mapping mapping)) {
      return this;
    }
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    entries.put(key, value);
    return new Mapping(line(), entries);
  }

  /** A mapping without an entry; any other node is left alone. */
  default Node without(String key) {
    if (!(this instanceof Mapping mapping)) {
      return this;
    }
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    entries.remove(key);
    return new Mapping(line(), entries);
  }

  default void write(JsonGenerator json) throws IOException {
    if (this instanceof Scalar scalar) {
      if (JSON_LITERAL.matcher(scalar.text()).matches()) {
        json.writeRawValue(scalar.text());
      } else {
        json.writeString(scalar.text());
      }
    } else if (this instanceof Sequence sequence) {
      json.writeStartArray();
      for (Node item : sequence.items()) {
        item.write(json);
      }
      json.writeEndArray();
    } else if (this instanceof Mapping mapping) {
      json.writeStartObject();
      for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
        json.writeFieldName(entry.getKey());
        entry.getValue().write(json);
      }
      json.writeEndObject();
    } else {
      json.writeNull();
    }
  }
}
