package dev.strobe.messages.work;

import dev.strobe.engine.solver.Team;
import dev.strobe.engine.steps.EngineBuild;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.messages.flow.RecordDispatcher;
import dev.strobe.messages.flow.Retry;
import dev.strobe.messages.flow.ServiceSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.jboss.logging.Logger;

/** Starts, watches and stops the {@link Workers} of this process. */
@Default
@Liveness
@Singleton
public final class WorkerPool implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(WorkerPool.class);

  final RecordDispatcher dispatcher;
  final Publisher publisher;
  final Retry retry;
  final ScenarioCache cache = new ScenarioCache();
  final ProgressReporter progress;
  final MeterRegistry meters;
  final int threads;
  final Team team;

  private final List<Workers> started = new CopyOnWriteArrayList<>();

  WorkerPool(
      RecordDispatcher dispatcher,
      Publisher publisher,
      Retry retry,
      MeterRegistry meters,
      ServiceSettings settings) {
    this.dispatcher = dispatcher;
    this.publisher = publisher;
    this.retry = retry;

    this.meters = meters;
    threads = settings.threads();
    progress = new ProgressReporter(threads);
    team = new Team(threads);
  }

  /** Refuses to start a service that would otherwise fail every scenario that it is given. */
  void check(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE - 1) StartupEvent event) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      throw new ConfigurationException("Start the JVM with --add-modules jdk.incubator.vector.");
    }
    if (threads < 1) {
      throw new ConfigurationException("STROBE_THREADS is " + threads + ", but must be 1 or more.");
    }
  }

  /** Starts the threads of a stage that takes its work from this topic. */
  public synchronized Workers open(String name, Topic topic, WorkStage stage) {
    if (started.isEmpty()) {
      LOG.infof("The engine is build %s", EngineBuild.ID);
      meters.gauge("strobe.scenarios.compiled", cache, ScenarioCache::size);
    }
    var workers = new Workers(name, topic, stage, this);
    workers.start();
    started.add(workers);
    return workers;
  }

  @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
  void reportProgress() {
    List<Publisher.Addressed> events = progress.drain();
    try {
      // Until a slice has been computed the channels may not even be open.
      if (!events.isEmpty()) {
        publisher.publish(events);
      }
    } catch (Retry.Stopping e) {
      // What was not reported only makes an estimate lower.
    }
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    for (Workers workers : started) {
      workers.stop();
    }
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("workers")
        .status(started.stream().allMatch(Workers::alive))
        .build();
  }
}
