package dev.strobe.messages.flow;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** The settings that the services share. docs/operations.md says what each means. */
@ConfigMapping(prefix = "strobe")
public interface ServiceSettings {
  Topics topics();

  @WithDefault("${strobe.cores}")
  int threads();

  @WithDefault("false")
  boolean packOutput();

  OptionalInt batchSize();

  /** How missing topics are created. */
  interface Topics {
    @WithDefault("true")
    boolean create();

    @WithDefault("12")
    int partitions();

    Optional<Short> replicas();

    @WithDefault("7d")
    @WithConverter(DurationSetting.TopicRetention.class)
    Duration retention();
  }
}
