package dev.strobe.persistence.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.TokenFilter;
import dev.strobe.persistence.access.HttpProblem;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps some fields of a result. Paths are matched as dotted text, so they also reach a name with a
 * dot in it, such as {@code parameters.initial.x}. A path through a list applies to each element.
 */
final class FieldProjection extends TokenFilter {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();
  private static final int MOST_FIELDS = 100;

  private final List<String> paths;
  private final Map<String, Optional<TokenFilter>> decided = new HashMap<>();

  private FieldProjection(List<String> paths) {
    this.paths = paths;
  }

  static FieldProjection parse(String fields) {
    List<String> paths = List.of(("point," + fields).split(",", -1));
    if (paths.contains("") || paths.size() - 1 > MOST_FIELDS) {
      throw HttpProblem.of(
              400,
              "fields is a list such as parameters,stability.pestFree, within the limit of "
                  + MOST_FIELDS
                  + ".")
          .toException();
    }
    return new FieldProjection(paths);
  }

  @Override
  public @Nullable TokenFilter includeProperty(String name) {
    return decided.computeIfAbsent(name, this::decide).orElse(null);
  }

  private Optional<TokenFilter> decide(String name) {
    if (paths.contains(name)) {
      return Optional.of(INCLUDE_ALL);
    }
    List<String> below =
        paths.stream()
            .filter(path -> path.startsWith(name + "."))
            .map(path -> path.substring(name.length() + 1))
            .toList();
    return below.isEmpty() ? Optional.empty() : Optional.of(new FieldProjection(below));
  }

  @Override
  protected boolean _includeScalar() {
    return false;
  }

  void write(byte[] lines, int start, int length, OutputStream out) throws IOException {
    try (JsonParser parser =
            new FilteringParserDelegate(
                JSON.createParser(lines, start, length),
                this,
                Inclusion.INCLUDE_ALL_AND_PATH,
                true);
        JsonGenerator generator = JSON.createGenerator(out)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token.isNumeric()) {
          // As text, so that it keeps its digits.
          generator.writeNumber(parser.getText());
        } else {
          generator.copyCurrentEvent(parser);
        }
      }
    }
  }
}
