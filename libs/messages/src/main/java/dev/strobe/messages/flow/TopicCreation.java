package dev.strobe.messages.flow;

import dev.strobe.messages.event.Topic;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;

/**
 * Creates the topics that are missing, and never changes one. It does so before any channel opens,
 * or, if the broker is away then, as soon as that is back.
 */
@Singleton
final class TopicCreation {
  private static final Logger LOG = Logger.getLogger(TopicCreation.class);
  private static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);
  private static final int PATIENCE_MILLIS = 10_000;

  private final Map<String, Object> broker;
  private final ServiceSettings.Topics settings;
  private volatile boolean due;

  TopicCreation(
      @Identifier("default-kafka-broker") Map<String, Object> broker, ServiceSettings settings) {
    this.broker = new HashMap<>(broker);
    this.broker.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    this.broker.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    this.settings = settings.topics();
    due = this.settings.create();
  }

  void start(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event)
      throws InterruptedException {
    create();
  }

  @Scheduled(
      every = "2s",
      concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
      skipExecutionIf = Scheduled.ApplicationNotRunning.class)
  void create() throws InterruptedException {
    if (!due) {
      return;
    }
    try (Admin admin = Admin.create(broker)) {
      Set<String> present = admin.listTopics().names().get();
      List<NewTopic> missing =
          Stream.of(Topic.values())
              .filter(topic -> !present.contains(topic.address()))
              .map(this::describe)
              .toList();
      for (Future<Void> creation : admin.createTopics(missing).values().values()) {
        awaitUnlessOvertaken(creation);
      }
      due = false;
    } catch (ExecutionException e) {
      Object address = broker.get("bootstrap.servers");
      if (!(e.getCause() instanceof RetriableException)) {
        throw new ConfigurationException(
            "Cannot create the topics on %s (%s). Check the login, or create them yourself and set STROBE_TOPICS_CREATE=false."
                .formatted(address, e.getMessage()));
      }
      LOG.warnf("The broker at %s is away, so the topics will be created when it is back", address);
    }
  }

  private static void awaitUnlessOvertaken(Future<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private NewTopic describe(Topic topic) {
    Duration kept = topic == Topic.DEAD_LETTERS ? DEAD_LETTER_RETENTION : settings.retention();
    return new NewTopic(
            topic.address(),
            Optional.of(topic.wide() ? settings.partitions() : 1),
            settings.replicas())
        .configs(Map.of("retention.ms", Long.toString(kept.toMillis())));
  }
}
