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
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Creates, ends, deletes and finds scenarios in the database. Every change can be repeated without
 * harm.
 */
@Singleton
public final class ScenarioStore {
  /** How much of a scenario's text is read at once. */
  private static final int TEXT_PAGE = 512 << 10;

  private final Database database;
  private final SweepTables tables;
  private final Quota quota;

  ScenarioStore(Database database, SweepTables tables, Quota quota) {
    this.database = database;
    this.tables = tables;
    this.quota = quota;
  }

  /**
   * Stores a scenario that came over HTTP, for the coordinator to pass on.
   *
   * @param limited whether the owner's quota holds
   * @return nothing if its key belongs to another scenario, or to one that was deleted
   */
  public Optional<ScenarioSummary> submit(
      Submission submission, Scenario scenario, @Nullable String owner, boolean limited) {
    String id = submission.id();
    String key = new String(submission.key(), UTF_8);
    String resolved = scenario.toJson();
    String definition = PackedScenario.of(resolved).packed();
    Optional<StatusEvent.Plan> apart =
        submission.fitsKafka(scenario, resolved)
            ? Optional.empty()
            : Optional.of(tables.plan(split(scenario)));
    database.inTransaction(
        sql -> {
          sql.list("select pg_advisory_xact_lock(hashtext(?))", row -> true, key);
          int stored =
              sql.update(
                  """
              insert into scenario (id, key, name, state, announced, points, text, definition, owner)
              select ?, ?, ?, 'submitted', false, ?, ?, ?, ?
              where not exists (select from scenario where key = ?)
              on conflict do nothing""",
                  id,
                  key,
                  scenario.name(),
                  scenario.points(),
                  submission.text(),
                  definition,
                  owner,
                  key);
          if (stored > 0 && owner != null && limited) {
            quota.check(sql, owner, scenario.points());
          }
          if (stored > 0 && apart.isPresent()) {
            tables.insert(sql, id, apart.get());
          }
          return stored;
        });
    return find(id);
  }

  private static SplitScenario split(Scenario scenario) {
    return scenario
        .split()
        .orElseThrow(
            () -> new InvalidScenarioException(List.of(new Fault("", 0, Submission.TOO_LARGE))));
  }

  /** Starts a scenario, unless it has started or ended before. */
  public void accept(StatusEvent accepted) {
    StatusEvent.Plan plan = requireNonNull(accepted.plan());
    if (plan.table() != null) {
      // Its definition is only an outline, and the database has the rest.
      database.update(
          "update scenario set state = 'running', announced = true, build = ? where id = ? and state = 'submitted'",
          EngineBuild.ID,
          accepted.scenario());
      return;
    }
    database.update(
        """
        insert into scenario (id, key, name, state, announced, points, definition, batch_size, build)
        values (?, ?, ?, 'running', true, ?, ?, ?, ?)
        on conflict (id) do update
        set state = 'running', announced = true, points = excluded.points,
            definition = excluded.definition, batch_size = excluded.batch_size, build = excluded.build
        where scenario.state = 'submitted'""",
        accepted.scenario(),
        accepted.key(),
        accepted.name(),
        accepted.points(),
        plan.definition().packed(),
        plan.batchSize(),
        EngineBuild.ID);
  }

  /**
   * Ends a scenario that has not ended.
   *
   * @param announced whether {@code strobe.status} has the news already
   * @return whether this call ended it
   */
  public boolean end(String id, ScenarioState state, @Nullable String reason, boolean announced) {
    return database.inTransaction(
        sql -> {
          // Waits for the writers, and keeps them out from now on.
          sql.lock(id);
          int ended =
              sql.update(
                  """
          update scenario s
          set state = ?, reason = ?, announced = ?, ended = now(), done = t.done, failed = t.failed,
              expected_rows = t.expected_rows, stored_rows = t.stored_rows, advanced = t.advanced
          from scenario_total t where s.id = ? and t.id = s.id and s.ended is null""",
                  state.word(),
                  reason,
                  announced,
                  id);
          if (ended > 0) {
            sql.update("delete from tally where scenario = ?", id);
            sql.update("delete from result_part where scenario = ?", id);
          }
          return ended > 0;
        });
  }

  /** Cancels and hides a scenario. {@link Retention} removes its data. */
  public void delete(String id) {
    end(id, ScenarioState.CANCELLED, null, false);
    database.update("update scenario set deleted = now() where id = ? and deleted is null", id);
  }

  public Optional<ScenarioSummary> find(String id) {
    return database.first(
        "select "
            + ScenarioSummary.COLUMNS
            + " from scenario_total where id = ? and deleted is null",
        ScenarioSummary::read,
        id);
  }

  /**
   * The newest scenarios, or the newest that are older than one.
   *
   * @param owner whose scenarios; null for all
   * @return nothing if {@code before} is none of them, and never was
   */
  public Optional<List<ScenarioSummary>> newest(
      @Nullable String owner, @Nullable String before, int limit) {
    String owned = " and (?::text is null or owner = ?)";
    Optional<Long> serial =
        before == null
            ? Optional.of(Long.MAX_VALUE)
            : database.first(
                "select serial from scenario where id = ?" + owned,
                row -> row.getLong(1),
                before,
                owner,
                owner);
    return serial.map(
        last ->
            database.list(
                "select "
                    + ScenarioSummary.COLUMNS
                    + " from scenario_total where deleted is null and serial < ?"
                    + owned
                    + " order by serial desc limit ?",
                ScenarioSummary::read,
                last,
                owner,
                owner,
                limit));
  }

  /** Writes the scenario as it was submitted over HTTP, and says whether it was. */
  public boolean writeText(String id, OutputStream out) throws IOException {
    for (int start = 1; ; start += TEXT_PAGE) {
      Optional<byte[]> page =
          database.first(
              "select substring(text from ? for ?) from scenario where id = ? and text is not null",
              row -> row.getBytes(1),
              start,
              TEXT_PAGE,
              id);
      if (page.isEmpty()) {
        return false;
      }
      out.write(page.get());
      if (page.get().length < TEXT_PAGE) {
        return true;
      }
    }
  }

  public Optional<PackedScenario> definition(String id) {
    return database.first(
        "select definition from scenario where id = ? and deleted is null",
        row -> new PackedScenario(row.getString(1)),
        id);
  }

  /** The scenario as it was submitted, if that was over HTTP. */
  public Optional<Submission> submission(String id) {
    return database.first(
        "select key, text from scenario where id = ? and text is not null and deleted is null",
        row -> new Submission(row.getString(1).getBytes(UTF_8), row.getBytes(2)),
        id);
  }
}
