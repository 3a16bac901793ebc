package dev.strobe.engine.scenario.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cells that would pass as arithmetic, such as 200-100 and 8/5, but may well mean otherwise. */
final class FalseArithmetic {
  private static final Pattern BRACKETED = Pattern.compile("\\([0-9.,]++\\)");
  private static final Pattern RANGE = Pattern.compile("[-−–]?[0-9.]++ ?[-−–] ?[-−–]?[0-9.]++");

  private static final String DAY = "(0?[1-9]|[12][0-9]|3[01])";
  private static final String MONTH = "(0?[1-9]|1[0-2])";
  private static final String YEAR = "(19|20)[0-9]{2}";

  /** Two parts of a date, or any three numbers that are joined as in one. */
  private static final Pattern DATE =
      Pattern.compile(
          String.join(
              "|",
              DAY + "/" + MONTH,
              MONTH + "/(" + DAY + "|" + YEAR + ")",
              YEAR + "/" + MONTH,
              "[0-9]{1,4}(/[0-9]{1,4}/|-[0-9]{1,2}-)[0-9]{1,4}"));

  private FalseArithmetic() {}

  /** The cause and the cure; null if the text has only one reading. */
  static @Nullable String doubt(String text) {
    if (TableColumn.isPlain(text)) {
      return null;
    }
    if (BRACKETED.matcher(text).matches() || RANGE.matcher(text).matches()) {
      return text
          + " could mean several things. Write one number, with a minus sign if it is negative.";
    }
    return DATE.matcher(text).matches()
        ? text
            + " could be a date or arithmetic. Write a date as 2024-05-08, in a scenario with a"
            + " start, and a number as a decimal, or a fraction with spaces, as in 8 / 5."
        : null;
  }
}
