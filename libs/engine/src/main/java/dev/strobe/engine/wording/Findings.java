package dev.strobe.engine.wording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the points of a sweep have shown on one topic, gathered in bounded memory. */
public final class Findings {
  private static final int KEPT = 1000;
  private static final int NAMED = 4;
  private static final int MOST_ROWS = 8;

  private record Text(String words, boolean oneOfMany) {}

  /** A finding that is told in a few words, after its opposite, if the two cover the sweep. */
  private record Rest(String finding, String words) {}

  private final SweepPosition position;
  private final Map<Text, Stretches> noted = new LinkedHashMap<>();
  private final Map<String, DoubleSummaryStatistics> figures = new LinkedHashMap<>();
  private final Set<String> informative = new HashSet<>();
  private final Map<String, Rest> rests = new HashMap<>();

  /** For some figures, the words that tell each row's value, by the row's label. */
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  private @Nullable Findings next;

  public Findings(SweepPosition position) {
    this.position = position;
  }

  /** Counts the present point for a sentence without its full stop. It is told however rare. */
  public void note(String finding) {
    note(finding, false);
  }

  /**
   * The same, where some findings come in any number of forms, such as "an orbit of n periods".
   * Only the commonest of those are told.
   */
  public void note(String finding, boolean oneOfMany) {
    Text text = new Text(finding, oneOfMany);
    if (noted.size() < KEPT || noted.containsKey(text) || !oneOfMany) {
      position.addTo(noted.computeIfAbsent(text, key -> new Stretches()));
      informative.add(finding);
    }
  }

  /**
   * Counts the present point for a finding that is left out if others imply it at all its points.
   */
  public void noteUnlessImplied(String finding, boolean impliedHere) {
    position.addTo(noted.computeIfAbsent(new Text(finding, false), key -> new Stretches()));
    if (!impliedHere) {
      informative.add(finding);
    }
  }

  /**
   * If every point has one of two findings, the second is told only by these words after the first.
   */
  public void opposites(String first, String second, String words) {
    rests.put(first, new Rest(second, words));
  }

  /** Adds a value to the range of a figure, such as "Observed: the final x", if it is finite. */
  public void measure(String figure, double value) {
    measureUnlessImplied(figure, value, false);
  }

  /**
   * The same for a figure that is told row by row, in these words, if the sweep is of a few rows
   * that each have a label of their own.
   */
  public void measure(String figure, double value, Supplier<String> words) {
    measure(figure, value);
    if (position.points() <= MOST_ROWS && !position.label().isEmpty()) {
      String opening = figure.substring(0, figure.indexOf(' '));
      rows.computeIfAbsent(figure, key -> new LinkedHashMap<>())
          .put(
              position.label(), "%s for %s, %s.".formatted(opening, position.label(), words.get()));
    }
  }

  private boolean isToldByRow(String figure) {
    return rows.getOrDefault(figure, Map.of()).size() == position.points();
  }

  /** The same for a figure that is left out if it only ever repeats another. */
  public void measureUnlessImplied(String figure, double value, boolean impliedHere) {
    if (!impliedHere) {
      informative.add(figure);
    }
    if (Double.isFinite(value)) {
      figures.computeIfAbsent(figure, key -> new DoubleSummaryStatistics()).accept(value);
    }
  }

  /** A further topic, which is told after this one. */
  public Findings next() {
    if (next == null) {
      next = new Findings(position);
    }
    return next;
  }

  /** The figures, then the findings from the commonest down, then the further topics. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    rows.forEach((figure, told) -> lines.addAll(isToldByRow(figure) ? told.values() : List.of()));
    lines.addAll(ranges());
    List<Map.Entry<Text, Stretches>> all = new ArrayList<>(noted.entrySet());
    all.removeIf(each -> !informative.contains(each.getKey().words));
    Map<String, Long> counts = new HashMap<>();
    all.forEach(each -> counts.put(each.getKey().words, each.getValue().count()));
    Map<String, String> endings = new HashMap<>();
    rests.forEach(
        (first, rest) -> {
          long here = counts.getOrDefault(first, 0L);
          long there = counts.getOrDefault(rest.finding, 0L);
          if (here > 0 && there > 0 && here + there == position.points()) {
            endings.put(first, " " + rest.words);
            all.removeIf(each -> each.getKey().words.equals(rest.finding));
          }
        });
    all.sort(Comparator.comparingLong(each -> -each.getValue().count()));
    int named = 0;
    for (Map.Entry<Text, Stretches> each : all) {
      if (!each.getKey().oneOfMany || ++named <= NAMED) {
        String words = each.getKey().words;
        lines.add(
            words + ", " + position.where(each.getValue()) + "." + endings.getOrDefault(words, ""));
      }
    }
    if (named > NAMED) {
      lines.add("Observed: rarer outcomes too, which the results list.");
    }
    lines.addAll(next == null ? List.of() : next.sentences());
    return lines;
  }

  /** A range is told once for all the figures that share it and begin with the same word. */
  private List<String> ranges() {
    record Range(String opening, String from, String to) {}
    Map<Range, List<String>> sharing = new LinkedHashMap<>();
    figures.forEach(
        (figure, seen) -> {
          if (informative.contains(figure) && !isToldByRow(figure)) {
            String opening = figure.substring(0, figure.indexOf(' ') + 1);
            Range range =
                new Range(opening, Words.number(seen.getMin()), Words.number(seen.getMax()));
            sharing
                .computeIfAbsent(range, key -> new ArrayList<>())
                .add(figure.substring(opening.length()));
          }
        });
    List<String> lines = new ArrayList<>();
    sharing.forEach(
        (range, names) -> {
          List<String> others = names.subList(1, names.size());
          String also = others.isEmpty() ? "" : " The same holds for " + Words.list(others) + ".";
          lines.add(
              "%s%s ranges from %s to %s over the sweep.%s"
                  .formatted(range.opening, names.get(0), range.from, range.to, also));
        });
    return lines;
  }
}
