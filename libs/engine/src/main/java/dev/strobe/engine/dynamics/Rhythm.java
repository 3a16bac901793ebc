package dev.strobe.engine.dynamics;

/**
 * How the outside world drives a model at one point.
 *
 * @param beat the time between stroboscopic samples: the period or, without one, the forcing's;
 *     infinite if there is neither
 * @param span beats until pulses and forcing repeat, 0 if they never do
 * @param slowest the longest time between two crests of a wave, or two firings of a pulse
 */
public record Rhythm(Kind kind, double beat, int span, double slowest) {
  /** From no drive to the least regular. */
  public enum Kind {
    AUTONOMOUS,
    PERIODIC,
    QUASI_PERIODIC,
    APERIODIC
  }

  /** The time until everything repeats, or one beat if it never does. */
  public double cycle() {
    return beat * Math.max(1, span);
  }
}
