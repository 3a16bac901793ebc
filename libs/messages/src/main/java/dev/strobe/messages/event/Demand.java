package dev.strobe.messages.event;

/**
 * Persistence has room for more of a sweep, and asks for the batches from point {@code from} up to,
 * but not including, {@code to}.
 *
 * @param attempt 0, and one more each time that lost work is asked for again
 */
public record Demand(String scenario, Status.Plan plan, long from, long to, int attempt)
    implements Event {
  /** The most batches that one demand may ask for. */
  public static final int MOST_BATCHES = 65_536;

  public Demand {
    Wire.requireId(scenario);
    Wire.require(plan != null, "plan is missing");
    Wire.require(
        0 <= from && from < to && from % plan.batchSize() == 0, "from and to do not span batches");
    Wire.require(
        to - from <= (long) MOST_BATCHES * plan.batchSize(),
        "it is past the limit of " + MOST_BATCHES + " batches");
  }

  @Override
  public String position() {
    return from + "-" + to + "/" + attempt;
  }
}
