package dev.strobe.engine.solver.events;

import dev.strobe.engine.solver.system.EventIndicator;
import java.util.List;

/**
 * Where a step must end, and why. Events that only rounding parts belong to one instant, that of
 * the last of them.
 *
 * @param first the offset of the first of them; infinite if nothing cuts the step
 * @param crossed the pulses whose conditions turn true there, one bit each
 * @param switched whether a mode, or what an input has supplied, ceases to be right there
 * @param complaint that of a guard which turns false there, or -1. Any other event of the instant
 *     may be there to keep the guard, so then it is -1 too
 */
record Cut(double first, double end, long crossed, boolean switched, int complaint) {
  static final Cut NONE = new Cut(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false, -1);

  /** For the events of a step, and a window within which they are one instant. */
  static Cut of(List<Crossings.Event> events, EventIndicator[] indicators, double window) {
    double first = Double.POSITIVE_INFINITY;
    for (Crossings.Event event : events) {
      first = stops(event, indicators) ? Math.min(first, event.offset()) : first;
    }
    Cut cut = NONE;
    for (Crossings.Event event : events) {
      if (stops(event, indicators) && event.offset() <= first + window) {
        EventIndicator indicator = indicators[event.indicator()];
        boolean only = cut.first != first;
        cut =
            new Cut(
                first,
                only ? event.offset() : Math.max(cut.end, event.offset()),
                cut.crossed
                    | (indicator.kind() == EventIndicator.Kind.PULSE ? 1L << indicator.index() : 0),
                cut.switched || indicator.staysTrue(),
                indicator.kind() == EventIndicator.Kind.GUARD && (only || cut.complaint >= 0)
                    ? indicator.index()
                    : -1);
      }
    }
    return cut;
  }

  /** Whether a step must be cut at an event: a pulse is due, or what must stay true does not. */
  static boolean stops(Crossings.Event event, EventIndicator[] indicators) {
    EventIndicator indicator = indicators[event.indicator()];
    return event.upward() ? indicator.kind() == EventIndicator.Kind.PULSE : indicator.staysTrue();
  }
}
