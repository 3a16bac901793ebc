package dev.strobe.persistence.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.Optional;

/** Who is let in. docs/operations.md says what each means. */
@ConfigMapping(prefix = "strobe")
public interface AccessSettings {
  @WithName("api.token")
  Optional<String> token();

  @WithName("oidc.url")
  Optional<String> provider();

  @WithName("oidc.audience")
  Optional<String> audience();

  /** As the operator has set it. */
  Optional<Boolean> owners();

  /** Whether scenarios belong to their submitters, as {@link OidcSettings} derives it. */
  boolean owned();

  @WithDefault("strobe-admin")
  String adminRole();

  /** Whether other hosts' names and other sites' pages are refused, as on a laptop. */
  @WithDefault("false")
  boolean loopback();
}
