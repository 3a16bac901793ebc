package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;

/** Writes and reads {@link ResultsEvent}, copying the bytes of each result as they are. */
final class ResultsJson {
  private static final JsonFactory JSON = new JsonFactory();

  private ResultsJson() {}

  static byte[] write(ResultsEvent event) {
    byte[] head =
        String.format(
                Locale.ROOT,
                "{\"version\":%d,\"scenario\":\"%s\",\"batch\":%d,\"first\":%d,\"failed\":%d,"
                    + "\"trajectoryRows\":%d,\"results\":[",
                event.version(),
                event.scenario(),
                event.batch(),
                event.first(),
                event.failed(),
                event.trajectoryRows())
            .getBytes(UTF_8);
    byte[] lines = event.lines();
    byte[] json = Arrays.copyOf(head, head.length + lines.length + 1);
    for (int i = 0; i < lines.length; i++) {
      json[head.length + i] = lines[i] == '\n' ? (byte) ',' : lines[i];
    }
    json[json.length - 2] = ']';
    json[json.length - 1] = '}';
    return json;
  }

  /** A {@link ResultsEvent}, or a {@link ResultPart}. */
  static PipelineEvent read(byte[] json) throws IOException {
    var lines = new ByteArrayOutputStream(json.length);
    var numbers = new HashMap<String, Long>();
    String scenario = "";
    int count = 0;
    try (JsonParser parser = JSON.createParser(json)) {
      parser.nextToken();
      for (String field; (field = parser.nextFieldName()) != null; ) {
        JsonToken value = parser.nextToken();
        if (field.equals("results") && value == JsonToken.START_ARRAY) {
          count += copyLines(parser, json, lines);
        } else if (field.equals("part")) {
          return EventCodec.JSON.readValue(json, ResultPart.class);
        } else if (field.equals("scenario") && value == JsonToken.VALUE_STRING) {
          scenario = parser.getText();
        } else if (value == JsonToken.VALUE_NUMBER_INT) {
          numbers.put(field, parser.getLongValue());
        } else {
          parser.skipChildren();
        }
      }
    }
    return new ResultsEvent(
        scenario,
        numbers.getOrDefault("batch", 0L),
        numbers.getOrDefault("first", -1L),
        count,
        Math.toIntExact(numbers.getOrDefault("failed", -1L)),
        numbers.getOrDefault("trajectoryRows", -1L),
        lines.toByteArray());
  }

  private static int copyLines(JsonParser parser, byte[] json, ByteArrayOutputStream lines)
      throws IOException {
    int count = 0;
    while (parser.nextToken() == JsonToken.START_OBJECT) {
      JsonLocation start = parser.currentTokenLocation();
      JsonLocation end = parser.skipChildren().currentTokenLocation();
      EventCodec.require(start.getLineNr() == end.getLineNr(), "a result spans several lines");
      int from = (int) start.getByteOffset();
      lines.write(json, from, (int) end.getByteOffset() + 1 - from);
      lines.write('\n');
      count++;
    }
    EventCodec.require(parser.currentToken() == JsonToken.END_ARRAY, "a result is not an object");
    return count;
  }
}
