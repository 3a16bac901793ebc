package dev.strobe.engine.scenario.table;

import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.syntax.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a table a name of its own, and finds the one that a user means. */
final class ColumnNames {
  private static final Pattern UNIT = Pattern.compile("(?<=[^ ]) *+[(\\[（][^(\\[（]*[)\\]）]$");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_]++");

  private final Map<String, TableColumn> byName = new LinkedHashMap<>();
  private final Map<String, String> nameOfHeader = new HashMap<>();

  /** By the lower case of a header or of its short name, the names of the columns that have it. */
  private final Map<String, List<String>> alike = new HashMap<>();

  private final Map<String, String> given = new HashMap<>();
  private int rows;

  /** Names these columns, by {@code chosen} where that map gives a header for a name. */
  ColumnNames(List<TableColumn> written, Field chosen) {
    index(written, Map.of());
    Map<TableColumn, List<String>> renamed = new HashMap<>();
    for (Map.Entry<String, Field> entry : chosen.entries().entrySet()) {
      String header = entry.getValue().text();
      String name = header == null ? null : find(header, entry.getValue());
      if (name != null) {
        renamed.computeIfAbsent(get(name), column -> new ArrayList<>()).add(entry.getKey());
        given.put(entry.getKey(), header);
      }
    }
    if (!renamed.isEmpty()) {
      index(written, renamed);
    }
  }

  /** "Max Temp (°C)" is Max_Temp. */
  private static String shortName(String header) {
    String words = BETWEEN_WORDS.matcher(withoutUnit(header)).replaceAll(" ").strip();
    return words.isEmpty() ? header : words.replace(' ', '_');
  }

  private static String withoutUnit(String header) {
    return UNIT.matcher(header).replaceFirst("");
  }

  private void index(List<TableColumn> written, Map<TableColumn, List<String>> renamed) {
    clear();
    rows = written.isEmpty() ? 0 : written.get(0).size();
    Map<String, Integer> uses = new HashMap<>();
    written.stream()
        .filter(column -> !renamed.containsKey(column))
        .forEach(column -> uses.merge(shortName(column.header()), 1, Integer::sum));
    for (TableColumn column : written) {
      String brief = shortName(column.header());
      if (renamed.containsKey(column)) {
        renamed.get(column).forEach(name -> add(name, column));
      } else if (!given.containsKey(column.header())) {
        boolean shared = uses.getOrDefault(brief, 0) > 1 || given.containsKey(brief);
        String name = shared ? column.header() : brief;
        add(byName.containsKey(name) ? name + " (" + (byName.size() + 1) + ")" : name, column);
      }
    }
  }

  private void add(String name, TableColumn column) {
    byName.put(name, column);
    nameOfHeader.putIfAbsent(column.header(), name);
    Stream.concat(spellings(name).stream(), Stream.of(column.header()))
        .map(ColumnNames::lower)
        .distinct()
        .forEach(key -> alike.computeIfAbsent(key, any -> new ArrayList<>()).add(name));
  }

  List<String> spellings(String name) {
    String header = get(name).header();
    return isGiven(name)
        ? List.of(name)
        : Stream.of(withoutUnit(header), shortName(header), header).distinct().toList();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  int rows() {
    return rows;
  }

  /** Whether {@code columns} gave this name. */
  boolean isGiven(String name) {
    return given.containsKey(name);
  }

  TableColumn get(String name) {
    return Objects.requireNonNull(
        byName.get(byName.containsKey(name) ? name : nameOfHeader.get(name)), name);
  }

  @Nullable String match(String name) {
    refuseTwins(name);
    return lookUp(name);
  }

  /** As {@link #match}, for a column that may not be read after all. */
  @Nullable String lookUp(String name) {
    List<String> meant = meant(name);
    return meant.isEmpty() ? null : meant.contains(name) ? name : meant.get(0);
  }

  void refuseTwins(String name) {
    List<String> meant = meant(name);
    if (meant.size() > 1) {
      List<String> headers = meant.stream().map(each -> get(each).header()).toList();
      String cure =
          headers.get(0).equals(headers.get(1))
              ? "Rename one of them."
              : "Say which, as in columns: {%s: \"%s\"}.".formatted(name, headers.get(0));
      get(meant.get(1))
          .place()
          .doubt(
              "%s could be the column %s. %s".formatted(name, String.join(" or ", headers), cure));
    }
  }

  /** The columns of this header or short name, or else those that have it in one other case. */
  private List<String> meant(String name) {
    if (isGiven(name)) {
      return byName.containsKey(name) ? List.of(name) : List.of();
    }
    List<String> all =
        alike.getOrDefault(lower(name), List.of()).stream().filter(byName::containsKey).toList();
    List<String> exact =
        all.stream()
            .filter(each -> name.equals(get(each).header()) || spellings(each).contains(name))
            .toList();
    if (exact.isEmpty() && byName.containsKey(name)) {
      return List.of(name);
    }
    return exact.isEmpty() && all.stream().map(this::brief).distinct().count() == 1 ? all : exact;
  }

  private String brief(String name) {
    return isGiven(name) ? name : shortName(get(name).header());
  }

  /**
   * The column that a key beside the table names, where a whole header goes before the short name
   * of another. Null, with a fault there, if there is none.
   */
  @Nullable String find(String header, Field place) {
    boolean whole =
        byName.values().stream().filter(column -> column.header().equals(header)).count() == 1;
    String name = whole && !isGiven(header) ? nameOfHeader.get(header) : match(header);
    if (name == null && !byName.isEmpty()) {
      place.fault("the table has no column %s. Its headers are %s.".formatted(header, headers()));
    }
    return name;
  }

  /** For a message. */
  String headers() {
    return Spelling.listed(byName.values().stream().map(TableColumn::header).distinct().toList());
  }

  /** Keeps these rows of every column. */
  void keep(int[] kept) {
    byName.replaceAll((name, column) -> column.only(kept));
    rows = kept.length;
  }

  void remove(String name) {
    byName.remove(name);
  }

  void clear() {
    byName.clear();
    nameOfHeader.clear();
    alike.clear();
    rows = 0;
  }
}
