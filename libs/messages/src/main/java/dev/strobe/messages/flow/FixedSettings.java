package dev.strobe.messages.flow;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.Locale;
import org.jboss.logging.Logger;

/** Warns, at the start of a service, of variables that try to change a setting that is fixed. */
@Singleton
final class FixedSettings {
  private static final Logger LOG = Logger.getLogger(FixedSettings.class);

  /** The settings of Kafka's clients on which the guarantees of delivery rest. */
  private static final List<String> FIXED =
      List.of(
          "acks",
          "enable.idempotence",
          "enable.auto.commit",
          "auto.offset.reset",
          "allow.auto.create.topics",
          "isolation.level",
          "group.id",
          "partitioner.class",
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer");

  void start(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE - 2) StartupEvent event) {
    for (String setting : FIXED) {
      String variable = "KAFKA_" + setting.toUpperCase(Locale.ROOT).replace('.', '_');
      if (System.getenv(variable) != null) {
        LOG.warnf(
            "%s is ignored wherever Strobe relies on its own value of %s.", variable, setting);
      }
    }
  }
}
