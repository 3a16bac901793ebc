package dev.strobe.persistence.api;

import dev.strobe.engine.Scenario;
import dev.strobe.messages.event.Definition;
import dev.strobe.messages.work.Engines;
import dev.strobe.persistence.store.Scenarios;
import dev.strobe.persistence.store.Summary;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;

/** Finds the scenario that a request names, or answers 404. */
@Singleton
final class Lookup {
  private final Scenarios scenarios;
  private final Engines engines;

  Lookup(Scenarios scenarios, Engines engines) {
    this.scenarios = scenarios;
    this.engines = engines;
  }

  Summary summary(String id) {
    return scenarios.find(id).orElseThrow(Lookup::missing);
  }

  Definition definition(String id) {
    return scenarios.definition(id).orElseThrow(Lookup::missing);
  }

  Scenario scenario(String id) {
    return engines.scenario(definition(id));
  }

  private static WebApplicationException missing() {
    return Problem.of(404, "There is no such scenario. GET /scenarios lists those there are.")
        .toException();
  }
}
