package dev.strobe.engine.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Collects a scenario's faults, so that its author hears of all at once, and its warnings, which do
 * not keep it from running, and what was understood of its tables. Not thread-safe.
 */
public final class Faults {
  private static final int MOST = 100;
  private static final int MOST_WARNINGS = 20;
  private static final int LONGEST_PATH = 200;
  private static final int LONGEST_MESSAGE = 800;

  private final Set<Fault> faults = new LinkedHashSet<>();
  private final Map<String, Fault> warnings = new LinkedHashMap<>();
  private final Set<String> ofSpelling = new HashSet<>();
  private final Map<String, TableSummary> tables = new TreeMap<>();
  private boolean ofStored;
  private int count;

  /** For a scenario that Strobe stored itself, in which doubts are passed over. */
  public static Faults ofStored() {
    Faults faults = new Faults();
    faults.ofStored = true;
    return faults;
  }

  public boolean isOfStored() {
    return ofStored;
  }

  /** Keeps what was understood of a table. */
  public void note(TableSummary table) {
    tables.putIfAbsent(table.path(), table);
  }

  /** In the order of their paths. */
  public List<TableSummary> tables() {
    return List.copyOf(tables.values());
  }

  /** Adds a fault, once. Users' text in it is cut short and loses its control characters. */
  public void add(String path, int line, String message) {
    count++;
    if (!isFull()) {
      faults.add(new Fault(shown(path, LONGEST_PATH), line, shown(message, LONGEST_MESSAGE)));
    }
  }

  /** Adds a warning, once: the scenario can run, but probably means something else. */
  public void warn(String path, int line, String message) {
    warn(path, line, message, false);
  }

  /** Adds a warning about how a value is spelt, which the resolved scenario may no longer show. */
  public void warnOfSpelling(String path, int line, String message) {
    warn(path, line, message, true);
  }

  private void warn(String path, int line, String message, boolean spelling) {
    Fault warning = new Fault(shown(path, LONGEST_PATH), line, shown(message, LONGEST_MESSAGE));
    if (warnings.size() < MOST_WARNINGS) {
      warnings.putIfAbsent(warning.toString(), warning);
      if (spelling) {
        ofSpelling.add(warning.toString());
      }
    }
  }

  /** Takes back the warnings about a value that has been replaced, and about its parts. */
  public void withdrawWarnings(String path) {
    warnings.values().removeIf(warning -> (warning.path() + ".").startsWith(path + "."));
  }

  /** In the order of their texts, which is the same for the written and the resolved scenario. */
  public List<Fault> warnings() {
    return warnings.values().stream().sorted(Comparator.comparing(Fault::toString)).toList();
  }

  /** Those that came through {@link #warnOfSpelling}. */
  public List<Fault> spellingWarnings() {
    return warnings().stream().filter(warning -> ofSpelling.contains(warning.toString())).toList();
  }

  private static String shown(String text, int longest) {
    int half = longest / 2;
    String cut =
        text.length() <= longest
            ? text
            : text.substring(0, half) + "..." + text.substring(text.length() - half);
    return cut.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }

  public boolean isEmpty() {
    return faults.isEmpty();
  }

  /** Whether further faults would be dropped. */
  public boolean isFull() {
    return faults.size() == MOST;
  }

  /** Rises with every fault, so a reader can tell whether its part was sound. */
  public int count() {
    return count;
  }

  /** In the order of their lines. */
  public List<Fault> list() {
    List<Fault> sorted = new ArrayList<>(faults);
    sorted.sort(Comparator.comparingInt(Fault::line));
    if (isFull()) {
      sorted.add(new Fault("", 0, "Only the first " + MOST + " faults are shown."));
    }
    return sorted;
  }

  /** Throws {@link InvalidScenarioException} unless there is no fault. */
  public void throwIfAny() {
    if (!isEmpty()) {
      throw new InvalidScenarioException(list());
    }
  }
}
