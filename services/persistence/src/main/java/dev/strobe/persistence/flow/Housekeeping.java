package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.Retry;
import dev.strobe.persistence.store.Retention;
import dev.strobe.persistence.store.Storage;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Removes what was deleted or has expired, and measures what has ended. */
@Singleton
final class Housekeeping {
  private static final Logger LOG = Logger.getLogger(Housekeeping.class);

  private final Retention retention;
  private final Storage storage;
  private final Retry retry;

  Housekeeping(Retention retention, Storage storage, Retry retry) {
    this.retention = retention;
    this.storage = storage;
    this.retry = retry;
  }

  @Scheduled(every = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
  void expire() {
    patiently(retention::expire);
  }

  @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
  void tidy() {
    patiently(
        () -> {
          boolean more = true;
          while (more && !retry.isStopping()) {
            more = retention.removeSome() || storage.measureSome();
          }
        });
  }

  private void patiently(Runnable job) {
    try {
      retry.run(job);
    } catch (Retry.Stopping e) {
      LOG.debug("Left the housekeeping to the next start");
    }
  }
}
