package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.sweep.TableRows;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change of a scenario's state.
 *
 * @param key the idempotency key that it was submitted with, if any
 * @param plan what there is to do, when it is accepted
 * @param warnings what an accepted scenario says, but probably does not mean
 * @param columns of an accepted scenario's trajectory, as in the header of trajectory.csv
 * @param failed how many points of a completed scenario have failed
 * @param faults why it is rejected
 * @param reason why it failed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StatusEvent(
    String scenario,
    State state,
    @Nullable String key,
    @Nullable String name,
    @Nullable Long points,
    @Nullable Plan plan,
    @Nullable List<Fault> warnings,
    @Nullable List<String> columns,
    @Nullable Long failed,
    @Nullable List<Fault> faults,
    @Nullable String reason)
    implements PipelineEvent {

  // These keep an event far below the broker's limit, whatever was submitted.
  private static final int MOST_FAULTS = 100;
  private static final int MOST_WARNINGS = 50;
  private static final int LONGEST_TEXT = 1000;

  /** Every state but the first is final. */
  public enum State {
    ACCEPTED,
    REJECTED,
    COMPLETED,
    CANCELLED,
    FAILED;

    @JsonValue
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The resolved scenario, and how many points go into each of its batches.
   *
   * @param table if the sweep's table travels apart, some of its rows. The definition then is only
   *     an outline
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Plan(PackedScenario definition, int batchSize, @Nullable TableRows table) {
    public Plan {
      EventCodec.require(
          definition != null && batchSize > 0, "a plan needs definition and batchSize");
    }
  }

  public StatusEvent {
    EventCodec.requireId(scenario);
    EventCodec.require(state != null, "state is missing");
    EventCodec.require(
        state != State.ACCEPTED || (name != null && points != null && points > 0 && plan != null),
        "an accepted scenario needs name, points and plan");
  }

  public static StatusEvent accepted(
      String scenario,
      @Nullable String key,
      String name,
      long points,
      Plan plan,
      List<Fault> warnings,
      List<String> variables) {
    return new StatusEvent(
        scenario,
        State.ACCEPTED,
        key,
        cut(name),
        points,
        plan,
        cut(warnings, MOST_WARNINGS),
        Stream.concat(Stream.of("point", "t", "event"), variables.stream()).toList(),
        null,
        null,
        null);
  }

  public static StatusEvent rejected(String scenario, @Nullable String key, List<Fault> faults) {
    return new StatusEvent(
        scenario,
        State.REJECTED,
        key,
        null,
        null,
        null,
        null,
        null,
        null,
        cut(faults, MOST_FAULTS),
        null);
  }

  public static StatusEvent completed(
      String scenario, @Nullable String key, long points, long failed) {
    return new StatusEvent(
        scenario, State.COMPLETED, key, null, points, null, null, null, failed, null, null);
  }

  public static StatusEvent cancelled(String scenario) {
    return new StatusEvent(
        scenario, State.CANCELLED, null, null, null, null, null, null, null, null, null);
  }

  public static StatusEvent failed(String scenario, String reason) {
    return new StatusEvent(
        scenario, State.FAILED, null, null, null, null, null, null, null, null, cut(reason));
  }

  private static List<Fault> cut(List<Fault> faults, int most) {
    return faults.stream()
        .limit(most)
        .map(fault -> new Fault(cut(fault.path()), fault.line(), cut(fault.message())))
        .toList();
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }

  @Override
  public String position() {
    // One scenario may fail or be refused for different reasons, and each of those is an event.
    String why = faults == null ? reason : faults.toString();
    return why == null
        ? state.word()
        : state.word() + "/" + UUID.nameUUIDFromBytes(why.getBytes(UTF_8));
  }

  @Override
  public int version() {
    return plan == null || plan.table() == null ? 1 : 2;
  }
}
