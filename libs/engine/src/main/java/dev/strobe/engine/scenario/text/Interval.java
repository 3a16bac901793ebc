package dev.strobe.engine.scenario.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An interval of allowed values. Its ends may be infinite. */
public record Interval(double low, boolean lowIncluded, double high, boolean highIncluded) {
  public static final Interval ANY =
      new Interval(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);
  public static final Interval POSITIVE = new Interval(0, false, Double.POSITIVE_INFINITY, false);
  public static final Interval NON_NEGATIVE =
      new Interval(0, true, Double.POSITIVE_INFINITY, false);
  public static final Interval UNIT = new Interval(0, true, 1, true);

  private static final Pattern INTERVAL = Pattern.compile("([\\[(])([^,]+),([^,]+)([\\])])");

  /** Reads {@code "[0, 1)"}, {@code [0, 1]}, {@code positive} or {@code non-negative}. */
  public static Interval read(Field field) {
    if (field.isList() && field.items().size() == 2) {
      return new Interval(end(field.items().get(0)), true, end(field.items().get(1)), true);
    }
    String text = field.text("any");
    Matcher interval = INTERVAL.matcher(text);
    if (interval.matches()) {
      return new Interval(
          end(field.holding(interval.group(2))),
          interval.group(1).equals("["),
          end(field.holding(interval.group(3))),
          interval.group(4).equals("]"));
    }
    if (!text.matches("any|positive|non-negative")) {
      field.fault("write positive, non-negative, or an interval in quotes, such as \"[0, 1)\".");
    }
    return text.equals("positive") ? POSITIVE : text.equals("non-negative") ? NON_NEGATIVE : ANY;
  }

  private static double end(Field end) {
    return switch (end.text("")) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> end.number(0);
    };
  }

  public boolean contains(double value) {
    return (lowIncluded ? value >= low : value > low)
        && (highIncluded ? value <= high : value < high);
  }

  /** What the range asks of a value: "must be positive". */
  public String demand() {
    if (low == 0 && high == Double.POSITIVE_INFINITY) {
      return lowIncluded ? "cannot be negative" : "must be positive";
    }
    return "lies in " + this;
  }

  @Override
  public String toString() {
    String ends = (Numbers.exact(low) + ", " + Numbers.exact(high)).replace("Infinity", "inf");
    return (lowIncluded ? "[" : "(") + ends + (highIncluded ? "]" : ")");
  }
}
