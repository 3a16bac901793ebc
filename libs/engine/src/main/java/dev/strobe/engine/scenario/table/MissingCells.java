package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Numbers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads {@code missing}, and notices the codes that stations and programs write for no value. */
final class MissingCells {
  private static final Pattern BLANK = Pattern.compile("(?i)|--?|[–—.]|#?n/?a|n\\.a\\.|nan|null");

  /** Rows of nines, and the ends of a 16-bit number. */
  private static final Pattern CODE =
      Pattern.compile("-99+(\\.9+)?|999+(\\.9+)?|99\\.9+|-?3276[78]|-8888|-7777|-6999");

  /** A code is this many times as large as any true value of its sign. */
  private static final double FAR = 2;

  private final boolean given;
  private final Set<String> stated;

  MissingCells(Field missing) {
    given = missing.isPresent();
    stated =
        missing.items().stream()
            .map(code -> TableColumn.key(code.text("")))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Whether a cell is empty, or says so in a word such as NA. */
  static boolean isBlank(Field cell) {
    String text = TableColumn.text(cell);
    boolean digit = !text.isEmpty() && Character.isDigit(text.charAt(0));
    return !digit && !cell.isList() && !cell.isMap() && BLANK.matcher(text).matches();
  }

  /** Whether the user has said that no cell stands for a missing value. */
  boolean areNone() {
    return given && stated.isEmpty();
  }

  /** Whether {@code missing} lists this text. */
  boolean names(String text) {
    return !stated.isEmpty() && stated.contains(TableColumn.key(text.replace('−', '-')));
  }

  /** Refuses the first usual code that lies far outside its column, unless the user has spoken. */
  void refuseCodes(double[] values, List<Field> cells) {
    if (areNone()) {
      return;
    }
    DoubleSummaryStatistics others =
        Arrays.stream(values)
            .filter(value -> !Double.isNaN(value) && !isCode(value))
            .summaryStatistics();
    for (int row = 0; row < values.length; row++) {
      if (isCode(values[row]) && isFar(values[row], others)) {
        report(cells.get(row), Numbers.exact(values[row]));
        return;
      }
    }
  }

  private void report(Field cell, String code) {
    String cause = TableColumn.text(cell) + " looks like a code for a missing value.";
    if (given) {
      cell.warn(cause + " It is read as a number, since missing does not list it.");
    } else {
      cell.doubt(
          "%s If it is one, write missing: [%s] beside the table. If not, write missing: []."
              .formatted(cause, code));
    }
  }

  private static boolean isCode(double value) {
    return Math.abs(value) >= 99 && CODE.matcher(Numbers.exact(value)).matches();
  }

  private static boolean isFar(double code, DoubleSummaryStatistics others) {
    if (others.getCount() == 0) {
      // With nothing to compare, 99.9 and 999 are as likely to be meant.
      return code != 99.9 && code != 999;
    }
    return code < 0 ? code < FAR * others.getMin() : code > FAR * others.getMax();
  }
}
