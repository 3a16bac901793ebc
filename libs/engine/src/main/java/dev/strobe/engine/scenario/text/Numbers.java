package dev.strobe.engine.scenario.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way on every JVM, which {@code Double.toString} does not. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the same number. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
  }

  /** To so many significant digits. What is not finite stays as it is. */
  public static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /** A size in a message: 100,000,000. */
  public static String count(double value) {
    return String.format(Locale.ROOT, value < 1e15 ? "%,.0f" : "%.1e", value);
  }
}
