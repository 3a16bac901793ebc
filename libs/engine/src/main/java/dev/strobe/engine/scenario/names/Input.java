package dev.strobe.engine.scenario.names;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Interval;
import dev.strobe.engine.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A number that a scenario can set and sweep: a parameter, or the start of a species.
 *
 * @param meaning a noun phrase without its article, or nothing
 * @param value null until someone gives one
 */
public record Input(String meaning, Interval range, @Nullable Double value) {
  static final Input FREE = new Input("", Interval.ANY, null);

  /** Reads the range and the meaning in a model's declaration, but not its default. */
  static Input described(Field field, Interval standard) {
    if (field.isMap()) {
      field.allow("default", "range", "meaning");
    }
    Interval range = field.has("range") ? Interval.read(field.get("range")) : standard;
    return new Input(field.get("meaning").text(""), range, null);
  }

  /** With the field's value. A faulty one becomes NaN, which later checks pass over. */
  Input setBy(Field field) {
    if (field.isList() || field.has("from")) {
      field.fault("it must be one number. Several values belong under sweep.");
      return withValue(Double.NaN);
    }
    Double number = field.number();
    return withValue(number != null && admits(field, number) ? number : Double.NaN);
  }

  Input withValue(double number) {
    return new Input(meaning, range, number);
  }

  /** Whether the value is in range; records a fault at the field if not. */
  public boolean admits(Field field, double number) {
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
