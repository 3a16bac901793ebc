package dev.strobe.persistence.flow;

import dev.strobe.engine.scenario.sweep.TableRows;
import dev.strobe.messages.event.DemandEvent;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.flow.Publisher;
import dev.strobe.persistence.store.OpenScenarios;
import dev.strobe.persistence.store.ScenarioStore;
import dev.strobe.persistence.store.SweepTables;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Asks the scenario service for batches, in as many events as their rows of a sweep's table need.
 */
@Singleton
final class DemandSender {
  /** Of rows in one event. In Base64, and with the largest outline, that fits a record. */
  private static final int TABLE_BYTES = 256 << 10;

  private final ScenarioStore scenarios;
  private final SweepTables tables;
  private final Publisher publisher;

  DemandSender(ScenarioStore scenarios, SweepTables tables, Publisher publisher) {
    this.scenarios = scenarios;
    this.tables = tables;
    this.publisher = publisher;
  }

  /**
   * Asks for these points, which start at a batch. It asks for nothing if the scenario was deleted.
   */
  void send(OpenScenarios.Open scenario, OpenScenarios.Span points, int attempt) {
    String id = scenario.id();
    Optional<StatusEvent.Plan> plan =
        tables
            .plan(id)
            .or(
                () ->
                    scenarios
                        .definition(id)
                        .map(whole -> new StatusEvent.Plan(whole, scenario.batchSize(), null)));
    if (plan.isEmpty()) {
      return;
    }
    long step = pointsPerEvent(plan.get());
    for (long from = points.from(); from < points.to(); from += step) {
      var part = new OpenScenarios.Span(from, Math.min(points.to(), from + step));
      withRows(id, plan.get(), part)
          .map(full -> new DemandEvent(id, full, part.from(), part.to(), attempt, scenario.build()))
          .ifPresent(demand -> publisher.publish(Topic.DEMANDS, demand));
    }
  }

  private static long pointsPerEvent(StatusEvent.Plan plan) {
    TableRows table = plan.table();
    long batches = table == null ? Long.MAX_VALUE : table.pointsIn(TABLE_BYTES) / plan.batchSize();
    return Math.max(1, Math.min(batches, DemandEvent.MOST_BATCHES)) * plan.batchSize();
  }

  private Optional<StatusEvent.Plan> withRows(
      String id, StatusEvent.Plan plan, OpenScenarios.Span points) {
    TableRows table = plan.table();
    return table == null
        ? Optional.of(plan)
        : tables
            .rows(id, table, points)
            .map(rows -> new StatusEvent.Plan(plan.definition(), plan.batchSize(), rows));
  }
}
