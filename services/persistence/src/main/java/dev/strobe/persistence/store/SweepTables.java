package dev.strobe.persistence.store;

import static java.util.Objects.requireNonNull;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.sweep.PartialTable;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.scenario.sweep.TableRows;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.flow.ServiceSettings;
import io.vertx.core.json.Json;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Stores the sweep tables that are too large for Kafka. Their scenarios pass by the scenario
 * service's admission, and each demand carries only the rows of its own points.
 */
@Singleton
public final class SweepTables {
  /** With the largest scenario and the largest state, a work item still fits a record. */
  private static final int BATCH_BYTES = 32 << 10;

  private final Database database;
  private final OptionalInt batchSize;

  SweepTables(Database database, ServiceSettings settings) {
    this.database = database;
    batchSize = settings.batchSize();
  }

  /** The plan of a scenario, with all its rows. */
  StatusEvent.Plan plan(SplitScenario split) {
    TableRows table = split.table();
    int wanted =
        batchSize.orElseGet(() -> new Steps(split.outline(), new PartialTable(table)).batchSize());
    return new StatusEvent.Plan(
        PackedScenario.of(split.outline()),
        (int) Math.min(wanted, table.pointsIn(BATCH_BYTES)),
        table);
  }

  void insert(Database.Sql sql, String id, StatusEvent.Plan plan, List<Fault> warnings)
      throws SQLException {
    TableRows table = requireNonNull(plan.table());
    sql.update(
        "insert into sweep_table values (?, ?, ?, ?, ?, ?, ?)",
        id,
        plan.definition().packed(),
        table.total(),
        table.columns(),
        table.stride(),
        table.values(),
        Json.encode(warnings));
    sql.update("update scenario set batch_size = ? where id = ?", plan.batchSize(), id);
  }

  /** The event that accepts a scenario whose table is here. */
  public Optional<StatusEvent> acceptance(String id) {
    return plan(id)
        .flatMap(
            plan ->
                database.first(
                    "select key, name, points, warnings from sweep_table join scenario on id = scenario where id = ?",
                    row ->
                        StatusEvent.accepted(
                            id,
                            row.getString("key"),
                            row.getString("name"),
                            row.getLong("points"),
                            plan,
                            List.of(Json.decodeValue(row.getString("warnings"), Fault[].class)),
                            Scenario.stored(plan.definition().json()).columns()),
                    id));
  }

  /** The plan of a scenario whose table is here, without its rows. */
  public Optional<StatusEvent.Plan> plan(String id) {
    return database.first(
        "select batch_size, outline, total, columns, stride from sweep_table join scenario on id = scenario where id = ?",
        row ->
            new StatusEvent.Plan(
                new PackedScenario(row.getString("outline")),
                row.getInt("batch_size"),
                new TableRows(
                    row.getInt("total"),
                    row.getInt("columns"),
                    row.getLong("stride"),
                    0,
                    new byte[0])),
        id);
  }

  /** The rows of some points; nothing once the scenario's data are removed. */
  public Optional<TableRows> rows(String id, TableRows table, OpenScenarios.Span points) {
    int first = table.rowOf(points.from());
    int count = table.rowsOf(points.from(), points.to());
    int wrapped = Math.max(0, first + count - table.total());
    return database.first(
        "select substring(cells from ? for ?) || substring(cells from 1 for ?) from sweep_table where scenario = ?",
        row -> table.holding(first, row.getBytes(1)),
        1 + first * table.rowBytes(),
        (count - wrapped) * table.rowBytes(),
        wrapped * table.rowBytes(),
        id);
  }
}
