package dev.strobe.engine.wording;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How far a verdict has read through a sweep, and whether the points follow one axis in order. */
public final class SweepPosition {
  private final @Nullable String axis;
  private long points;
  private double value = Double.NaN;
  private double direction;
  private boolean monotone = true;
  private String label = "";

  public SweepPosition(List<String> axes) {
    axis = axes.size() == 1 ? axes.get(0) : null;
  }

  /** Moves to the next point, which has these swept values and labels. */
  public void moveTo(Map<String, Double> parameters, Collection<@Nullable Object> labels) {
    points++;
    label =
        labels.isEmpty()
            ? ""
            : labels.stream()
                .filter(Objects::nonNull)
                .map(SweepPosition::text)
                .collect(Collectors.joining(" "));
    if (axis != null) {
      double next = parameters.getOrDefault(axis, Double.NaN);
      double step = Math.signum(next - value);
      // In a list of values or a random sample, neighbours say nothing of what lies between.
      monotone &= points < 3 || step == direction;
      direction = step;
      value = next;
    }
  }

  private static String text(Object label) {
    return label instanceof Double number ? Words.number(number) : label.toString();
  }

  public long points() {
    return points;
  }

  /** What the sweep's table calls the present point; empty if it has no labels. */
  String label() {
    return label;
  }

  void addTo(Stretches stretches) {
    stretches.add(points, value);
  }

  /** "at all 10 points", or "at 2 of 10 points (q = 2 to 3)". */
  String where(Stretches found) {
    if (found.count() == points) {
      return points == 2 ? "at both points" : "at all " + Words.count(points, "point");
    }
    String share = "at " + Words.count(found.count()) + " of " + Words.count(points, "point");
    return axis != null && monotone ? share + " (" + axis + " = " + found.stretches() + ")" : share;
  }
}
