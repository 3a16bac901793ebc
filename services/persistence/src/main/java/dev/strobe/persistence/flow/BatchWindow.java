package dev.strobe.persistence.flow;

import dev.strobe.messages.event.DemandEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.OptionalInt;

/**
 * How many batches of one scenario may be under way at once. Unless a setting fixes it, it follows
 * the threads of the workers that report progress on the scenario. A wider window reaches more
 * workers, so it grows until all have work.
 */
final class BatchWindow {
  /** Enough waiting work for an autoscaler to see, however few workers there are. */
  static final int SMALLEST = 64;

  private static final int BATCHES_PER_THREAD = 4;

  private final OptionalInt fixed;

  BatchWindow(OptionalInt fixed) {
    int size = fixed.orElse(SMALLEST);
    if (size < 1 || size > DemandEvent.MOST_BATCHES) {
      throw new ConfigurationException(
          "STROBE_WINDOW is %d, but lies between 1 and the limit of %d."
              .formatted(size, DemandEvent.MOST_BATCHES));
    }
    this.fixed = fixed;
  }

  int size(long threads) {
    return fixed.orElse(
        (int) Math.min(DemandEvent.MOST_BATCHES, Math.max(SMALLEST, BATCHES_PER_THREAD * threads)));
  }
}
