package dev.strobe.engine.scenario.read;

import dev.strobe.engine.scenario.catalogue.ModelSource;
import dev.strobe.engine.scenario.table.Table;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Warns of numbers that are read as arithmetic, but look like a date (15/6) or a range (0.1-0.5).
 * In a table they are refused.
 *
 * @param end the end of the run, infinite if it is not given as a time
 */
record LookAlikes(double end) {
  private static final Pattern RANGE =
      Pattern.compile("([0-9]*\\.?[0-9]+) ?[-–] ?([0-9]*\\.?[0-9]+)");
  private static final Pattern DAY_AND_MONTH = Pattern.compile("([0-9]{1,2})([-/])([0-9]{1,2})");

  /** A run that is shorter than this is unlikely to be one of days in different months. */
  private static final int MONTH = 28;

  private static final String DATE =
      "If it is a date, give it with its year, as in 2024-06-15, and give the scenario a start. If"
          + " not, put spaces around the sign.";
  private static final String SPAN =
      "For a range, sweep it with {from, to, points}. For a difference, write its value.";

  void find(ModelSource source) {
    Field root = source.scenario();
    for (String key : List.of("parameters", "initial")) {
      first(root.get(key), false);
      first(source.model().get(key), false);
    }
    Map<String, Field> axes = root.get("sweep").entries();
    if (axes.remove("table") != null) {
      axes.keySet().removeAll(Table.KEYS);
    }
    axes.values().forEach(axis -> first(axis, false));
    first(root.get("run").get("until"), true);
    for (Field pulse : source.model().get("pulses").items()) {
      List.of("times", "from", "until").forEach(key -> first(pulse.get(key), true));
    }
  }

  /** Warns of each entry of a map, and of the first such item of a list. */
  private void first(Field field, boolean isTime) {
    if (field.isMap()) {
      field.entries().values().forEach(value -> first(value, isTime));
    } else {
      first(field.items(), isTime);
    }
  }

  private void first(List<Field> items, boolean isTime) {
    for (Field item : items) {
      String text = item.node() instanceof Node.Scalar scalar ? scalar.text().strip() : "";
      String cure = isTime && isDate(text) ? DATE : isRange(text) ? SPAN : null;
      if (cure != null) {
        String value = String.format(Locale.ROOT, "%.4g", item.number(0));
        String message = "%s is read as the number %s. %s";
        item.faults()
            .warnOfSpelling(
                item.path().replaceFirst("\\[[0-9]+]$", ""),
                item.line(),
                message.formatted(text, Numbers.exact(Double.parseDouble(value)), cure));
        return;
      }
    }
  }

  private static boolean isRange(String text) {
    Matcher ends = RANGE.matcher(text);
    return ends.matches() && Double.parseDouble(ends.group(1)) < Double.parseDouble(ends.group(2));
  }

  /** Halves, thirds and quarters are taken at their word, unless the number before is large. */
  private boolean isDate(String text) {
    Matcher parts = DAY_AND_MONTH.matcher(text);
    if (!parts.matches()) {
      return false;
    }
    int first = Integer.parseInt(parts.group(1));
    int second = Integer.parseInt(parts.group(3));
    int lesser = Math.min(first, second);
    boolean possible = lesser >= 1 && lesser <= 12 && Math.max(first, second) <= 31;
    boolean odd = text.matches("0.*|.*[-/]0.*|.*-.*") || (first > 12 && second > 2);
    return possible && (odd || (end >= MONTH && Double.isFinite(end) && second > 4));
  }
}
