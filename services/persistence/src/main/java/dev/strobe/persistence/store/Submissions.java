package dev.strobe.persistence.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.steps.EngineBuild;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.StatusEvent;
import dev.strobe.messages.event.Submission;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes new scenarios into the database, from HTTP and from Kafka by one rule: a key belongs to the
 * first text that is stored under it. Every change can be repeated without harm.
 */
@Singleton
public final class Submissions {
  public static final String KEY_TAKEN =
      "This key was used for another text, or for a scenario that was deleted. Take a new one.";

  private final Database database;
  private final SweepTables tables;
  private final Quota quota;

  Submissions(Database database, SweepTables tables, Quota quota) {
    this.database = database;
    this.tables = tables;
    this.quota = quota;
  }

  /**
   * Stores a scenario that came over HTTP, for the coordinator to pass on, unless its key is taken.
   *
   * @param limited whether the owner's quota holds
   */
  public void submit(
      Submission submission, Scenario scenario, @Nullable String owner, boolean limited) {
    String id = submission.id();
    String key = submission.keyText();
    String resolved = scenario.toJson();
    var row =
        new NewRow(
            id,
            key,
            scenario.name(),
            scenario.points(),
            PackedScenario.of(resolved),
            submission.text(),
            owner);
    Optional<StatusEvent.Plan> apart =
        submission.fitsKafka(scenario, resolved)
            ? Optional.empty()
            : Optional.of(tables.plan(split(scenario)));
    database.inTransaction(
        sql -> {
          boolean stored = insert(sql, row);
          if (stored && owner != null && limited) {
            quota.check(sql, owner, scenario.points());
          }
          if (stored && apart.isPresent()) {
            tables.insert(sql, id, apart.get(), scenario.warnings());
          }
          return stored;
        });
  }

  /** Stores a scenario that the scenario service has planned, unless its key is taken. */
  public void submit(StatusEvent planned) {
    var row =
        new NewRow(
            planned.scenario(),
            planned.key(),
            requireNonNull(planned.name()),
            requireNonNull(planned.points()),
            requireNonNull(planned.plan()).definition(),
            null,
            null);
    database.inTransaction(sql -> insert(sql, row));
  }

  /**
   * @param text null if it came over Kafka, so that there is nothing to pass on
   */
  private record NewRow(
      String id,
      @Nullable String key,
      String name,
      long points,
      PackedScenario definition,
      byte @Nullable [] text,
      @Nullable String owner) {}

  private static boolean insert(Database.Sql sql, NewRow row) throws SQLException {
    sql.lock("key " + row.key());
    return sql.update(
            """
            insert into scenario (id, key, name, state, announced, points, text, definition, owner)
            select ?, ?, ?, 'submitted', ?, ?, ?, ?, ?
            where not exists (select from scenario where key = ?)
            on conflict do nothing""",
            row.id(),
            row.key(),
            row.name(),
            row.text() == null,
            row.points(),
            row.text(),
            row.definition().packed(),
            row.owner(),
            row.key())
        > 0;
  }

  private static SplitScenario split(Scenario scenario) {
    return scenario
        .split()
        .orElseThrow(
            () -> new InvalidScenarioException(List.of(new Fault("", 0, Submission.TOO_LARGE))));
  }

  /** Starts a scenario whose acceptance the broker has, unless it has started or ended before. */
  public void start(StatusEvent accepted) {
    database.update(
        "update scenario set state = 'running', announced = true, batch_size = ?, build = ? where id = ? and state = 'submitted'",
        requireNonNull(accepted.plan()).batchSize(),
        EngineBuild.ID,
        accepted.scenario());
  }

  /** The scenario as it was submitted, if that was over HTTP. */
  public Optional<Submission> find(String id) {
    return database.first(
        "select key, text from scenario where id = ? and text is not null and deleted is null",
        row -> new Submission(row.getString(1).getBytes(UTF_8), row.getBytes(2)),
        id);
  }
}
