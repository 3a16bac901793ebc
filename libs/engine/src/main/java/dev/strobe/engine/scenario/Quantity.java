package dev.strobe.engine.scenario;

import org.jspecify.annotations.Nullable;

/**
 * A number that a scenario can set and sweep: a parameter, or the start of a species.
 *
 * @param meaning a noun phrase without its article, or nothing
 * @param value null until someone gives one
 */
record Quantity(String meaning, Range range, @Nullable Double value) {
  static final Quantity FREE = new Quantity("", Range.ANY, null);

  /** Reads a model's declaration: a default, or a map with default, range and meaning. */
  static Quantity declared(Field field, Range standard) {
    Field value = field;
    if (field.isMap()) {
      field.allow("default", "range", "meaning");
      value = field.get("default");
    }
    Range range = field.has("range") ? Range.read(field.get("range")) : standard;
    Quantity quantity = new Quantity(field.get("meaning").text(""), range, null);
    return value.isPresent() ? quantity.setBy(value) : quantity;
  }

  /** With the field's value. A faulty one becomes NaN, which later checks pass over. */
  Quantity setBy(Field field) {
    if (field.isList() || field.has("from")) {
      field.fault("it must be one number. Several values belong under sweep.");
      return withValue(Double.NaN);
    }
    Double number = field.number();
    return withValue(number != null && admits(field, number) ? number : Double.NaN);
  }

  Quantity withValue(double number) {
    return new Quantity(meaning, range, number);
  }

  /** Whether the value is in range; records a fault at the field if not. */
  boolean admits(Field field, double number) {
    if (range.contains(number)) {
      return true;
    }
    String shown = Numbers.exact(number);
    String subject = meaning.isEmpty() ? "this value" : "the " + meaning;
    boolean percent = range.high() == 1 && number > 2 && range.contains(number / 100);
    field.fault(
        "%s is out of range: %s %s.".formatted(shown, subject, range.demand())
            + (percent ? " For " + shown + "% write " + Numbers.exact(number / 100) + "." : ""));
    return false;
  }
}
