package dev.strobe.persistence.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;

/**
 * Lets in whoever sends the pipeline's own token, as the operator. Any other token goes on to
 * Quarkus's OIDC, if there is a provider.
 */
@Singleton
@Startup
final class TokenMechanism implements HttpAuthenticationMechanism {
  /** Marks the operator's identity. It is no role, which a provider could also give. */
  static final String OPERATOR = "strobe.operator";

  private static final int SHORTEST_TOKEN = 16;
  private static final String SCHEME = "Bearer ";

  private final Optional<byte[]> token;

  TokenMechanism(AccessSettings settings) {
    boolean oidc = settings.provider().isPresent();
    require(
        oidc || settings.token().isPresent(),
        "Set STROBE_API_TOKEN, or STROBE_OIDC_URL and STROBE_OIDC_AUDIENCE.");
    require(
        settings.token().stream().allMatch(text -> text.strip().length() >= SHORTEST_TOKEN),
        "STROBE_API_TOKEN needs " + SHORTEST_TOKEN + " characters or more.");
    require(
        oidc || !settings.owners().orElse(false),
        "STROBE_OWNERS needs STROBE_OIDC_URL, since one token tells no users apart.");
    require(
        !oidc || settings.audience().isPresent(),
        "Set STROBE_OIDC_AUDIENCE, or every token of the provider would do.");
    token = settings.token().map(text -> text.strip().getBytes(UTF_8));
  }

  private static void require(boolean holds, String cure) {
    if (!holds) {
      throw new ConfigurationException(cure);
    }
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext context, IdentityProviderManager providers) {
    String header = Objects.requireNonNullElse(context.request().getHeader("Authorization"), "");
    boolean matches =
        token.isPresent()
            && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
            && MessageDigest.isEqual(
                token.get(), header.substring(SCHEME.length()).getBytes(UTF_8));
    return matches
        ? Uni.createFrom()
            .item(
                QuarkusSecurityIdentity.builder()
                    .setPrincipal(new QuarkusPrincipal("operator"))
                    .addAttribute(OPERATOR, true)
                    .build())
        : Uni.createFrom().nullItem();
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext context) {
    return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext context) {
    HttpProblem.of(401, "Send a valid token as 'Authorization: Bearer TOKEN'.").send(context);
    return Uni.createFrom().item(true);
  }

  /** Before OIDC, which would refuse this token, and cannot answer while its provider is away. */
  @Override
  public int getPriority() {
    return Integer.MAX_VALUE;
  }
}
