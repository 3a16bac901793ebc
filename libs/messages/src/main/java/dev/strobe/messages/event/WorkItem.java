package dev.strobe.messages.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strobe.engine.scenario.sweep.TableRows;
import dev.strobe.engine.steps.Batch;
import dev.strobe.engine.steps.Ends;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One slice of work: a batch to advance, or ends to analyse. An item and its continuations form a
 * chain. They have one key and so one partition, where a single worker sees all their repeats.
 *
 * @param batch the number of the batch in its sweep
 * @param chain the first point of the chain's first item
 * @param attempt that of the {@link DemandEvent} that it stems from
 * @param build of the engine that is to compute it. Any other declines it, and so does every build
 *     if it names none: work under way at an upgrade then starts again at once
 * @param advanced how much the slices before this one did, in points
 * @param state the engine's own
 * @param table the rows of its points, if the definition is only an outline
 * @param part of the compressed state, in the place of one that is too large for a record
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@SuppressWarnings("ArrayRecordComponent")
public record WorkItem(
    String scenario,
    PackedScenario definition,
    long batch,
    long chain,
    int attempt,
    @Nullable String build,
    long first,
    int count,
    int slice,
    double advanced,
    byte[] state,
    @Nullable TableRows table,
    @Nullable Part part)
    implements PipelineEvent {

  public WorkItem {
    EventCodec.requireId(scenario);
    EventCodec.require(definition != null && state != null, "definition or state is missing");
    EventCodec.require(batch >= 0 && first >= 0 && count > 0 && slice >= 0, "it names no points");
  }

  /** The start of a chain of integration. */
  public static WorkItem of(DemandEvent demand, Batch batch) {
    return new WorkItem(
        demand.scenario(),
        demand.plan().definition(),
        batch.first() / demand.plan().batchSize(),
        batch.first(),
        demand.attempt(),
        demand.build(),
        batch.first(),
        batch.count(),
        batch.slice(),
        0,
        batch.checkpoint(),
        rows(demand.plan().table(), batch.first(), batch.count()),
        null);
  }

  /** The next item of this chain of integration. */
  public WorkItem continuedBy(Batch rest, double progress) {
    return derived(
        chain, rest.first(), rest.count(), rest.slice(), advanced + progress, rest.checkpoint());
  }

  /** The start of a chain of analysis. */
  public WorkItem endedIn(Ends ends) {
    return derived(ends.first(), ends.first(), ends.count(), ends.slice(), 0, ends.state());
  }

  /** The next item of this chain of analysis. */
  public WorkItem continuedBy(Ends rest) {
    return derived(chain, rest.first(), rest.count(), rest.slice(), 0, rest.state());
  }

  private WorkItem derived(
      long chain, long first, int count, int slice, double done, byte[] state) {
    return new WorkItem(
        scenario,
        definition,
        batch,
        chain,
        attempt,
        build,
        first,
        count,
        slice,
        done,
        state,
        rows(table, first, count),
        null);
  }

  /** This item in records that the broker takes: itself, or its parts in order. */
  public List<WorkItem> asSent() {
    return state.length <= Part.MOST_BYTES
        ? List.of(this)
        : Part.cut(Zstandard.pack(state)).stream().map(one -> with(new byte[0], one)).toList();
  }

  /** The item that was sent as these. */
  public static WorkItem joined(List<WorkItem> sent) {
    WorkItem head = sent.get(0);
    if (head.part == null) {
      return head;
    }
    byte[] packed =
        Part.join(sent.stream().map(item -> Objects.requireNonNull(item.part).bytes()).toList());
    return head.with(Zstandard.unpackAnySize(packed), null);
  }

  private WorkItem with(byte[] state, @Nullable Part part) {
    return new WorkItem(
        scenario,
        definition,
        batch,
        chain,
        attempt,
        build,
        first,
        count,
        slice,
        advanced,
        state,
        table,
        part);
  }

  private static @Nullable TableRows rows(@Nullable TableRows table, long first, int count) {
    return table == null ? null : table.forPoints(first, first + count);
  }

  public Batch toBatch() {
    return new Batch(first, count, slice, state);
  }

  public Ends toEnds() {
    return new Ends(first, count, slice, state);
  }

  @Override
  public String position() {
    return chain + "/" + slice + "/" + attempt + (part == null ? "" : "/part-" + part.index());
  }

  @Override
  public String recordKey() {
    return BatchPartitioner.key(scenario, batch);
  }

  @Override
  public int version() {
    return EventCodec.VERSION;
  }
}
