package dev.strobe.persistence.flow;

import dev.strobe.messages.flow.DurationSetting;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.OptionalInt;

/** How the coordinator paces scenarios. docs/operations.md says what each means. */
@ConfigMapping(prefix = "strobe")
public interface PacingSettings {
  OptionalInt window();

  @WithDefault("10m")
  @WithConverter(DurationSetting.Stall.class)
  Duration stall();
}
