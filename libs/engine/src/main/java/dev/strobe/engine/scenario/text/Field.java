package dev.strobe.engine.scenario.text;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.syntax.Parser;
import dev.strobe.engine.syntax.Resolver;
import dev.strobe.engine.syntax.Scope;
import dev.strobe.engine.syntax.Spelling;
import dev.strobe.engine.syntax.SyntaxException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place in a scenario, which may be empty. Its readers never throw: they record a fault, with the
 * path and the line, and return null or the fallback. A reader without a fallback demands a value.
 */
public final class Field {
  /** 7 days, 20 °C and 0.3 kg/ha, but not 2 pi or 1 May 2024. */
  private static final Pattern MEASURE =
      Pattern.compile("-?\\.?[0-9][0-9.]* ?(?!pi|π)[\\p{L}°][\\p{L}/ ]*");

  private final Node node;
  private final String path;
  private final Faults faults;

  public Field(Node node, String path, Faults faults) {
    this.node = node;
    this.path = path;
    this.faults = faults;
  }

  public static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  public Node node() {
    return node;
  }

  public Faults faults() {
    return faults;
  }

  /** The same place with other content. */
  public Field holding(Node content) {
    return new Field(content, path, faults);
  }

  public String path() {
    return path;
  }

  public int line() {
    return node.line();
  }

  /** Records a fault here. The message gives cause and cure; it is shown after the path. */
  public void fault(String message) {
    faults.add(path, node.line(), message);
  }

  /**
   * Records a fault here, unless Strobe stored this scenario itself. That must open even if the
   * release that took it was less strict, so the caller goes on with the likeliest reading.
   */
  public void doubt(String message) {
    if (!faults.isOfStored()) {
      fault(message);
    }
  }

  /** Records a warning here. The message gives the likely slip and the cure. */
  public void warn(String message) {
    faults.warn(path, node.line(), message);
  }

  /** The same place with another single value. */
  public Field holding(String text) {
    return holding(new Node.Scalar(line(), text));
  }

  public boolean isPresent() {
    return !(node instanceof Node.Empty);
  }

  public boolean isMap() {
    return node instanceof Node.Mapping;
  }

  public boolean isList() {
    return node instanceof Node.Sequence;
  }

  /** The value under a key; an empty field if there is none. */
  public Field get(String key) {
    Node value = node instanceof Node.Mapping map ? map.entries().get(key) : null;
    return new Field(value == null ? new Node.Empty(line()) : value, join(path, key), faults);
  }

  public boolean has(String key) {
    return get(key).isPresent();
  }

  /** The entries of a map, in their order; none if the field is empty. */
  public Map<String, Field> entries() {
    Map<String, Field> entries = new LinkedHashMap<>();
    if (node instanceof Node.Mapping map) {
      map.entries().keySet().forEach(key -> entries.put(key, get(key)));
    } else if (isPresent()) {
      fault("it must be a map, as in {name: value}, with a space after each colon.");
    }
    return entries;
  }

  /** The items of a list. A single value is a list of one, and an empty field a list of none. */
  public List<Field> items() {
    if (!(node instanceof Node.Sequence list)) {
      return isPresent() ? List.of(this) : List.of();
    }
    List<Field> items = new ArrayList<>();
    for (Node item : list.items()) {
      items.add(new Field(item, path + "[" + items.size() + "]", faults));
    }
    return items;
  }

  /** Refuses anything but an empty field or a map with some of these keys. */
  public void allow(String... keys) {
    allow(List.of(keys));
  }

  public void allow(Collection<String> keys) {
    entries()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                value.unknown(key, "a key here", keys);
              }
            });
  }

  /** Records that a name is not {@code what} ("a species"), with the nearest valid one. */
  public void unknown(String name, String what, Collection<String> valid) {
    if (faults.isFull()) {
      fault("unknown");
      return;
    }
    String cure = Spelling.suggestion(name, valid);
    if (name.matches("[^:=]+[:=].+")) {
      cure = " Write a colon and a space between a name and its value.";
    } else if (valid.isEmpty()) {
      cure = " Remove it.";
    } else if (cure.isEmpty()) {
      cure = " Choose from " + Spelling.listed(valid) + ".";
    }
    fault(name + " is not " + what + "." + cure);
  }

  public @Nullable String text() {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text().strip();
    }
    fault(
        isPresent()
            ? "it must be a single value, not a " + (isList() ? "list." : "map.")
            : "it is missing. Give it a value.");
    return null;
  }

  public String text(String fallback) {
    String text = isPresent() ? text() : null;
    return text == null ? fallback : text;
  }

  /** One of the valid names, which are {@code what} ("a parameter"). */
  public @Nullable String choice(String what, Collection<String> valid) {
    String name = text();
    if (name != null && !valid.contains(name)) {
      unknown(name, what, valid);
      return null;
    }
    return name;
  }

  /** True or false; false if the field is empty. */
  public boolean flag() {
    String text = text("false");
    if (!text.matches("(?i)true|false|yes|no")) {
      fault("it must be true or false, not " + text + ".");
    }
    return text.matches("(?i)true|yes");
  }

  /** A finite number, written as one or as a constant expression. */
  public @Nullable Double number() {
    String text = text();
    if (text == null) {
      return null;
    }
    List<String> problems = new ArrayList<>();
    try {
      Resolver resolver = new Resolver();
      Expr value = resolver.resolve(Parser.expression(text), new Scope(), Map.of(), problems::add);
      if (!problems.isEmpty() || !value.symbols().isEmpty()) {
        fault(text + " is not a number or a constant expression, such as 0.5, 1e-3 or 2*pi.");
        return null;
      }
      double number = value.isNumber() ? value.value() : Formulas.constant(value);
      if (Double.isFinite(number)) {
        return number;
      }
      fault(text + " has no finite value. Give a number.");
    } catch (SyntaxException e) {
      fault(
          MEASURE.matcher(text).matches()
              ? "%s has a unit. Write the number alone, in the unit that the model's rates have."
                  .formatted(text)
              : text + " is not a number: " + e.getMessage());
    }
    return null;
  }

  public double number(double fallback) {
    Double number = isPresent() ? number() : null;
    return number == null ? fallback : number;
  }

  /** A whole number from {@code least} to {@code limit}. */
  public @Nullable Long whole(long least, long limit) {
    Double number = number();
    if (number == null) {
      return null;
    }
    String shown = Numbers.exact(number);
    if (text("").matches("[1-9][0-9]{0,2}\\.[0-9]{3}")) {
      fault(text("") + " could have a decimal point or a thousands mark. Write it without.");
    } else if (number != Math.rint(number) || number < least) {
      fault("it must be a whole number of at least " + least + ", not " + shown + ".");
    } else if (number > limit) {
      fault(shown + " is above the limit of " + Numbers.count((double) limit) + ". Lower it.");
    } else {
      return number.longValue();
    }
    return null;
  }

  public long whole(long least, long limit, long fallback) {
    Long whole = isPresent() ? whole(least, limit) : null;
    return whole == null ? fallback : whole;
  }
}
