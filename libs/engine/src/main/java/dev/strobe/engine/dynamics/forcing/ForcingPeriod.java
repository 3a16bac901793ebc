package dev.strobe.engine.dynamics.forcing;

import org.hipparchus.util.FastMath;

/**
 * How a model depends on time at one point, and how soon its pulses and forcing repeat.
 *
 * @param samplingPeriod the time between stroboscopic samples: the period or, without one, the
 *     forcing's; infinite if there is neither
 * @param span sampling periods until pulses and forcing repeat, 0 if they never do
 * @param season the longest time between two crests of a periodic term, or two firings of a pulse
 * @param beat the longest time in which two such rhythms that nearly keep step drift a cycle apart
 * @param locks how many pairs of them keep step exactly, in a ratio of small whole numbers
 * @param frequencies of the periodic terms, in cycles per unit of time
 * @param decay the power of their number with which harmonics fall; infinite for smooth forcing
 */
public record ForcingPeriod(
    Kind kind,
    double samplingPeriod,
    int span,
    double season,
    double beat,
    int locks,
    double[] frequencies,
    double decay) {
  /** Frequencies that differ by no more than this share differ only by rounding. */
  static final double ROUNDING = 1e-12;

  /** From no drive to the least regular. */
  public enum Kind {
    AUTONOMOUS,
    PERIODIC,
    QUASI_PERIODIC,
    APERIODIC
  }

  /** The time until everything repeats, or one sampling period if it never does. */
  public double cycle() {
    return samplingPeriod * Math.max(1, span);
  }

  /** Whether a calendar or a forcing divides time into sampling periods. */
  public boolean drives() {
    return kind != Kind.AUTONOMOUS && Double.isFinite(samplingPeriod);
  }

  /**
   * By what share of its swing an average over some time may be off, since the periods meet only so
   * many phases of a season in it (Koksma's inequality). Nothing in the run itself shows that.
   */
  public double unseen(double time) {
    double fewest = Double.POSITIVE_INFINITY;
    for (double frequency : frequencies) {
      double cycles = frequency * samplingPeriod;
      long phases = denominator(cycles, time / samplingPeriod, 2 * samplingPeriod / time);
      boolean repeats = denominator(cycles, (double) phases, 0) > 0;
      fewest = repeats ? fewest : Math.min(fewest, (double) phases);
    }
    return Double.isFinite(decay) ? FastMath.pow(Math.max(1, fewest), -decay) : 0;
  }

  /** The least multiple that brings a number near a whole one, by its continued fraction; or 0. */
  static long denominator(double number, double most, double near) {
    double rest = number;
    for (double before = 0, multiple = 1; multiple <= Math.max(1, most); ) {
      double cycles = number * multiple;
      if (Math.abs(cycles - Math.rint(cycles)) <= near + ROUNDING * cycles) {
        return (long) multiple;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * multiple + before;
      before = multiple;
      multiple = next;
    }
    return 0;
  }
}
