package dev.strobe.persistence.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strobe.persistence.access.HttpProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Thins a sweep: by the points' numbers, or along each axis of its grid. */
final class Stride {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Stride() {}

  static LongPredicate parse(String text, Supplier<String> description) {
    long[] strides =
        Stream.of(text.split(",", -1))
            .mapToLong(part -> RequestInputs.number("stride", part, 1))
            .toArray();
    if (strides.length == 1) {
      return point -> point % strides[0] == 0;
    }
    long[] counts = counts(description.get());
    if (counts.length != strides.length) {
      throw HttpProblem.of(
              400,
              "stride is one number, or one for each axis of a grid, of which this sweep has "
                  + counts.length
                  + ".")
          .toException();
    }
    return point -> {
      long rest = point;
      for (int axis = counts.length - 1; axis >= 0; axis--) {
        if (rest % counts[axis] % strides[axis] != 0) {
          return false;
        }
        rest /= counts[axis];
      }
      return true;
    };
  }

  private static long[] counts(String description) {
    try {
      JsonNode scenario = JSON.readTree(description);
      return scenario.path("grid").asBoolean()
          ? scenario
              .path("axes")
              .valueStream()
              .mapToLong(axis -> axis.path("count").asLong())
              .toArray()
          : new long[0];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
