package dev.strobe.engine.wording;

import java.util.ArrayList;
import java.util.List;

/** The points of a sweep that share a finding: how many, and in which stretches of its one axis. */
final class Stretches {
  private static final int STRETCHES_NAMED = 3;

  private static final class Stretch {
    final double from;
    double to;
    long points = 1;

    Stretch(double from) {
      this.from = from;
      this.to = from;
    }
  }

  private final List<Stretch> longest = new ArrayList<>();
  private Stretch current = new Stretch(Double.NaN);
  private long stretches;
  private long count;
  private long lastPoint = -2;

  /** Counts a point, once. Points come in order. */
  void add(long point, double value) {
    if (point == lastPoint) {
      return;
    }
    if (point == lastPoint + 1) {
      current.to = value;
      current.points++;
    } else {
      if (longest.size() > STRETCHES_NAMED) {
        longest.remove(shortest(longest));
      }
      current = new Stretch(value);
      longest.add(current);
      stretches++;
    }
    lastPoint = point;
    count++;
  }

  long count() {
    return count;
  }

  /** "0 to 0.05, 0.3 and 12 more stretches", naming the longest. */
  String stretches() {
    List<Stretch> named = new ArrayList<>(longest);
    if (named.size() > STRETCHES_NAMED) {
      named.remove(shortest(named));
    }
    List<String> parts = new ArrayList<>();
    for (Stretch stretch : named) {
      String from = Words.number(stretch.from);
      parts.add(stretch.points == 1 ? from : from + " to " + Words.number(stretch.to));
    }
    if (stretches > named.size()) {
      parts.add(Words.count(stretches - named.size(), "other place"));
    }
    return Words.list(parts);
  }

  /** Of several, the last. */
  private static Stretch shortest(List<Stretch> stretches) {
    return stretches.stream().reduce((a, b) -> b.points <= a.points ? b : a).orElseThrow();
  }
}
