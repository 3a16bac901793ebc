package dev.strobe.engine.properties.inquiry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/**
 * A number of the engine, with the bound on its error that stands beside it.
 *
 * @param value NaN if it is null
 * @param error 0 if none is given, which claims six significant digits
 */
public record Stated(double value, double error) {
  /** Half a unit in the sixth digit of a number that begins with 1. */
  private static final double SIX_DIGITS = 5e-6;

  /** What the exact answers may themselves be off by, as a share. */
  private static final double ROUNDING = 1e-8;

  /** A bound of 99.9% fails once in 1,000 times, but 1.5 times it only once in a million. */
  private static final double BAD_LUCK = 1.5;

  public static Stated of(JsonNode value, JsonNode error) {
    return new Stated(value.isNumber() ? value.doubleValue() : Double.NaN, error.asDouble(0));
  }

  /** The same, for a bound that is one of confidence. */
  public Stated underChance() {
    return new Stated(value, BAD_LUCK * error);
  }

  public Stated times(double factor) {
    return new Stated(value * factor, error * factor);
  }

  /** How far the truth may lie from the value. */
  public double reach() {
    double size = Double.isNaN(value) ? 0 : Math.abs(value);
    return error > 0 ? error + ROUNDING * size : SIX_DIGITS * size;
  }

  public Optional<String> refutedBy(double truth) {
    return Check.wrongIf(
        !(Math.abs(value - truth) <= reach()), "said %s, but it is %s", this, truth);
  }

  @Override
  public String toString() {
    return value + (error > 0 ? " within " + error : "");
  }
}
