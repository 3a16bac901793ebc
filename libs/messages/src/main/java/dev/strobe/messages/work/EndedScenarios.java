package dev.strobe.messages.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.UnreadableException;
import java.time.Duration;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The scenarios that have ended, whose work is dropped. */
final class EndedScenarios {
  private static final Logger LOG = Logger.getLogger(EndedScenarios.class);

  private final Cache<String, Boolean> ended =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(Duration.ofDays(7)).build();

  /** The scenario that a record of {@code strobe.status} ends, if it ends one. */
  static Optional<String> endedBy(byte @Nullable [] value) {
    try {
      StatusEvent status = EventCodec.read(value, StatusEvent.class);
      // A rejected text has no work, and may be accepted when it comes again.
      if (status.state() != StatusEvent.State.ACCEPTED
          && status.state() != StatusEvent.State.REJECTED) {
        return Optional.of(status.scenario());
      }
    } catch (UnreadableException e) {
      // Every worker sees this record. Persistence alone makes a dead letter of it.
      LOG.debugf("Passed over a status: %s", e.getMessage());
    }
    return Optional.empty();
  }

  void add(String scenario) {
    ended.put(scenario, true);
  }

  boolean contains(String scenario) {
    return ended.getIfPresent(scenario) != null;
  }
}
