package dev.strobe.persistence.access;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns Quarkus's OIDC on if {@code strobe.oidc.url} is set, and off if it is not. */
public final class OidcSettings implements ConfigSourceFactory {
  /** Below the environment, so that an operator can still set any of Quarkus's own. */
  private static final int ORDINAL = 110;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    String url = value(context, "strobe.oidc.url");
    String audience = value(context, "strobe.oidc.audience");
    var settings = new HashMap<String, String>();
    settings.put("quarkus.oidc.tenant-enabled", Boolean.toString(!url.isEmpty()));
    boolean owners = !url.isEmpty() && !isOff(value(context, "strobe.owners"));
    settings.put("strobe.owned", Boolean.toString(owners));
    if (!url.isEmpty()) {
      settings.put("quarkus.oidc.auth-server-url", url);
      settings.put("quarkus.oidc.token.audience", audience);
      // Quarkus would read the realm's roles only for a user who is in no group.
      settings.put("quarkus.oidc.roles.role-claim-path", "groups,realm_access/roles");
      // A name can pass from one user to another, and the subject cannot.
      settings.put("quarkus.oidc.token.principal-claim", "sub");
      // Quarkus checks no audience in a token that it has the provider look up. It does check
      // required claims there, but those cannot say "one of these". It also names such a token's
      // user by the name and takes its scopes for roles, which will not do where users own things.

      if (owners || audience.contains(",") || audience.isEmpty() || audience.equals("any")) {
        settings.put("quarkus.oidc.token.allow-opaque-token-introspection", "false");
        settings.put("quarkus.oidc.token.allow-jwt-introspection", "false");
      } else {
        settings.put("quarkus.oidc.token.required-claims.aud", audience);
        // Without a client's name, Quarkus fails before it asks.
        settings.put("quarkus.oidc.client-id", audience);
      }
    }
    return List.of(new PropertiesConfigSource(settings, "strobe-oidc", ORDINAL));
  }

  /** Only a plain no turns owners off, so that a slip of the pen opens nothing. */
  private static boolean isOff(String setting) {
    return setting.strip().matches("(?i)false|0|no|n|off");
  }

  private static String value(ConfigSourceContext context, String name) {
    return Optional.ofNullable(context.getValue(name)).map(ConfigValue::getValue).orElse("");
  }
}
