package dev.strobe.messages.work;

import dev.strobe.engine.steps.EngineBuild;
import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.WorkItem;
import dev.strobe.messages.flow.HeapGuard;
import dev.strobe.messages.flow.RecordDispatcher;
import dev.strobe.messages.flow.Retry;
import dev.strobe.messages.work.PartialItems.Whole;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * The threads of one stage. They read ahead of their work, so as to share it fairly among
 * scenarios, and acknowledge each item when the broker has all that came of it.
 */
public final class Workers {
  private static final Logger LOG = Logger.getLogger(Workers.class);
  private static final long READ_AHEAD_BYTES = 64 << 20;

  /** Charged for each item besides its own size, so that at most 2,048 are read ahead. */
  private static final int ITEM_BYTES = 32 << 10;

  private static final Duration STOP_WAIT = Duration.ofSeconds(15);

  /** A slice takes seconds. One that takes this long will never end. */
  private static final Duration STUCK = Duration.ofMinutes(10);

  /** A slice that takes longer, as the first of a very large model does, holds up nobody else. */
  private static final Duration OVERDUE = Duration.ofSeconds(3);

  /** Threads that compute only in the place of one whose slice is overdue. */
  private static final int SPARE_THREADS = 2;

  private final FairQueue<Whole<Message<byte[]>>> queue;
  private final PartialItems<Message<byte[]>> partial =
      new PartialItems<>(STUCK, RecordDispatcher::acknowledge);
  private final RepeatFilter filter = new RepeatFilter();
  private final EndedScenarios ended = new EndedScenarios();
  private final RunningSlices running = new RunningSlices();
  private final List<Thread> threads;
  private final Topic topic;
  private final WorkStage stage;
  private final WorkerPool pool;
  private final Timer slices;
  private final Counter repeats;

  Workers(String name, Topic topic, WorkStage stage, WorkerPool pool) {
    this.topic = topic;
    this.stage = stage;
    this.pool = pool;
    queue = new FairQueue<>(READ_AHEAD_BYTES, pool.threads, OVERDUE);
    slices = pool.meters.timer("strobe.slices", "stage", name);
    repeats = pool.meters.counter("strobe.repeats.dropped", "stage", name);
    Gauge.builder("strobe.slices.waiting", queue, FairQueue::size)
        .tag("stage", name)
        .register(pool.meters);
    threads =
        IntStream.range(0, pool.threads + SPARE_THREADS)
            .mapToObj(i -> new Thread(this::serve, name + "-" + i))
            .toList();
  }

  void start() {
    for (Thread thread : threads) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Takes a work item, and blocks while enough are waiting. */
  public CompletionStage<Void> accept(Message<byte[]> message) {
    pool.dispatcher
        .read(message, WorkItem.class)
        .flatMap(work -> partial.add(message, work))
        .ifPresent(this::enqueue);
    return RecordDispatcher.NEXT;
  }

  private void enqueue(Whole<Message<byte[]>> item) {
    int bytes = item.records().stream().mapToInt(message -> message.getPayload().length).sum();
    try {
      queue.put(item.parts().get(0).scenario(), item, ITEM_BYTES + 2 * bytes);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Takes a record of {@code strobe.status}, all of which every worker reads. */
  public CompletionStage<Void> noteStatus(Message<byte[]> status) {
    EndedScenarios.endedBy(status.getPayload()).ifPresent(this::end);
    return status.ack();
  }

  private void end(String scenario) {
    ended.add(scenario);
    partial.end(scenario);
    running.interrupt(scenario);
    pool.cache.forget(scenario);
  }

  /** Forgets the waiting items of partitions that were taken away. Their next owner reads them. */
  public void release(Collection<TopicPartition> partitions) {
    Predicate<Message<byte[]>> isTakenAway =
        message ->
            partitions.contains(
                new TopicPartition(topic.address(), RecordDispatcher.record(message).partition()));
    partial.forget(isTakenAway);
    queue.drop(item -> isTakenAway.test(item.records().get(0)));
  }

  private void serve() {
    try {
      for (var next = queue.take(); next.isPresent(); next = queue.take()) {
        List<WorkItem> parts = next.get().parts();
        pool.dispatcher.settle(next.get().records(), parts.get(0).scenario(), () -> perform(parts));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void perform(List<WorkItem> parts) {
    WorkItem work = parts.get(0);
    if (ended.contains(work.scenario())) {
      return;
    }
    if (!EngineBuild.ID.equals(work.build())) {
      // Only persistence can start it afresh, since it must first remove what the batch has stored.
      pool.publisher.publish(Topic.PROGRESS, ProgressEvent.declining(work));
    } else if (!filter.once(work, () -> computeAndPublish(WorkItem.joined(parts)))) {
      repeats.increment();
    }
    // It may have ended while it was being compiled.
    if (ended.contains(work.scenario())) {
      pool.cache.forget(work.scenario());
    }
  }

  private void computeAndPublish(WorkItem work) {
    try {
      WorkStage.Output output =
          running.run(work.scenario(), () -> pool.team.work(() -> compute(work)));
      // The output of an interrupted slice is not that of a pure function.
      requireOpen(work);
      pool.publisher.publish(output.events());
      pool.progress.add(work.scenario(), output.progress());
      // Only now: whoever sees the continuation may drop repeats of this item.
      output.continuation().ifPresent(next -> pool.publisher.publish(topic, next));
    } catch (Retry.Stopping e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      if (pool.retry.isStopping()) {
        throw new Retry.Stopping();
      }
      if (ended.contains(work.scenario())) {
        return;
      }
      String reason =
          "Points %d to %d could not be computed: %s"
              .formatted(work.first(), work.first() + work.count() - 1, e);
      LOG.error(reason, e);
      pool.publisher.publish(StatusEvent.failed(work.scenario(), reason));
      end(work.scenario());
    }
  }

  private void requireOpen(WorkItem work) {
    if (ended.contains(work.scenario())) {
      throw new CancellationException();
    }
  }

  private WorkStage.Output compute(WorkItem work) {
    // An end that came just before the slice was listed as running has interrupted nothing.
    requireOpen(work);
    long start = System.nanoTime();
    try {
      return stage.compute(pool.cache.steps(work), work);
    } catch (OutOfMemoryError e) {
      return computeAgain(work);
    } finally {
      slices.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
    }
  }

  /** The slice of another scenario may have filled the heap, and will have let go of it by now. */
  private WorkStage.Output computeAgain(WorkItem work) {
    try {
      LOG.warn("Out of memory; computing the slice once more");
      pool.cache.forget(work.scenario());
      return stage.compute(pool.cache.steps(work), work);
    } finally {
      HeapGuard.heapRanOut();
    }
  }

  boolean alive() {
    return threads.stream().allMatch(Thread::isAlive) && !running.anyLongerThan(STUCK);
  }

  /** Lets the running slices end, so that they need not be repeated. */
  void stop() throws InterruptedException {
    queue.close();
    long deadline = System.nanoTime() + STOP_WAIT.toNanos();
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
  }
}
