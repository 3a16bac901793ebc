package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Events as bytes: JSON objects with a {@code version}. Readers pass over fields they do not know.
 * Packed output is the exception: it is binary, and its first byte is its version.
 */
public final class EventCodec {
  /** The newest version. Events that other programs read keep the oldest that describes them. */
  static final int VERSION = 3;

  /** What an event holds at most, unless a single item is larger. */
  private static final int PORTION_BYTES = 512 << 10;

  private static final Pattern ID = Pattern.compile("[0-9a-f]{20}");

  static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private EventCodec() {}

  public static byte[] write(PipelineEvent event) {
    if (event instanceof ResultsEvent results) {
      return ResultsJson.write(results);
    }
    try {
      if (event instanceof PackedResults packed) {
        return PackedCodec.write(packed);
      }
      if (event instanceof PackedChunks packed) {
        return PackedCodec.write(packed);
      }
      byte[] opening = ("{\"version\":" + event.version() + ",").getBytes(UTF_8);
      byte[] fields = JSON.writeValueAsBytes(event);
      return ByteBuffer.allocate(opening.length + fields.length - 1)
          .put(opening)
          .put(fields, 1, fields.length - 1)
          .array();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a record's value. Headers play no part, so a dead letter can be sent again without them.
   * Output that is asked for as packed and came as JSON is packed here.
   *
   * @throws UnreadableException if it is not such an event, of a known version
   */
  public static <E extends PipelineEvent> E read(byte @Nullable [] value, Class<E> kind) {
    if (value == null) {
      throw new UnreadableException("the record has no value");
    }
    try {
      if (ReceivedResults.class.isAssignableFrom(kind)) {
        return as(kind, receivedResults(value));
      }
      if (kind == PackedChunks.class) {
        return kind.cast(
            PackedCodec.isPacked(value)
                ? PackedCodec.chunks(value)
                : read(value, ChunksEvent.class).pack());
      }
      requireVersion(value);
      return kind == ResultsEvent.class
          ? as(kind, ResultsJson.read(value))
          : JSON.readValue(value, kind);
    } catch (JacksonException e) {
      throw e.getCause() instanceof UnreadableException cause
          ? cause
          : new UnreadableException("not the JSON of this event: " + e.getOriginalMessage(), e);
    } catch (BufferUnderflowException e) {
      throw new UnreadableException("the packed output is cut short", e);
    } catch (IOException | ArithmeticException | IndexOutOfBoundsException e) {
      throw new UnreadableException("not the JSON of this event: " + e.getMessage(), e);
    }
  }

  private static PipelineEvent receivedResults(byte[] value) throws IOException {
    if (PackedCodec.isPacked(value)) {
      return PackedCodec.results(value);
    }
    requireVersion(value);
    PipelineEvent event = ResultsJson.read(value);
    return event instanceof ResultsEvent results ? results.pack() : event;
  }

  private static <E> E as(Class<E> kind, PipelineEvent event) {
    require(kind.isInstance(event), "it is another kind of event");
    return kind.cast(event);
  }

  private static void requireVersion(byte[] value) throws IOException {
    try (JsonParser parser = JSON.createParser(value)) {
      require(parser.nextToken() == JsonToken.START_OBJECT, "not a JSON object");
      for (String field; (field = parser.nextFieldName()) != null; parser.skipChildren()) {
        parser.nextToken();
        if (field.equals("version")) {
          int version = parser.getIntValue();
          require(
              1 <= version && version <= VERSION,
              "it has version " + version + ", and this release reads 1 to " + VERSION);
          return;
        }
      }
    }
    throw new UnreadableException("version is missing");
  }

  /** Whether this has the form of a scenario's id. */
  public static boolean isId(@Nullable String text) {
    return text != null && ID.matcher(text).matches();
  }

  static void requireId(@Nullable String scenario) {
    require(isId(scenario), "scenario is not an id");
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new UnreadableException(otherwise);
    }
  }

  static int size(String text) {
    return text.getBytes(UTF_8).length;
  }

  /** Cuts a list into runs that each fit an event. */
  static <T> List<List<T>> portions(List<T> items, ToIntFunction<T> size) {
    var portions = new ArrayList<List<T>>();
    int start = 0;
    int bytes = 0;
    for (int i = 0; i < items.size(); i++) {
      int more = size.applyAsInt(items.get(i));
      if (i > start && bytes + more > PORTION_BYTES) {
        portions.add(items.subList(start, i));
        start = i;
        bytes = 0;
      }
      bytes += more;
    }
    if (start < items.size()) {
      portions.add(items.subList(start, items.size()));
    }
    return portions;
  }
}
