package dev.strobe.persistence.api;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns Quarkus's OIDC on if {@code strobe.oidc.url} is set, and off if it is not. */
public final class OidcSettings implements ConfigSourceFactory {
  /** Below the environment, so that an operator can still set any of Quarkus's own. */
  private static final int ORDINAL = 110;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    if (value(context, "strobe.access").equals("loopback")) {
      return List.of();
    }
    String url = value(context, "strobe.oidc.url");
    Map<String, String> settings =
        url.isEmpty()
            ? Map.of("quarkus.oidc.tenant-enabled", "false")
            : Map.of(
                "quarkus.oidc.tenant-enabled",
                "true",
                "quarkus.oidc.auth-server-url",
                url,
                "quarkus.oidc.token.audience",
                value(context, "strobe.oidc.audience"));
    return List.of(new PropertiesConfigSource(settings, "strobe-oidc", ORDINAL));
  }

  private static String value(ConfigSourceContext context, String name) {
    return Optional.ofNullable(context.getValue(name)).map(ConfigValue::getValue).orElse("");
  }
}
