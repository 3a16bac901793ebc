package dev.strobe.engine.analysis.threshold;

import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.replay.Batches;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The pest-free margin along a parameter that may move the pulses against a season. Where the two
 * lock, the pulses always meet the same phase of the season, and the margin at that single value is
 * not that of its neighbours. Close by they drift too slowly to average over. So the search steps
 * over such a sliver, on the straight line between its edges.
 */
final class Unlocked {
  /** The narrowest sliver, as a share of the value. It is widened until its edges are clear. */
  private static final double NARROWEST = 0x1p-14;

  private static final double WIDEST = 0x1p-6;

  private final DoubleFunction<ForcingPeriod> forcing;
  private final Function<double[], List<Estimate>> margins;
  private final ForcingPeriod usual;
  private final Map<Double, Estimate> known = new HashMap<>();

  /** Between two values, given the forcing at any and the margins at several. */
  Unlocked(
      double low,
      double high,
      DoubleFunction<ForcingPeriod> forcing,
      Function<double[], List<Estimate>> margins) {
    this.forcing = forcing;
    this.margins = margins;
    usual = forcing.apply(low + Lengths.UNEVEN * (high - low));
  }

  List<Estimate> at(double... values) {
    List<double[]> edges = Arrays.stream(values).mapToObj(this::edges).toList();
    double[] wanted =
        edges.stream()
            .flatMapToDouble(Arrays::stream)
            .distinct()
            .filter(value -> !known.containsKey(value))
            .toArray();
    List<Estimate> found = margins.apply(wanted);
    IntStream.range(0, wanted.length).forEach(k -> known.put(wanted[k], found.get(k)));
    return Batches.each(edges, k -> between(edges.get(k)[0], edges.get(k)[1], values[k]));
  }

  private Estimate between(double left, double right, double value) {
    Estimate first = Objects.requireNonNull(known.get(left));
    Estimate last = Objects.requireNonNull(known.get(right));
    if (first.distance(last) == 0) {
      return first;
    }
    // The line's error, for a margin whose slope changes over a distance like the value itself.
    double bend = first.distance(last) * (right - left) / Math.abs(value);
    return new Estimate(
        first.value() + (value - left) / (right - left) * (last.value() - first.value()),
        Math.max(first.error(), last.error()) + bend);
  }

  private double[] edges(double value) {
    for (double share = NARROWEST; share <= WIDEST && value != 0 && isLocked(value); share *= 2) {
      double width = Math.scalb(share, Math.getExponent(value));
      double left = (Math.floor(value / width - Lengths.UNEVEN) + Lengths.UNEVEN) * width;
      if (!isLocked(left) && !isLocked(left + width)) {
        return new double[] {left, left + width};
      }
    }
    return new double[] {value, value};
  }

  private boolean isLocked(double value) {
    ForcingPeriod there = forcing.apply(value);
    // Forcing with corners has harmonics of every order, so there any common period is a lock.
    return there.locks() > usual.locks()
        || (there.span() > 0 && usual.span() == 0 && Double.isFinite(there.decay()))
        || (there.beat() != usual.beat() && Lengths.isNearlyLocked(there));
  }
}
