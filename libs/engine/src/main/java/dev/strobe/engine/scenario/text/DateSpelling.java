package dev.strobe.engine.scenario.text;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;

import dev.strobe.engine.scenario.text.DateLayouts.Fields;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.EnumMap;
import java.util.Map;

/** What a written date can mean. */
final class DateSpelling {
  /** The orders in which three bare numbers can make a date. */
  enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private DateSpelling() {}

  /** Whether a text has the form of a date, be it one that no calendar holds or a part of one. */
  static boolean isDate(String text) {
    return DateLayouts.parse(text) != null;
  }

  /** Whether a text is a month with only a day or only a year, as spreadsheets show dates. */
  static boolean isPartial(String text) {
    Fields fields = DateLayouts.parse(text);
    return fields != null && isPartial(fields.values());
  }

  private static boolean isPartial(TemporalAccessor values) {
    return !values.isSupported(YEAR) || !values.isSupported(DAY_OF_MONTH);
  }

  /**
   * What a text means in each order in which it is a date of the calendar. A date that can be read
   * in only one way has all orders.
   *
   * @param nearYear the year that settles the century of a year with two digits
   */
  static Map<Order, LocalDateTime> readings(String text, int nearYear) {
    Map<Order, LocalDateTime> readings = new EnumMap<>(Order.class);
    Fields fields = DateLayouts.parse(text);
    if (fields == null || isPartial(fields.values())) {
      return readings;
    }
    TemporalAccessor values = fields.values();
    int day = get(values, DAY_OF_MONTH);
    int month = get(values, MONTH_OF_YEAR);
    int year = text.startsWith("00") ? get(values, YEAR) : inFull(get(values, YEAR), nearYear);
    if (fields.bare() && year < 1000) {
      return readings;
    }
    // 24/05/01 may begin with its year, but only a year in which a run could well lie.
    int leading = inFull(day, nearYear);
    boolean mayLead = get(values, YEAR) < 100 && text.split(" ", 2)[0].length() == 8;
    for (Order order : Order.values()) {
      try {
        if (!fields.bare() || order == Order.DAY_FIRST) {
          readings.put(order, at(LocalDate.of(year, month, day), values));
        } else if (order == Order.MONTH_FIRST) {
          readings.put(order, at(LocalDate.of(year, day, month), values));
        } else if (mayLead && year != nearYear && Math.abs(leading - nearYear) <= 1) {
          readings.put(order, at(LocalDate.of(leading, month, year % 100), values));
        }
      } catch (DateTimeException notInTheCalendar) {
        // Then it is not meant in this order.
      }
    }
    return readings;
  }

  private static LocalDateTime at(LocalDate date, TemporalAccessor clock) {
    int hour = get(clock, HOUR_OF_DAY);
    int minute = get(clock, MINUTE_OF_HOUR);
    int second = get(clock, SECOND_OF_MINUTE);
    if (clock.isSupported(AMPM_OF_DAY)) {
      hour =
          ChronoField.HOUR_OF_AMPM.checkValidIntValue(hour == 12 ? 0 : hour)
              + 12 * get(clock, AMPM_OF_DAY);
    }
    return hour == 24 && minute == 0 && second == 0
        ? date.plusDays(1).atStartOfDay()
        : date.atTime(hour, minute, second, get(clock, NANO_OF_SECOND));
  }

  private static int get(TemporalAccessor values, ChronoField field) {
    return values.isSupported(field) ? (int) values.getLong(field) : 0;
  }

  private static int inFull(int year, int nearYear) {
    return year >= 100 ? year : year + 100 * Math.floorDiv(nearYear - year + 50, 100);
  }
}
