package dev.strobe.engine.analysis.fit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.util.FastMath;

/** The rows of one group as a further column labels them, to tell whether they are one series. */
final class LabelledSeries {
  /** Plots get lost and counts get skipped, so a pattern need only hold in this share of cases. */
  private static final double MOSTLY = 0.75;

  /** Labels are laid out by design if chance would lay them so less often than this. */
  private static final double BY_CHANCE = 0.01;

  private final List<String> labels;
  private final List<Integer> rows;

  /** For each label, how many rows it has at each time. An empty cell is a label too. */
  private final Map<String, NavigableMap<Double, Integer>> series = new LinkedHashMap<>();

  /** The rows of each time. */
  private final NavigableMap<Double, List<Integer>> rounds = new TreeMap<>();

  LabelledSeries(List<String> labels, List<Integer> rows, double[] times) {
    this.labels = labels;
    this.rows = rows;
    for (int row : rows) {
      series
          .computeIfAbsent(labels.get(row), label -> new TreeMap<>())
          .merge(times[row], 1, Integer::sum);
      rounds.computeIfAbsent(times[row], time -> new ArrayList<>()).add(row);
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
        && (!(numbers || sparse)
            || standInBlocks()
            || standInBlocksEachRound()
            || belongToPlots(plots)
            || recur()
            || keepTheirShares());
  }

  /**
   * On one day, or by turns. Labels that follow each other, as months or stages do, are one series.
   */
  private boolean runSideBySide(Collection<NavigableMap<Double, Integer>> some) {
    List<NavigableMap<Double, Integer>> lasting =
        some.stream()
            .filter(each -> each.size() > 1)
            .sorted(Comparator.comparingDouble(NavigableMap::firstKey))
            .toList();
    List<Double> repeated =
        some.stream()
            .flatMap(each -> each.entrySet().stream())
            .filter(at -> at.getValue() > 1)
            .map(Map.Entry::getKey)
            .toList();
    return Set.copyOf(repeated).size() < repeated.size()
        || IntStream.range(1, lasting.size())
            .anyMatch(k -> lasting.get(k).firstKey() <= lasting.get(k - 1).lastKey());
  }

  /** All rows of one label, and then all of the next. */
  private boolean standInBlocks() {
    return blocks(rows) == series.size();
  }

  /** The same at each time, where rows in a random order would surely have broken some blocks. */
  private boolean standInBlocksEachRound() {
    double breaks = 0;
    for (List<Integer> round : rounds.values()) {
      Collection<Long> counts =
          round.stream()
              .collect(Collectors.groupingBy(labels::get, Collectors.counting()))
              .values();
      if (blocks(round) > counts.size()) {
        return false;
      }
      // The mean number of runs in a random order, less the least.
      breaks +=
          round.size()
              + 1
              - counts.stream().mapToDouble(count -> (double) count * count).sum() / round.size()
              - counts.size();
    }
    return FastMath.exp(-breaks) < BY_CHANCE;
  }

  private long blocks(List<Integer> some) {
    return IntStream.range(0, some.size())
        .filter(k -> k == 0 || !labels.get(some.get(k)).equals(labels.get(some.get(k - 1))))
        .count();
  }

  /** Each plot keeps its label from count to count. */
  private boolean belongToPlots(int[] plots) {
    long count = rows.stream().map(row -> plots[row]).distinct().count();
    return 2 * count <= rows.size()
        && rows.stream().map(row -> List.of(plots[row], labels.get(row))).distinct().count()
            == count;
  }

  /**
   * Each round of counts has about the same share of each label, although plots get lost. Measured
   * values would scatter more, which the lower tail of Pearson's test of independence shows.
   */
  private boolean keepTheirShares() {
    double sum = 0;
    for (NavigableMap<Double, Integer> own : series.values()) {
      double total = own.values().stream().mapToInt(count -> count).sum();
      for (Map.Entry<Double, Integer> at : own.entrySet()) {
        sum +=
            at.getValue()
                / total
                * at.getValue()
                / Objects.requireNonNull(rounds.get(at.getKey())).size();
      }
    }
    double freedom = (series.size() - 1.0) * (rounds.size() - 1);
    return freedom > 0
        && new ChiSquaredDistribution(freedom).cumulativeProbability(rows.size() * (sum - 1))
            < BY_CHANCE;
  }

  /**
   * Most rows have labels that come back at each round of counts, each with as many rows. This
   * holds in tables that are too small for a test.
   */
  private boolean recur() {
    List<NavigableMap<Double, Integer>> steady =
        series.values().stream().filter(this::isSteady).toList();
    int covered =
        steady.stream().flatMap(each -> each.values().stream()).mapToInt(count -> count).sum();
    return covered >= MOSTLY * rows.size() && runSideBySide(steady) && !tradeRows(steady);
  }

  /** Whether rounds show one label gaining rows as another loses some, as measured values do. */
  private boolean tradeRows(List<NavigableMap<Double, Integer>> some) {
    Set<Double> gains = new HashSet<>();
    Set<Double> losses = new HashSet<>();
    for (NavigableMap<Double, Integer> own : some) {
      int usual = usual(own);
      for (double time : rounds.keySet()) {
        int count = own.getOrDefault(time, 0);
        if (count != usual) {
          (count > usual ? gains : losses).add(time);
        }
      }
    }
    gains.retainAll(losses);
    return gains.size() > 1;
  }

  /** The commonest number of rows in a round. */
  private static int usual(NavigableMap<Double, Integer> own) {
    Map<Integer, Long> frequencies =
        own.values().stream().collect(Collectors.groupingBy(count -> count, Collectors.counting()));
    return Collections.max(frequencies.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private boolean isSteady(NavigableMap<Double, Integer> own) {
    long commonest = Collections.frequency(own.values(), usual(own));
    // A round may take a day for each label.
    long inTurn =
        own.headMap(own.lastKey()).keySet().stream()
            .filter(
                time ->
                    rounds
                            .subMap(time, Objects.requireNonNull(own.higherKey(time)))
                            .keySet()
                            .stream()
                            .limit(series.size() + 1L)
                            .count()
                        == series.size())
            .count();
    return commonest >= MOSTLY * own.size()
        && (own.size() >= MOSTLY * rounds.size()
            || (own.size() > 2 && inTurn >= MOSTLY * (own.size() - 1)));
  }
}
