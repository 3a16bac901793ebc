package dev.strobe.engine.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Turns the text of a scenario or a model into nodes, and writes JSON. */
public final class Document {
  public static final String TABLE_TOO_LARGE =
      "a table has a limit of %s rows and %s cells. Remove unused columns, or split it over several scenarios."
          .formatted(
              Numbers.count(ScenarioLimits.TABLE_ROWS), Numbers.count(ScenarioLimits.TABLE_CELLS));

  private static final JsonFactory JSON = new JsonFactory();

  /** The end-of-file mark of DOS, a soft hyphen, marks of direction, and spaces without width. */
  private static final String UNSEEN =
      new String(new char[] {0x1a, 0xad, 0x200e, 0x200f, 0x202a, 0x202c, 0x200b, 0x2060, 0xfeff});

  private Document() {}

  /** Null, with a fault, when the text is neither JSON nor YAML. */
  public static @Nullable Node parse(String written, Faults faults) {
    if (exceeds(written, ScenarioLimits.DOCUMENT_BYTES)) {
      faults.add("", 0, tooLarge("The scenario"));
      return null;
    }
    Node root = compose(tidy(written), faults);
    // Before anything reads it, since only a table is cheap to read at this size.
    if (root != null && exceeds(written, ScenarioLimits.SCENARIO_BYTES) && !fits(root, written)) {
      faults.add("", 0, tooLarge("The scenario"));
      return null;
    }
    return root;
  }

  private static boolean fits(Node root, String written) {
    Field whole = new Field(root, "", new Faults());
    Field sweep = whole.get("sweep");
    Field model = whole.get("model");
    Node empty = new Node.Empty(0);
    Node rest =
        root.with("sweep", sweep.node().with("table", empty))
            .with("model", model.node().with("series", empty));
    boolean hasRoom =
        sweep.has("table")
            || (model.has("series") && !exceeds(written, ScenarioLimits.SERIES_BYTES));
    return hasRoom && !exceeds(toJson(rest::write), ScenarioLimits.SCENARIO_BYTES);
  }

  private static @Nullable Node compose(String text, Faults faults) {
    if (text.stripLeading().startsWith("{")) {
      try (JsonParser parser = JSON.createParser(text)) {
        parser.nextToken();
        Node root = json(parser, 0, new AtomicInteger());
        if (parser.nextToken() == null) {
          return root;
        }
      } catch (IOException notJson) {
        // JSON is YAML, save for tabs and escapes. The YAML reader accepts more, and explains
        // faults.
        return YamlComposer.compose(text.replace('\t', ' '), faults);
      }
    }
    return YamlComposer.compose(text, faults);
  }

  /** Whether a text takes more than so many bytes in UTF-8. */
  public static boolean exceeds(String text, int bytes) {
    return text.length() > bytes || text.getBytes(UTF_8).length > bytes;
  }

  public static String tooLarge(String what) {
    return "%s is larger than the limit of %d KiB, or %d KiB with measured series, or %d MiB with a sweep's table. Put long lists of values into sweep.table, or split them over several scenarios."
        .formatted(
            what,
            ScenarioLimits.SCENARIO_BYTES >> 10,
            ScenarioLimits.SERIES_BYTES >> 10,
            ScenarioLimits.DOCUMENT_BYTES >> 20);
  }

  /** Undoes what editors and PDFs do unseen: odd spaces and line ends, and look-alike letters. */
  public static String tidy(String text) {
    StringBuilder tidy = new StringBuilder(text.length());
    boolean ascii = true;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      ascii &= next < 0x80;
      if (next == '\r') {
        tidy.append(text.startsWith("\n", i + 1) ? "" : "\n");
      } else if (next == '\u00b5') {
        tidy.append('μ');
      } else if (Character.isSpaceChar(next)) {
        tidy.append(' ');
      } else if (UNSEEN.indexOf(next) < 0) {
        tidy.append(next);
      }
    }
    String plain = ascii ? tidy.toString() : Normalizer.normalize(tidy, Normalizer.Form.NFC);
    // A block copied from a Markdown page keeps its fences.
    return plain.contains("```") ? plain.replaceAll("(?m)^```\\w* *$", "") : plain;
  }

  private static Node json(JsonParser parser, int depth, AtomicInteger values) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (depth > ScenarioLimits.NESTING
        || token == null
        || values.incrementAndGet() > ScenarioLimits.VALUES) {
      throw new IOException("too deep, too long, or cut short");
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(json(parser, depth + 1, values));
      }
      return new Node.Sequence(line, items);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = tidy(parser.currentName()).strip();
        int keyLine = parser.currentTokenLocation().getLineNr();
        parser.nextToken();
        if (entries.put(key, json(parser, depth + 1, values).at(keyLine)) != null) {
          throw new IOException("a key stands twice");
        }
      }
      return new Node.Mapping(line, entries);
    }
    return token == JsonToken.VALUE_NULL
        ? new Node.Empty(line)
        : new Node.Scalar(line, tidy(parser.getText()));
  }

  /** Writes one JSON value. */
  public interface Content {
    void write(JsonGenerator json) throws IOException;
  }

  public static String toJson(Content content) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      content.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
