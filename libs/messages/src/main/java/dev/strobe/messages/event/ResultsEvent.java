package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.steps.ResultLine;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The results of consecutive points. They are never parsed into numbers and written again, which
 * keeps their bytes those of a run in process.
 *
 * @param failed how many of these points failed
 * @param trajectoryRows how many rows of trajectory they have together
 * @param lines their lines of results.jsonl
 */
@SuppressWarnings("ArrayRecordComponent")
public record ResultsEvent(
    String scenario,
    long batch,
    long first,
    int count,
    int failed,
    long trajectoryRows,
    byte[] lines)
    implements PipelineEvent {
  /** Leaves room for the other fields and the headers in a record of 1 MiB. */
  private static final int RECORD_BYTES = 1_000_000;

  public ResultsEvent {
    EventCodec.requireId(scenario);
    EventCodec.require(first >= 0 && count > 0, "it names no points");
    EventCodec.require(
        0 <= failed && failed <= count && trajectoryRows >= 0, "its counts are wrong");
  }

  /** A result and its line in UTF-8. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Line(ResultLine result, byte[] bytes) {}

  /** As few events as hold all these results. */
  public static List<ResultsEvent> of(WorkItem cause, List<ResultLine> results) {
    List<Line> lines =
        results.stream().map(result -> new Line(result, result.json().getBytes(UTF_8))).toList();
    return EventCodec.portions(lines, line -> line.bytes().length + 1).stream()
        .map(portion -> one(cause, portion))
        .toList();
  }

  private static ResultsEvent one(WorkItem cause, List<Line> lines) {
    var text = ByteBuffer.allocate(lines.stream().mapToInt(line -> line.bytes().length + 1).sum());
    int failed = 0;
    long rows = 0;
    for (Line line : lines) {
      text.put(line.bytes()).put((byte) '\n');
      failed += line.result().failed() ? 1 : 0;
      rows += line.result().trajectoryRows();
    }
    return new ResultsEvent(
        cause.scenario(),
        cause.batch(),
        lines.get(0).result().point(),
        lines.size(),
        failed,
        rows,
        text.array());
  }

  /** This as it goes to the broker: in one record if it fits, and otherwise in parts. */
  public List<? extends PipelineEvent> asSent(boolean packs) {
    if (packs && lines.length <= Zstandard.LARGEST) {
      PackedResults packed = pack();
      if (packed.frame().length <= RECORD_BYTES) {
        return List.of(packed);
      }
    }
    return lines.length <= RECORD_BYTES ? List.of(this) : ResultPart.of(this);
  }

  public PackedResults pack() {
    return new PackedResults(
        scenario, batch, first, count, failed, trajectoryRows, Zstandard.pack(lines));
  }

  @Override
  public String position() {
    return Long.toString(first);
  }

  @Override
  public String recordKey() {
    return BatchPartitioner.key(scenario, batch);
  }
}
