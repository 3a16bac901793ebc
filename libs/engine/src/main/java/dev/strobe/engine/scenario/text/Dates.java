package dev.strobe.engine.scenario.text;

import dev.strobe.engine.scenario.text.DateSpelling.Order;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a scenario's dates into times: days since its {@code start}. */
public final class Dates {
  private static final double SECONDS_A_DAY = 86_400;

  /** The one spelling that a date can have inside a formula. */
  public static final Pattern IN_FORMULA =
      Pattern.compile("(?<![\\w.])[12]\\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])(?![\\w.])");

  private static final String CURE = " Write dates as year-month-day, such as 2024-04-03.";

  private final Field given;
  private final @Nullable LocalDateTime start;

  /** Reads {@code start}, which may be empty. */
  public Dates(Field given) {
    this.given = given;
    String text = given.isPresent() ? given.text() : null;
    if (text != null && !DateSpelling.isDate(text)) {
      given.fault(
          "it is the date of t = 0, as in start: 2024-02-01. The starts of the species belong"
              + " under initial.");
    }
    List<LocalDateTime> read =
        text != null && DateSpelling.isDate(text) ? read(List.of(given), 2020) : List.of();
    start = read.isEmpty() ? null : read.get(0);
  }

  /** Whether the scenario has a start, sound or not. */
  public boolean hasStart() {
    return given.isPresent();
  }

  /** The start as year-month-day, with its time of day if it has one. */
  public Optional<String> start() {
    return Optional.ofNullable(start).map(date -> date.toString().replaceFirst("T00:00$", ""));
  }

  /** A time for a message: "90", or with a start "90 (2024-05-01)". */
  public String shown(double time) {
    String number = Numbers.exact(Double.parseDouble(String.format(Locale.ROOT, "%.12g", time)));
    return start == null || !(Math.abs(time) < 1e6)
        ? number
        : number + " (" + start.plusSeconds(Math.round(time * SECONDS_A_DAY)).toLocalDate() + ")";
  }

  /** The field, with a number of days in the place of a date. Anything else is left as it is. */
  public Field inDays(Field field) {
    return inDays(List.of(field)).get(0);
  }

  /**
   * The same for a list or a column, whose dates are all written in one order. If they are faulty,
   * the first to be so is reported, and all stand for 1.
   */
  public List<Field> inDays(List<Field> column) {
    if (!hasStart()) {
      return column;
    }
    int[] dated = IntStream.range(0, column.size()).filter(k -> isDate(column.get(k))).toArray();
    LocalDateTime origin = start;
    List<LocalDateTime> dates =
        origin == null
            ? List.of()
            : read(Arrays.stream(dated).mapToObj(column::get).toList(), origin.getYear());
    List<Field> times = new ArrayList<>(column);
    for (int k = 0; k < dated.length; k++) {
      double days = origin == null || dates.isEmpty() ? 1 : days(origin, dates.get(k));
      times.set(dated[k], column.get(dated[k]).holding(Numbers.exact(days)));
    }
    return times;
  }

  /** The text of a formula, with a number of days in the place of each date. */
  public String inFormula(Field field, String text) {
    return !hasStart()
        ? text
        : IN_FORMULA
            .matcher(text)
            .replaceAll(
                date -> {
                  String days = inDays(field.holding(date.group())).text("1");
                  // As long as the date, so that messages still name the right column.
                  return "%-10s".formatted(days.startsWith("-") ? "(" + days + ")" : days);
                });
  }

  /** Whether a text has the form of a date, be it one that no calendar holds or a part of one. */
  public static boolean isDate(String text) {
    return DateSpelling.isDate(text);
  }

  private static boolean isDate(Field cell) {
    return cell.node() instanceof Node.Scalar scalar && DateSpelling.isDate(scalar.text().strip());
  }

  private static double days(LocalDateTime from, LocalDateTime to) {
    Duration between = Duration.between(from, to);
    return ((double) between.toSeconds() + between.toNanosPart() / 1e9) / SECONDS_A_DAY;
  }

  /** None, with one fault, unless the cells together can be read in only one way. */
  private static List<LocalDateTime> read(List<Field> cells, int nearYear) {
    List<Map<Order, LocalDateTime>> all = new ArrayList<>();
    Set<Order> orders = EnumSet.allOf(Order.class);
    for (Field cell : cells) {
      String text = cell.text("");
      Map<Order, LocalDateTime> readings = DateSpelling.readings(text, nearYear);
      orders.retainAll(readings.keySet());
      if (orders.isEmpty()) {
        String cause =
            DateSpelling.isPartial(text)
                ? " lacks its year or its day."
                : readings.isEmpty()
                    ? " is not in the calendar."
                    : " has its day and month in another order than the dates before it.";
        cell.fault(text + cause + CURE);
        return List.of();
      }
      all.add(readings);
    }
    for (int k = 0; k < all.size(); k++) {
      Map<Order, LocalDateTime> readings = all.get(k);
      readings.keySet().retainAll(orders);
      List<String> meanings =
          orders.size() == 1 || new HashSet<>(readings.values()).size() == 1
              ? List.of()
              : readings.values().stream().map(d -> d.toLocalDate().toString()).distinct().toList();
      if (!meanings.isEmpty()) {
        cells
            .get(k)
            .fault(
                "%s could be %s: nothing shows which number is the month.%s"
                    .formatted(cells.get(k).text(""), String.join(" or ", meanings), CURE));
        return List.of();
      }
    }
    return all.stream().map(readings -> readings.values().iterator().next()).toList();
  }
}
