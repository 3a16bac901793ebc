package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * The text of a workbook's cell: a number with all its digits, whatever the sheet shows of them, a
 * date as year-month-day, and for a formula the value that was saved with it.
 */
final class WorkbookCell {
  /** In a number format: quoted text, an escaped character, a colour, a locale, and plain words. */
  private static final Pattern NO_CODE =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|standard");

  /** The day after 31 December 9999. */
  private static final double END_OF_CALENDAR = 2_958_466;

  private WorkbookCell() {}

  static String text(@Nullable Cell cell, boolean mayBeUncalculated) {
    if (cell == null) {
      return "";
    } else if (!(cell.getValue() instanceof BigDecimal)) {
      String formula = cell.getFormula();
      boolean unsaved =
          cell.getRawValue() == null || (mayBeUncalculated && cell.getValue() == null);
      return formula != null && unsaved ? "=" + formula : words(cell);
    }
    double value = ((BigDecimal) cell.getValue()).doubleValue();
    String codes = value >= 0 && value < END_OF_CALENDAR ? codes(cell) : "";
    boolean clock = codes.contains("h") || codes.contains("s");
    boolean calendar =
        codes.contains("y") || codes.contains("d") || (codes.contains("m") && !clock);
    if (clock && !calendar && (value <= 1 || codes.contains("["))) {
      Duration time = Duration.ofSeconds(Math.round(value * Duration.ofDays(1).toSeconds()));
      return String.format(
          Locale.ROOT,
          "%02d:%02d:%02d",
          time.toHours(),
          time.toMinutesPart(),
          time.toSecondsPart());
    }
    return calendar || clock ? date(cell.asDate()) : Numbers.exact(value);
  }

  private static String words(Cell cell) {
    return Objects.requireNonNullElse(
            cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""))
        .toString()
        .strip();
  }

  /** The letters of the cell's number format that stand for parts of a date or a time. */
  private static String codes(Cell cell) {
    String format = cell.getDataFormatString();
    if (format == null) {
      // The library does not list the built-in formats of East Asian dates.
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "ymd" : "";
    }
    return NO_CODE.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** To the nearest second, since a time that was filled down a column drifts in its last bits. */
  private static String date(LocalDateTime exact) {
    LocalDateTime date = exact.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
    LocalTime time = date.toLocalTime();
    return date.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + time);
  }
}
