package dev.strobe.engine.wording;

import dev.strobe.engine.numerics.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;

/** Numbers and lists as they stand in a sentence. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(6);

  private Words() {}

  public static String number(double value) {
    return Double.isFinite(value) ? number(BigDecimal.valueOf(value).round(DIGITS)) : "not finite";
  }

  private static String number(BigDecimal value) {
    BigDecimal rounded = value.stripTrailingZeros();
    double size = Math.abs(value.doubleValue());
    if (size == 0 || (size >= 1e-4 && size < 1e9)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** For an error estimate, whose further digits mean nothing. */
  public static String roughly(double value) {
    return number(BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
  }

  /**
   * A number to the digits that its error supports, with that error unless it is too small to show.
   */
  public static String estimate(double value, double error) {
    if (new Estimate(value, error).isExact()) {
      return number(value);
    }
    BigDecimal bound = BigDecimal.valueOf(error).round(new MathContext(2, RoundingMode.UP));
    return number(BigDecimal.valueOf(value).setScale(bound.scale(), RoundingMode.HALF_EVEN))
        + " +/- "
        + number(bound);
  }

  /** A number to the digits that an interval's width supports, and at least two. */
  public static String within(double value, double[] interval) {
    double width = interval[1] - interval[0];
    if (!(width > 0) || !Double.isFinite(width + value)) {
      return number(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int scale = Math.max(twoDigitScale(BigDecimal.valueOf(width)), twoDigitScale(exact));
    return number(exact.setScale(scale, RoundingMode.HALF_EVEN).doubleValue());
  }

  private static int twoDigitScale(BigDecimal value) {
    return value.scale() - value.precision() + 2;
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** "a", "a and b", "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** "x = 1, y = 2", without those that have no value, as a tally has none on an orbit. */
  public static String values(Map<String, Double> byName) {
    Map<String, Double> known = new LinkedHashMap<>(byName);
    known.values().removeIf(value -> value.isNaN());
    return String.join(", ", each(known, (name, value) -> name + " = " + number(value)));
  }

  /** The words for each entry of a map, in its order. */
  public static <V> List<String> each(Map<String, V> byName, BiFunction<String, V, String> words) {
    return byName.entrySet().stream().map(e -> words.apply(e.getKey(), e.getValue())).toList();
  }

  /** So many items at most, and the count of the rest. */
  public static String first(int most, List<String> items) {
    return items.size() <= most
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most))
            + " and "
            + (items.size() - most)
            + " more in the results";
  }

  /** Ends text from elsewhere, which may or may not have its own full stop. */
  public static String sentence(String text) {
    String stripped = text.strip();
    return stripped.endsWith(".") ? stripped : stripped + ".";
  }
}
