package dev.strobe.engine.scenario.table;

import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;

import dev.strobe.engine.scenario.text.Dates;
import dev.strobe.engine.scenario.text.Field;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the time of each row. It is in a column of times, or else in one of dates, or else in the
 * parts of a date, or else in a column that is named after a unit of time.
 */
final class TimeColumns {
  private static final String[] YEAR = {"year", "years", "yr"};
  private static final String[] MONTH = {"month", "months", "mo", "mon"};
  private static final String[] WEEK = {"week", "weeks"};
  private static final String[] DAY = {"day", "days", "dy"};
  private static final String[] DAY_OF_YEAR = {"doy", "yday", "day_of_year", "jday", "julian_day"};
  private static final String[] HOUR = {"hour", "hours", "hr"};
  private static final String[] MINUTE = {"minute", "minutes"};
  private static final Pattern COMPACT =
      Pattern.compile("([12][0-9]{7})(?:([0-2][0-9])([0-5][0-9])?)?");

  private final Field table;
  private final ColumnNames columns;
  private final Dates dates;
  private final List<String> used = new ArrayList<>();

  TimeColumns(Field table, ColumnNames columns, Dates dates) {
    this.table = table;
    this.columns = columns;
    this.dates = dates;
  }

  /** The names of the columns that {@link #read} took. */
  List<String> used() {
    return used;
  }

  /** A cell for each row, with days in the place of dates. It is void if a fault was recorded. */
  List<Field> read() {
    String date = dateColumn();
    String time = columns.names().contains("time") ? "time" : first("t", "time");
    if (columns.isGiven("t")) {
      return Dates.isDate(firstCell("t")) ? dated(take("t")) : times("t");
    } else if (time != null && holdsTheTime(time, date)) {
      return times(time);
    } else if (date != null && (dates.hasStart() || first(DAY) == null)) {
      return dated(take(date));
    }
    return hasDateInParts() ? parts() : counted();
  }

  /** Beside a calendar, a column time may be the time of day, and T is sooner a temperature. */
  private boolean holdsTheTime(String time, @Nullable String date) {
    if (time.equals("t")) {
      return true;
    } else if (date != null) {
      return !dates.hasStart() && !time.equals(date) && !isClock(time);
    }
    boolean capital = columns.spellings(time).contains("T");
    if ((capital || isClock(time)) && hasDateInParts()) {
      return false;
    }
    List<String> rivals = capital ? units().stream().filter(this::varies).toList() : List.of();
    if (!rivals.isEmpty()) {
      table.doubt(
          "the time could be in the column T or in %1$s. Say which, as in columns: {t: %1$s}."
              .formatted(columns.get(rivals.get(0)).header()));
    }
    return true;
  }

  private boolean isClock(String name) {
    return firstCell(name).contains(":") && !Dates.isDate(firstCell(name));
  }

  private List<Field> times(String name) {
    List<Field> written = take(name);
    if (dates.hasStart() ? isCompactDate(firstCell(name)) : Dates.isDate(firstCell(name))) {
      return dated(written);
    }
    List<Field> cells = dates.inDays(written);
    columns.get(name).refuseTwoReadings(cells);
    return cells;
  }

  /** The column called date, or else the only one that begins with a date. */
  private @Nullable String dateColumn() {
    String named = first("date");
    if (named != null) {
      return named;
    }
    List<String> dated =
        columns.names().stream().filter(name -> Dates.isDate(firstCell(name))).toList();
    if (dated.isEmpty() && first("t", "time") == null && units().isEmpty()) {
      // Eight digits may also number a station, so they are the last resort.
      dated = columns.names().stream().filter(name -> isCompactDate(firstCell(name))).toList();
    }
    return dated.size() == 1 ? dated.get(0) : null;
  }

  /** In a column of dates, 20240403 is one, and 2024040315 one with its hour. */
  private static String withDashes(String date) {
    Matcher parts = COMPACT.matcher(date);
    if (!parts.matches()) {
      return date;
    }
    try {
      return LocalDate.parse(parts.group(1), BASIC_ISO_DATE)
          + (parts.group(2) == null
              ? ""
              : " " + parts.group(2) + ":" + Objects.requireNonNullElse(parts.group(3), "00"));
    } catch (DateTimeException otherLayout) {
      return date;
    }
  }

  private static boolean isCompactDate(String text) {
    return !withDashes(text).equals(text);
  }

  /** Days since the start, for these dates and any column that gives their time of day. */
  private List<Field> dated(List<Field> days) {
    if (!dates.hasStart()) {
      table.fault("the table has dates, so give the date of t = 0, as in start: 2024-02-01.");
      return List.of();
    }
    List<String> clocks = clocks(days);
    List<Field> whole = new ArrayList<>();
    for (Field day : days) {
      String text =
          withDashes(TableColumn.text(day))
              + (clocks.isEmpty() ? "" : " " + clocks.get(whole.size()));
      if (!Dates.isDate(text.strip())) {
        day.fault(notADate(text.strip()));
        return List.of();
      }
      whole.add(day.holding(text));
    }
    return dates.inDays(whole);
  }

