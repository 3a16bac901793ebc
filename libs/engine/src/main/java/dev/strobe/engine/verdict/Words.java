package dev.strobe.engine.verdict;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as they stand in a sentence. */
final class Words {
  private static final MathContext DIGITS = new MathContext(6);

  private Words() {}

  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "not finite";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    double size = Math.abs(value);
    if (size == 0 || (size >= 1e-4 && size < 1e9)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A result holds null for a number that is not finite, which must never be read as 0. */
  static String number(JsonNode value) {
    return value.isNumber() ? number(value.asDouble()) : "not finite";
  }

  /** For an error estimate, whose further digits mean nothing. */
  static String roughly(double value) {
    return number(BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** "a", "a and b", "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  static List<String> numbers(JsonNode array) {
    List<String> numbers = new ArrayList<>();
    array.forEach(item -> numbers.add(number(item)));
    return numbers;
  }

  /** "x = 1, y = 2". */
  static String values(JsonNode byName) {
    List<String> values = new ArrayList<>();
    byName
        .properties()
        .forEach(each -> values.add(each.getKey() + " = " + number(each.getValue())));
    return String.join(", ", values);
  }

  /** Ends text from elsewhere, which may or may not have its own full stop. */
  static String sentence(String text) {
    String stripped = text.strip();
    return stripped.endsWith(".") ? stripped : stripped + ".";
  }

  /** A species may be called "error" too, but its field is never text. */
  static boolean hasError(JsonNode answer) {
    return answer.path("error").isTextual();
  }

  static boolean isTrue(JsonNode value) {
    return value.isBoolean() && value.booleanValue();
  }

  static boolean isFalse(JsonNode value) {
    return value.isBoolean() && !value.booleanValue();
  }
}
