package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.Patience;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** A thread that does one job again and again: at an interval, and at once when it is woken. */
final class Chore {
  private static final Logger LOG = Logger.getLogger(Chore.class);

  private final Semaphore alarm = new Semaphore(0);
  private final Thread thread;
  private final Patience patience;

  Chore(String name, Duration interval, Patience patience, Runnable job) {
    this.patience = patience;
    thread = new Thread(() -> repeat(interval, job), name);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void wake() {
    alarm.release();
  }

  boolean alive() {
    return thread.getState() != Thread.State.TERMINATED;
  }

  private void repeat(Duration interval, Runnable job) {
    try {
      while (!patience.isStopping()) {
        attempt(job);
        if (alarm.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          alarm.drainPermits();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt(Runnable job) {
    try {
      patience.insist(job);
    } catch (RuntimeException e) {
      if (!patience.isStopping()) {
        LOG.errorf(e, "The %s failed, and will try again", thread.getName());
      }
    }
  }
}
