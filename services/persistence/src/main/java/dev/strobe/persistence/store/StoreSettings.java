package dev.strobe.persistence.store;

import dev.strobe.messages.flow.DurationSetting;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.time.Duration;
import java.util.Optional;

/**
 * How long scenarios are kept, and how many may be open. docs/operations.md says what each means.
 */
@ConfigMapping(prefix = "strobe")
public interface StoreSettings {
  Optional<@WithConverter(DurationSetting.ScenarioRetention.class) Duration> retention();

  @WithName("quota.scenarios")
  @WithDefault("16")
  long quotaScenarios();

  @WithName("quota.points")
  @WithDefault("10000000")
  long quotaPoints();
}
