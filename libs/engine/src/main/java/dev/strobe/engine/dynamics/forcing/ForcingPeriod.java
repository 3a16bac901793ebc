package dev.strobe.engine.dynamics.forcing;

/**
 * How a model depends on time at one point, and how soon its pulses and forcing repeat.
 *
 * @param samplingPeriod the time between stroboscopic samples: the period or, without one, the
 *     forcing's; infinite if there is neither
 * @param span sampling periods until pulses and forcing repeat, 0 if they never do
 * @param season the longest time between two crests of a periodic term, or two firings of a pulse
 * @param beat the longest time in which two such rhythms that nearly keep step drift a cycle apart
 * @param locks how many pairs of them keep step exactly, in a ratio of small whole numbers
 */
public record ForcingPeriod(
    Kind kind, double samplingPeriod, int span, double season, double beat, int locks) {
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
}
