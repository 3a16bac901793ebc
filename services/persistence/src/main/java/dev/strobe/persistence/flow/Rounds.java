package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.HeapGuard;
import dev.strobe.messages.flow.Retry;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/** Runs the coordinator's rounds, one at a time: each second, and at once after a change. */
@Singleton
public final class Rounds {
  private static final Logger LOG = Logger.getLogger(Rounds.class);

  /**
   * However often it is asked, it must not take a whole core of the service and of the database.
   */
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(10);

  private final Coordinator coordinator;
  private final Retry retry;
  private final ExecutorService pool;

  /** How often a round was asked for since the last began. Whoever raises it from 0 starts one. */
  private final AtomicInteger asked = new AtomicInteger();

  Rounds(Coordinator coordinator, Retry retry, ExecutorService pool) {
    this.coordinator = coordinator;
    this.retry = retry;
    this.pool = pool;
  }

  /**
   * Says that a scenario may have changed, so that its next step need not wait. The scheduler
   * starts before the channels open, and a round must be able to publish.
   */
  @Scheduled(every = "1s", skipExecutionIf = Scheduled.ApplicationNotRunning.class)
  public void ask() {
    if (!retry.isStopping() && asked.getAndIncrement() == 0) {
      pool.execute(this::run);
    }
  }

  private void run() {
    int answered = asked.get();
    try {
      retry.run(coordinator::round);
      LockSupport.parkNanos(SHORTEST_PAUSE.toNanos());
    } catch (RuntimeException | OutOfMemoryError e) {
      HeapGuard.noteCaught(e);
      if (!retry.isStopping()) {
        LOG.error("A round of the coordinator failed; the next will try again", e);
      }
    } finally {
      if (asked.addAndGet(-answered) > 0 && !retry.isStopping()) {
        pool.execute(this::run);
      }
    }
  }
}
