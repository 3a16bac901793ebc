package dev.strobe.messages.flow;

import dev.strobe.messages.event.Topic;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Creates the topics that are missing, before any channel opens. It never changes one. */
@Singleton
final class TopicCreation {
  private static final Duration DEAD_LETTER_RETENTION = Duration.ofDays(30);

  private final Map<String, Object> broker;
  private final int partitions;
  private final Optional<Short> replicas;
  private final Duration retention;

  TopicCreation(
      @Identifier("default-kafka-broker") Map<String, Object> broker,
      @ConfigProperty(name = "strobe.topics.partitions") int partitions,
      @ConfigProperty(name = "strobe.topics.replicas") Optional<Short> replicas,
      @ConfigProperty(name = "strobe.topics.retention") Duration retention) {
    this.broker = broker;
    this.partitions = partitions;
    this.replicas = replicas;
    this.retention = retention;
  }

  void create(
      @Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event,
      @ConfigProperty(name = "strobe.topics.create") boolean wanted)
      throws InterruptedException {
    if (!wanted) {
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
    } catch (ExecutionException e) {
      throw new IllegalStateException(
          "Cannot create the topics on %s. Check KAFKA_BOOTSTRAP_SERVERS and the credentials, or create them yourself and set STROBE_TOPICS_CREATE=false."
              .formatted(broker.get("bootstrap.servers")),
          e);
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
    Duration kept = topic == Topic.DEAD_LETTERS ? DEAD_LETTER_RETENTION : retention;
    return new NewTopic(topic.address(), Optional.of(topic.wide() ? partitions : 1), replicas)
        .configs(Map.of("retention.ms", Long.toString(kept.toMillis())));
  }
}