  /**
   * The time of day of each row, or none. Hours are one only where they tell rows of a day apart.
   */
  private List<String> clocks(List<Field> days) {
    String clock = first("time");
    if (clock != null && isClock(clock)) {
      return take(clock).stream().map(TableColumn::text).toList();
    }
    String hour = first(HOUR);
    if (hour == null || days.stream().map(TableColumn::text).distinct().count() == days.size()) {
      return List.of();
    }
    List<String> hours = keys(take(hour));
    String minute = first(MINUTE);
    List<String> minutes = minute == null ? List.of() : keys(take(minute));
    return IntStream.range(0, hours.size())
        .mapToObj(row -> clock(hours.get(row), minutes.isEmpty() ? "0" : minutes.get(row)))
        .toList();
  }

  private static String clock(String hour, String minute) {
    return hour.contains(":") ? hour : hour + (minute.length() == 1 ? ":0" : ":") + minute;
  }

  private static List<String> keys(List<Field> cells) {
    return cells.stream().map(cell -> TableColumn.key(TableColumn.text(cell))).toList();
  }

  private static String notADate(String text) {
    if (text.matches("[0-9]{5}(\\.[0-9]+)?")) {
      return text
          + " looks like a spreadsheet's number for a date. Format the column as dates, and save it"
          + " again.";
    }
    return (text.isEmpty() ? "the date is missing." : text + " is not a date.")
        + " Write one such as 2024-04-03. Days since the start belong in a column called t.";
  }

  /** Without a start, one year throughout is only a label of the days. */
  private boolean hasDateInParts() {
    String year = first(YEAR);
    return year != null
        && (first(DAY) != null || first(DAY_OF_YEAR) != null)
        && (dates.hasStart() || first(MONTH) != null || varies(year));
  }

  /** From the year with the month and the day, or with the day of the year. */
  private List<Field> parts() {
    String month = first(DAY) == null ? null : first(MONTH);
    String day = month == null && first(DAY_OF_YEAR) != null ? first(DAY_OF_YEAR) : first(DAY);
    List<List<Field>> parts =
        Stream.of(first(YEAR), month, day).filter(Objects::nonNull).map(this::take).toList();
    List<Field> days = new ArrayList<>();
    for (Field cell : parts.get(parts.size() - 1)) {
      List<String> row = keys(parts.stream().map(part -> part.get(days.size())).toList());
      try {
        days.add(cell.holding(date(row)));
      } catch (DateTimeException | NumberFormatException noDate) {
        cell.fault(
            "%s is no date. Give the year in full, and %s."
                .formatted(
                    String.join(", ", row),
                    month == null ? "the day of the year from 1" : "its month and day"));
        return List.of();
      }
    }
    return dated(days);
  }

  private static String date(List<String> parts) {
    int year = Integer.parseInt(parts.get(0));
    String date =
        parts.size() == 2
            ? LocalDate.ofYearDay(year, Integer.parseInt(parts.get(1))).toString()
            : String.join("-", parts);
    if (year < 1000 || !Dates.isDate(date)) {
      throw new DateTimeException(date);
    }
    return date;
  }

  /** From the one column that counts days, weeks or years. */
  private List<Field> counted() {
    if (lacksOnlyTheYear()) {
      table.fault(
          "the table has months and days, but no year. Add a column year%s. If its days count from t = 0, write columns: {t: %s}."
              .formatted(
                  dates.hasStart() ? "" : ", and give the scenario a start",
                  columns.get(Objects.requireNonNull(first(DAY))).header()));
      return List.of();
    }

    List<String> units = units();
    List<String> running = units.size() == 1 ? units : units.stream().filter(this::varies).toList();
    if (running.size() != 1) {
      table.fault(
          "the table needs %s column called t, time, date, day, week or year. Its headers are %s. Name the one that holds the time, as in columns: {t: %s}."
              .formatted(
                  running.isEmpty() ? "a" : "just one",
                  columns.headers(),
                  running.isEmpty() ? "HEADER" : columns.get(running.get(0)).header()));
      return List.of();
    }
    String unit = running.get(0);
    if (dates.hasStart() && !unit.equals(first(DAY))) {
      String cure = unit.equals(first(DAY_OF_YEAR)) ? "Add a column year" : "Give dates";
      TableColumn column = columns.get(unit);
      column
          .place()
          .fault(
              "with a start, time is in days since then, which %s does not count. %s, or leave out start."
                  .formatted(column.header(), cure));
    }
    return times(unit);
  }

  /** Without a start, the days of a single month are as good as any. */
  private boolean lacksOnlyTheYear() {
    String month = first(MONTH);
    String day = first(DAY);
    return month != null
        && day != null
        && (dates.hasStart() || varies(month))
        && keys(columns.get(day).cells()).stream()
            .allMatch(text -> text.matches("[1-9]|[12][0-9]|3[01]"));
  }

  private List<String> units() {
    return Stream.of(DAY, DAY_OF_YEAR, WEEK, MONTH, YEAR, HOUR)
        .map(this::first)
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean varies(String name) {
    return columns.get(name).labels().stream().distinct().count() > 1;
  }

  private String firstCell(String name) {
    return columns.get(name).only(new int[] {0}).labels().get(0);
  }

  /** The column that the first of these names means. */
  private @Nullable String first(String... names) {
    return Arrays.stream(names)
        .map(columns::lookUp)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private List<Field> take(String name) {
    columns.refuseTwins(columns.spellings(name).get(0));
    used.add(name);
    return columns.get(name).cells();
  }
}
