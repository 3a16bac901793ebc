package dev.strobe.engine.analysis.fit;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of one group as a further column labels them, to tell whether they are one series. */
final class LabelledSeries {
  /** Plots get lost and counts get skipped, so a pattern need only hold in this share of cases. */
  private static final double MOSTLY = 0.75;

  private final List<String> labels;
  private final List<Integer> rows;

  /** For each label, how many rows it has at each time. An empty cell is a label too. */
  private final Map<String, NavigableMap<Double, Integer>> series = new LinkedHashMap<>();

  private final NavigableSet<Double> allTimes = new TreeSet<>();

  LabelledSeries(List<String> labels, List<Integer> rows, double[] times) {
    this.labels = labels;
    this.rows = rows;
    for (int row : rows) {
      series
          .computeIfAbsent(labels.get(row), label -> new TreeMap<>())
          .merge(times[row], 1, Integer::sum);
      allTimes.add(times[row]);
    }
  }

  /**
   * Words that run side by side are taken to name series. Numbers may well be measurements, and
   * words in a few rows remarks, so those must also be laid out as a trial's treatments are.
   *
   * @param plots a number for the plot of each row
   */
  boolean areSeveral(boolean numbers, int[] plots) {
    boolean sparse =
        3 * rows.stream().filter(row -> labels.get(row).isEmpty()).count() > 2L * rows.size();
    return runSideBySide(series.values())
        && (!(numbers || sparse) || standInBlocks() || belongToPlots(plots) || recur());
  }

  /**
   * On one day, or by turns. Labels that follow each other, as months or stages do, are one series.
   */
  private boolean runSideBySide(Collection<NavigableMap<Double, Integer>> some) {
    List<NavigableMap<Double, Integer>> lasting =
        some.stream()
            .filter(
                each ->
                    each.size() > 1 || (allTimes.size() == 1 && each.firstEntry().getValue() > 1))
            .sorted(Comparator.comparingDouble(NavigableMap::firstKey))
            .toList();
    return IntStream.range(1, lasting.size())
        .anyMatch(k -> lasting.get(k).firstKey() <= lasting.get(k - 1).lastKey());
  }

  /** All rows of one label, and then all of the next. */
  private boolean standInBlocks() {
    return IntStream.range(1, rows.size())
            .filter(k -> !labels.get(rows.get(k)).equals(labels.get(rows.get(k - 1))))
            .count()
        < series.size();
  }

  /** Each plot keeps its label from count to count. */
  private boolean belongToPlots(int[] plots) {
    long count = rows.stream().map(row -> plots[row]).distinct().count();
    return 2 * count <= rows.size()
        && rows.stream().map(row -> List.of(plots[row], labels.get(row))).distinct().count()
            == count;
  }

  /** Most rows have labels that come back at each round of counts, each with as many rows. */
  private boolean recur() {
    List<NavigableMap<Double, Integer>> steady =
        series.values().stream().filter(this::isSteady).toList();
    int covered =
        steady.stream().flatMap(each -> each.values().stream()).mapToInt(count -> count).sum();
    return covered >= MOSTLY * rows.size() && runSideBySide(steady);
  }

  private boolean isSteady(NavigableMap<Double, Integer> own) {
    long commonest =
        Collections.max(
            own.values().stream()
                .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                .values());
    // A round may take a day for each label.
    long inTurn =
        own.headMap(own.lastKey()).keySet().stream()
            .filter(
                time ->
                    allTimes.subSet(time, Objects.requireNonNull(own.higherKey(time))).stream()
                            .limit(series.size() + 1L)
                            .count()
                        == series.size())
            .count();
    return commonest >= MOSTLY * own.size()
        && (own.size() >= MOSTLY * allTimes.size()
            || (own.size() > 2 && inTurn >= MOSTLY * (own.size() - 1)));
  }
}
