package dev.strobe.engine.numerics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The search for the place where a function that is known only to an error crosses 0. It is a value
 * that says which place to try next, so that many searches can go side by side.
 *
 * <p>Brent's method runs until the sign of a trial is open. The place is then hemmed in by trials
 * whose signs are clear, and these give its error.
 *
 * @param trials the first two have clear and opposite signs, and the others lie between them
 * @param resolution the width at which a bracket is narrow enough
 */
public record Crossing(List<Trial> trials, double resolution) {
  private static final int MOST_TRIALS = 200;

  /** A clear sign is sought so many times as far out as the errors should reach. */
  private static final double CLEARANCE = 1.5;

  /** The function at one place. */
  public record Trial(double place, Estimate value) {}

  /** Interrupts Hipparchus's solver at the first place that has not been tried. */
  private static final class Untried extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final double place;

    Untried(double place) {
      super(null, null, false, false);
      this.place = place;
    }
  }

  public Crossing with(Trial trial) {
    return new Crossing(Stream.concat(trials.stream(), Stream.of(trial)).toList(), resolution);
  }

  /** Finite and never 0, with the same sign, so that interpolation can work on it. */
  public static double bounded(double value) {
    // The root finder compares signs by multiplying values, and their product must not underflow.
    double size = Math.max(1e-150, Math.min(1e6, Math.abs(value)));
    return value > 0 ? size : -size;
  }

  /** The place to try next; NaN if the search is over. */
  public double next() {
    List<Trial> ends = bracket();
    if (trials.size() >= MOST_TRIALS || ends.get(1).place - ends.get(0).place <= resolution) {
      return Double.NaN;
    }
    List<Trial> open = trials.stream().filter(t -> t.value.sign() == 0).toList();
    if (open.isEmpty()) {
      return byBrent();
    }
    Trial first = open.get(0);
    double reach =
        Math.max(
            resolution,
            CLEARANCE * (first.value.error() + Math.abs(first.value.value())) / slope());
    for (Trial end : ends) {
      double side = Math.signum(end.place - first.place);
      double farthest =
          open.stream().mapToDouble(t -> side * (t.place - first.place)).max().orElseThrow();
      double wanted = Math.max(reach, 2 * farthest);
      if (Math.abs(end.place - first.place) > 2 * wanted
          && (first.place - ends.get(0).place) * (ends.get(1).place - first.place) > 0) {
        return first.place + side * wanted;
      }
    }
    return Double.NaN;
  }

  /** Brent's method, run again from its start over the trials that it has asked for. */
  private double byBrent() {
    double low = Math.min(trials.get(0).place, trials.get(1).place);
    double high = Math.max(trials.get(0).place, trials.get(1).place);
    double guess = secant(trials.get(0), trials.get(1));
    try {
      new BrentSolver(0, resolution / 2, 0)
          .solve(
              2 * MOST_TRIALS,
              this::valueAt,
              low,
              high,
              guess > low && guess < high ? guess : (low + high) / 2);
      return Double.NaN;
    } catch (Untried untried) {
      return untried.place;
    }
  }

  private double valueAt(double place) {
    return bounded(
        trials.stream()
            .filter(t -> t.place == place)
            .findFirst()
            .orElseThrow(() -> new Untried(place))
            .value
            .value());
  }

  /** The nearest trials on either side whose signs are clear, the lower first. */
  public List<Trial> bracket() {
    Trial[] ends = {trials.get(0), trials.get(1)};
    for (Trial trial : trials) {
      if (trial.value.sign() != 0
          && (trial.place - ends[0].place) * (ends[1].place - trial.place) > 0) {
        ends[trial.value.sign() == ends[0].value.sign() ? 0 : 1] = trial;
      }
    }
    return Stream.of(ends).sorted(Comparator.comparingDouble(Trial::place)).toList();
  }

  /** The place. Where the function jumps across 0, that of the jump. */
  public Estimate place() {
    List<Trial> ends = bracket();
    double place = secant(ends.get(0), ends.get(1));
    return new Estimate(place, Math.max(place - ends.get(0).place, ends.get(1).place - place));
  }

  /** How steep the function is there. */
  public double slope() {
    List<Trial> ends = bracket();
    return ends.get(0).value.distance(ends.get(1).value) / (ends.get(1).place - ends.get(0).place);
  }

  /** Where the line through two trials crosses 0; midway if one of them has no bound. */
  public static double secant(Trial a, Trial b) {
    double rise = b.value.value() - a.value.value();
    return Double.isFinite(rise)
        ? a.place - a.value.value() * (b.place - a.place) / rise
        : (a.place + b.place) / 2;
  }
}
