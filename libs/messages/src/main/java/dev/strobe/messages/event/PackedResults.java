package dev.strobe.messages.event;

/**
 * A {@link ResultsEvent} whose lines are compressed, as the database stores them.
 *
 * @param frame Zstandard of the lines
 */
@SuppressWarnings("ArrayRecordComponent")
public record PackedResults(
    String scenario,
    long batch,
    long first,
    int count,
    int failed,
    long trajectoryRows,
    byte[] frame)
    implements ReceivedResults {
  public PackedResults {
    EventCodec.requireId(scenario);
    EventCodec.require(first >= 0 && count > 0 && first + count > 0, "it names no points");
    EventCodec.require(
        0 <= failed && failed <= count && trajectoryRows >= 0, "its counts are wrong");
    Zstandard.plainSize(frame);
  }

  @Override
  public String position() {
    return Long.toString(first);
  }

  @Override
  public int version() {
    return PackedCodec.VERSION;
  }

  @Override
  public String recordKey() {
    return BatchPartitioner.key(scenario, batch);
  }
}
