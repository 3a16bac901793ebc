package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The profile of one unknown to one side of its best value, as far as it has been followed: at each
 * value, the best that the other unknowns can do.
 *
 * @param side 1 for larger values, -1 for smaller
 * @param stations outwards, from the best value on
 * @param firstStep the change of all unknowns that should take this one a standard error outwards
 */
record Walk(int unknown, int side, List<Station> stations, double[] firstStep, int steps) {
  /** Twice the fall of the log-likelihood at the ends of a 95% interval, and its root. */
  static final double LEVEL = 3.841458820694124;

  private static final double EDGE = Math.sqrt(LEVEL);

  /** The root of the drop rises by about so much from station to station, until it passes this. */
  private static final double RISE = 0.66;

  private static final double SHOWN = 2.3;

  /** A station that is so near the edge places it well enough. */
  private static final double NEAR = 2e-3;

  private static final double MOST_GROWTH = 4;
  private static final int MOST_STEPS = 40;

  /** The drop is infinite where the model gives no values. */
  record Station(double[] values, double drop) {
    /** About linear in the unknown. */
    double root() {
      return Math.sqrt(Math.max(0, drop));
    }
  }

  private double at(int station) {
    return stations.get(station).values[unknown];
  }

  /** The outermost station within the interval. */
  private int inner() {
    return IntStream.range(0, stations.size())
        .filter(k -> stations.get(k).drop < LEVEL)
        .max()
        .orElseThrow();
  }

  /** The outermost value that is known to lie within the interval. */
  double reach() {
    return at(inner());
  }

  /** Whether a value lies beyond the end of the interval. */
  boolean isBeyond(double value) {
    return side * (value - crossing()) > 0;
  }

  /** With one more station. */
  Walk with(Station station) {
    List<Station> all = new ArrayList<>(stations);
    all.add(station);
    all.sort(Comparator.comparingDouble(each -> side * each.values[unknown]));
    return new Walk(unknown, side, all, firstStep, steps + 1);
  }

  /** Going on from a likely station beyond its end, without those that had ruled that out. */
  Walk resumedAt(Station likely) {
    return new Walk(unknown, side, stations.subList(0, inner() + 1), firstStep, 0).with(likely);
  }

  /** Where to start the next station; nothing if the walk is over. */
  Optional<double[]> next(List<Variation> ranges) {
    int inner = inner();
    int last = stations.size() - 1;
    if (steps >= MOST_STEPS) {
      return Optional.empty();
    }
    if (inner < last && !isPlaced(inner)) {
      Station outer = stations.get(inner + 1);
      // The secant, but halving where it would crawl, as it does at a jump.
      double share =
          Double.isFinite(outer.drop) && last - inner < 3
              ? Math.max(0.02, Math.min(0.98, share(inner)))
              : 0.5;
      return Optional.of(
          along(
              inner,
              Double.isFinite(outer.drop) ? outer.values : onlyMoved(inner, at(inner + 1)),
              share,
              ranges));
    }
    Variation range = ranges.get(unknown);
    double room = (side > 0 ? range.high() : range.low()) - at(last);
    if (room == 0 || stations.get(last).root() >= SHOWN) {
      return Optional.empty();
    }
    if (last == 0) {
      double[] aim = MathArrays.ebeAdd(stations.get(0).values, firstStep);
      return Optional.of(
          bounded(along(0, aim, Math.min(RISE, room / firstStep[unknown]), ranges), range));
    }
    // From a station that is well behind, since those near the edge crowd together.
    int before = inner < last ? Math.max(0, last - 4) : last - 1;
    double rise = stations.get(last).root() - stations.get(before).root();
    double growth =
        Math.min(
            rise > RISE / MOST_GROWTH ? RISE / rise : MOST_GROWTH, room / (at(last) - at(before)));
    return Optional.of(bounded(along(last, stations.get(before).values, -growth, ranges), range));
  }

  /** A step that was meant to reach the bound may miss it by rounding. */
  private double[] bounded(double[] values, Variation range) {
    double bound = side > 0 ? range.high() : range.low();
    boolean reached =
        Math.abs(values[unknown] - bound) <= 1e-9 * Math.abs(at(stations.size() - 1) - bound);
    return reached ? DifferenceStencil.with(values, unknown, bound) : values;
  }

  private double[] onlyMoved(int station, double value) {
    return DifferenceStencil.with(stations.get(station).values, unknown, value);
  }

  /** A share of the way from a station to other values, within the ranges. */
  private double[] along(int station, double[] aim, double share, List<Variation> ranges) {
    double[] from = stations.get(station).values;
    return IntStream.range(0, from.length)
        .mapToDouble(j -> ranges.get(j).clamped(from[j] + share * (aim[j] - from[j])))
        .toArray();
  }

  private boolean isPlaced(int inner) {
    return Math.min(EDGE - stations.get(inner).root(), stations.get(inner + 1).root() - EDGE) < NEAR
        || Math.abs(at(inner + 1) - at(inner)) <= NEAR * Math.abs(at(inner + 1) - at(0));
  }

  /** Of the way from the inner station to the next, at which the edge should lie. */
  private double share(int inner) {
    double from = stations.get(inner).root();
    return (EDGE - from) / (stations.get(inner + 1).root() - from);
  }

  /**
   * The end of the interval. NaN if the range, or the values at which the model runs, end first.
   */
  double crossing() {
    int inner = inner();
    boolean reached = inner + 1 < stations.size() && Double.isFinite(stations.get(inner + 1).drop);
    return reached ? at(inner) + share(inner) * (at(inner + 1) - at(inner)) : Double.NaN;
  }
}
