package dev.strobe.persistence.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.persistence.store.ScenarioSummary;
import io.quarkus.security.identity.SecurityIdentity;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who has sent a request.
 *
 * @param user the subject of the token; null where scenarios have no owners, and for the operator's
 *     token
 * @param administrator whether the caller may use every scenario, and has no quota
 */
public record Caller(@Nullable String user, boolean administrator) {
  /** The caller of a request that was let in. */
  public static Caller of(SecurityIdentity identity, AccessSettings settings) {
    if (!settings.owned() || identity.getAttribute(TokenMechanism.OPERATOR) != null) {
      return new Caller(null, true);
    }
    String user = identity.getPrincipal().getName();
    if (user == null || user.isEmpty()) {
      throw HttpProblem.of(403, "The token has no sub, so nobody could own its scenarios.")
          .toException();
    }
    // Keycloak writes a group as its path.
    String role = settings.adminRole();
    return new Caller(user, identity.hasRole(role) || identity.hasRole("/" + role));
  }

  /** Whose scenarios the caller may use; null for everybody's. */
  public @Nullable String restrictedTo() {
    return administrator ? null : user;
  }

  public boolean mayUse(ScenarioSummary scenario) {
    return administrator || (user != null && user.equals(scenario.owner()));
  }

  /** An idempotency key made the user's own, so that two users who choose the same do not meet. */
  public byte[] ownKey(String key) {
    return (user == null ? key : UUID.nameUUIDFromBytes(user.getBytes(UTF_8)) + ":" + key)
        .getBytes(UTF_8);
  }
}
