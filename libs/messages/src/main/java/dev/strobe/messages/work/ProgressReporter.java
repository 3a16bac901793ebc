package dev.strobe.messages.work;

import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.flow.Publisher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Adds up the progress of this worker's slices, into one event a scenario at each tick. An event
 * holds a running total, so a repeat or a lost one does no harm. It also states the worker's
 * threads, by which persistence sizes the scenario's window.
 */
final class ProgressReporter {
  private static final class Total {
    /** Random, so that workers need not agree on it. JSON readers hold 53 bits exactly. */
    final long counter = ThreadLocalRandom.current().nextLong(1L << 53);

    double advanced;
    long slices;
  }

  private final Map<String, Total> totals = new LruMap<>(10_000);
  private final Map<String, Total> changed = new HashMap<>();
  private final int threads;

  ProgressReporter(int threads) {
    this.threads = threads;
  }

  /** Notes a slice that did so much of the runs, in points. */
  synchronized void add(String scenario, double advanced) {
    Total total = totals.computeIfAbsent(scenario, id -> new Total());
    total.advanced += Math.max(0, advanced);
    total.slices++;
    changed.put(scenario, total);
  }

  /** The events of the scenarios that have had a slice since the last call. */
  synchronized List<Publisher.Addressed> drain() {
    var events = new ArrayList<Publisher.Addressed>();
    changed.forEach(
        (scenario, total) ->
            events.add(
                new Publisher.Addressed(
                    Topic.PROGRESS,
                    new ProgressEvent(
                        scenario,
                        total.counter,
                        total.counter + "/" + total.slices,
                        total.advanced,
                        threads,
                        null))));
    changed.clear();
    return events;
  }
}
