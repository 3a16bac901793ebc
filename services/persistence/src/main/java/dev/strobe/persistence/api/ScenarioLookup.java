package dev.strobe.persistence.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.persistence.access.AccessSettings;
import dev.strobe.persistence.access.Caller;
import dev.strobe.persistence.access.HttpProblem;
import dev.strobe.persistence.store.ScenarioStore;
import dev.strobe.persistence.store.ScenarioSummary;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.time.Duration;

/**
 * Finds the scenario that a request names. It answers 404 if there is none, or if it is another
 * user's.
 */
@Singleton
final class ScenarioLookup {
  private final ScenarioStore scenarios;
  private final ScenarioParser parser;
  private final SecurityIdentity identity;
  private final AccessSettings access;

  /** A page asks for one scenario many times in a row. A large one takes tens of megabytes. */
  private final Cache<String, Scenario> parsed =
      Caffeine.newBuilder()
          .maximumSize(4)
          .softValues()
          .expireAfterAccess(Duration.ofMinutes(1))
          .scheduler(Scheduler.systemScheduler())
          .build();

  ScenarioLookup(
      ScenarioStore scenarios,
      ScenarioParser parser,
      SecurityIdentity identity,
      AccessSettings access) {
    this.scenarios = scenarios;
    this.parser = parser;
    this.identity = identity;
    this.access = access;
  }

  Caller caller() {
    return Caller.of(identity, access);
  }

  ScenarioSummary summary(String id) {
    return scenarios.find(id).filter(caller()::mayUse).orElseThrow(ScenarioLookup::missing);
  }

  PackedScenario definition(String id) {
    return scenarios.definition(summary(id).id()).orElseThrow(ScenarioLookup::missing);
  }

  Scenario scenario(String id) {
    return parsed.get(summary(id).id(), key -> parser.read(definition(key)));
  }

  private static WebApplicationException missing() {
    return HttpProblem.of(404, "There is no such scenario. GET /scenarios lists those there are.")
        .toException();
  }
}
