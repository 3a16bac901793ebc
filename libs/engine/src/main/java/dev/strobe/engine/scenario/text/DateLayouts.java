package dev.strobe.engine.scenario.text;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.YEAR;

import java.text.ParsePosition;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layouts in which people and spreadsheets write a date, with or without a time of day. */
final class DateLayouts {
  /**
   * The numbers of a date as written, which no calendar need hold.
   *
   * @param bare whether it is three numbers whose order only its neighbours can show. They are then
   *     given as day, month and year
   */
  record Fields(TemporalAccessor values, boolean bare) {}

  private record Layout(DateTimeFormatter format, boolean bare) {}

  private static final int LONGEST = 64;

  private static final DateTimeFormatter DAY = number(DAY_OF_MONTH, 1, 2);
  private static final DateTimeFormatter MONTH = number(MONTH_OF_YEAR, 1, 2);
  private static final DateTimeFormatter FULL_YEAR = number(YEAR, 4, 4);
  private static final DateTimeFormatter ANY_YEAR = number(YEAR, 2, 4);

  /** A zone is passed over: the model's time is that of the clock as written. */
  private static final DateTimeFormatter CLOCK =
      new DateTimeFormatterBuilder()
          .appendPattern("[['T'][,][ ]H:mm[:ss[")
          .appendFraction(NANO_OF_SECOND, 1, 9, true)
          .appendPattern("]][ ][")
          .appendText(AMPM_OF_DAY, Map.of(0L, "a", 1L, "p"))
          .appendPattern("[.]'m'[.]][ ]['UTC']['GMT'][XXX][X]]")
          .toFormatter(Locale.ROOT);

  private static final List<Layout> IN_NUMBERS = inNumbers(pattern(""));

  /** Loading the languages takes time, which only a date with a word in it has to pay. */
  private static final class InWords {
    static final List<Layout> ALL =
        Stream.of("en", "de", "fr", "es", "it", "pt", "nl")
            .flatMap(language -> inWords(Locale.forLanguageTag(language)).stream())
            .toList();

    private InWords() {}
  }

  private DateLayouts() {}

  /** Null if the text has none of the layouts. */
  static @Nullable Fields parse(String written) {
    if (written.length() > LONGEST || written.chars().noneMatch(Character::isDigit)) {
      return null;
    }
    String text = written.contains("  ") ? written.replaceAll(" +", " ") : written;
    Fields fields = parse(text, IN_NUMBERS);
    return fields == null && mayNameAMonthOrDay(text) ? parse(text, InWords.ALL) : fields;
  }

  /** A whole row of CSV is asked about too, while its delimiter is not yet known. */
  private static boolean mayNameAMonthOrDay(String text) {
    return text.split(",(?! )", -1).length <= 2
        && text.chars().filter(Character::isLetter).count() > 1
        && (text.contains("-") || text.chars().filter(Character::isDigit).count() > 1)
        && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || " -/.,:+".indexOf(c) >= 0);
  }

  private static @Nullable Fields parse(String text, List<Layout> layouts) {
    for (Layout layout : layouts) {
      ParsePosition position = new ParsePosition(0);
      TemporalAccessor values = layout.format().parseUnresolved(text, position);
      if (values != null
          && position.getIndex() == text.length()
          && values.isSupported(MONTH_OF_YEAR)) {
        return new Fields(values, layout.bare());
      }
    }
    return null;
  }

  private static List<Layout> inNumbers(DateTimeFormatter weekday) {
    List<Layout> layouts = new ArrayList<>();
    for (String separator : List.of("-", "/", ".[ ]")) {
      DateTimeFormatter mark = pattern(separator);
      layouts.add(layout(false, weekday, FULL_YEAR, mark, MONTH, mark, DAY, pattern("[.]"), CLOCK));
      layouts.add(layout(true, weekday, DAY, mark, MONTH, mark, ANY_YEAR, CLOCK));
    }
    layouts.add(
        layout(false, FULL_YEAR, pattern("年"), MONTH, pattern("月"), DAY, pattern("[日]"), CLOCK));
    return layouts;
  }

  private static List<Layout> inWords(Locale language) {
    DateTimeFormatter month =
        names(MONTH_OF_YEAR, Month.values(), m -> m::getDisplayName, language);
    DateTimeFormatter name =
        names(DAY_OF_WEEK, DayOfWeek.values(), d -> d::getDisplayName, language);
    DateTimeFormatter weekday = joined(name, pattern("[,][ ]"));
    DateTimeFormatter day = joined(DAY, pattern("['st']['nd']['rd']['th'][.]"));
    DateTimeFormatter mark = pattern("[,][-][/][ ]");
    DateTimeFormatter gap = pattern("[-][ ]");
    List<Layout> layouts = new ArrayList<>();
    for (DateTimeFormatter lead : List.of(pattern(""), weekday)) {
      layouts.add(layout(false, lead, day, mark, month, mark, ANY_YEAR, CLOCK));
      // Something must stand between two numbers, or May 2024 would be the 20th of May.
      for (String between : List.of(",[ ]", " ", "-", "/")) {
        layouts.add(layout(false, lead, month, mark, day, pattern(between), ANY_YEAR, CLOCK));
      }
    }
    layouts.add(layout(false, FULL_YEAR, mark, month, mark, day, CLOCK));
    layouts.addAll(inNumbers(weekday));
    // As spreadsheets show a date: without its year, or without its day.
    layouts.add(layout(false, day, gap, month));
    layouts.add(layout(false, month, pattern("-"), number(YEAR, 1, 4)));
    layouts.add(layout(false, month, pattern(" "), number(YEAR, 1, 4)));
    return layouts;
  }

  private interface Named {
    String name(TextStyle style, Locale language);
  }

  /**
   * If present, a month or a weekday: in full, or cut short in a usual way, with a dot or without.
   */
  private static <T> DateTimeFormatter names(
      ChronoField field, T[] values, Function<T, Named> naming, Locale language) {
    List<String> full =
        Arrays.stream(values).map(v -> naming.apply(v).name(TextStyle.FULL, language)).toList();
    List<String> brief =
        Arrays.stream(values)
            .map(v -> naming.apply(v).name(TextStyle.SHORT, language).replace(".", ""))
            // Excel's German has a short form of its own for March.
            .map(text -> text.equals("März") ? "Mrz" : text)
            .toList();
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
    for (List<String> texts : List.of(full, cut(full, 5), cut(full, 4), brief, cut(full, 3))) {
      Map<Long, String> byValue = new HashMap<>();
      for (int k = 0; k < texts.size(); k++) {
        if (Collections.frequency(texts, texts.get(k)) == 1) {
          byValue.put(k + 1L, texts.get(k));
        }
      }
      builder.optionalStart().appendText(field, byValue).optionalEnd();
    }
    return builder.appendPattern("[.]").toFormatter(Locale.ROOT);
  }

  private static List<String> cut(List<String> names, int letters) {
    return names.stream().map(name -> name.substring(0, Math.min(letters, name.length()))).toList();
  }

  private static Layout layout(boolean bare, DateTimeFormatter... parts) {
    return new Layout(joined(parts), bare);
  }

  private static DateTimeFormatter joined(DateTimeFormatter... parts) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    Arrays.stream(parts).forEach(builder::append);
    return builder.toFormatter(Locale.ROOT);
  }

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
  }

  private static DateTimeFormatter number(ChronoField field, int least, int most) {
    return new DateTimeFormatterBuilder()
        .appendValue(field, least, most, SignStyle.NOT_NEGATIVE)
        .toFormatter(Locale.ROOT);
  }
}
