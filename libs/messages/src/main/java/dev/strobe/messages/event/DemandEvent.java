package dev.strobe.messages.event;

import org.jspecify.annotations.Nullable;

/**
 * A request for more of a sweep. Persistence has room, and asks for the batches from point {@code
 * from} up to, but not including, {@code to}.
 *
 * @param attempt 0, and one more each time that work is asked for again
 * @param build of the engine that is to compute them
 */
public record DemandEvent(
    String scenario, StatusEvent.Plan plan, long from, long to, int attempt, @Nullable String build)
    implements PipelineEvent {
  /** The most batches that one demand may ask for. */
  public static final int MOST_BATCHES = 65_536;

  public DemandEvent {
    EventCodec.requireId(scenario);
    EventCodec.require(plan != null, "plan is missing");
    EventCodec.require(
        0 <= from && from < to && from % plan.batchSize() == 0, "from and to do not span batches");
    EventCodec.require(
        to - from <= (long) MOST_BATCHES * plan.batchSize(),
        "it is past the limit of " + MOST_BATCHES + " batches");
  }

  @Override
  public String position() {
    return from + "-" + to + "/" + attempt;
  }

  @Override
  public int version() {
    return EventCodec.VERSION;
  }
}
