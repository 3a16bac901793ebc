package dev.strobe.persistence.api;

import dev.strobe.messages.event.Submission;
import dev.strobe.persistence.access.HttpProblem;
import dev.strobe.persistence.store.OpenScenarios;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a request, and refuses a bad one by name. */
final class RequestInputs {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final Pattern KEY = Pattern.compile("[ -~]{1," + Submission.LONGEST_KEY + "}");

  private RequestInputs() {}

  /** The idempotency key, or a new one. */
  static String key(@Nullable String header) {
    if (header != null && !KEY.matcher(header).matches()) {
      throw HttpProblem.of(
              400,
              "Idempotency-Key is ASCII text within the limit of "
                  + Submission.LONGEST_KEY
                  + " characters.")
          .toException();
    }
    return header == null ? UUID.randomUUID().toString() : header;
  }

  static long number(String name, String text, long least) {
    if (!NUMBER.matcher(text).matches() || Long.parseLong(text) < least) {
      throw HttpProblem.of(400, name + " is a whole number, " + least + " or more.").toException();
    }
    return Long.parseLong(text);
  }

  static OpenScenarios.Span points(@Nullable String from, @Nullable String limit) {
    long first = from == null ? 0 : number("from", from, 0);
    return new OpenScenarios.Span(
        first, limit == null ? Long.MAX_VALUE : first + number("limit", limit, 0));
  }
}
