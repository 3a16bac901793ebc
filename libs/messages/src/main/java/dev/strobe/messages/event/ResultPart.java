package dev.strobe.messages.event;

import static java.util.Comparator.comparingInt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;

/**
 * A piece of one point's result that is too long for a record. To a reader that knows nothing of
 * parts it is a {@link ResultsEvent}: one without results, or, if it is the last, with the point's
 * result abridged. So such a reader still gets one result for each point.
 *
 * @param failed as in a {@link ResultsEvent}, and so 0 in all but the last part
 * @param trajectoryRows likewise
 * @param part of the point's line of results.jsonl, with its line feed
 */
public record ResultPart(
    String scenario,
    long batch,
    long first,
    int failed,
    long trajectoryRows,
    List<JsonNode> results,
    Part part)
    implements ReceivedResults {
  /** What a record has room for beside a part. */
  private static final int ABRIDGED_BYTES = 300_000;

  private static final String LEFT_OUT =
      "The answer is too long for one Kafka record. Join the parts of this result, or download it over HTTP.";

  public ResultPart {
    EventCodec.requireId(scenario);
    EventCodec.require(first >= 0 && part != null, "it names no point or no part");
    EventCodec.require(0 <= failed && failed <= 1 && trajectoryRows >= 0, "its counts are wrong");
  }

  /** The parts of an event that holds a single result. */
  static List<ResultPart> of(ResultsEvent one) {
    return Part.cut(one.lines()).stream()
        .map(
            part -> {
              boolean last = part.index() == part.count() - 1;
              return new ResultPart(
                  one.scenario(),
                  one.batch(),
                  one.first(),
                  last ? one.failed() : 0,
                  last ? one.trajectoryRows() : 0,
                  last ? List.of(abridged(one.lines())) : List.of(),
                  part);
            })
        .toList();
  }

  /** The longest answers give way to an error until the rest fits. */
  private static JsonNode abridged(byte[] line) {
    try {
      ObjectNode result = EventCodec.JSON.readValue(line, ObjectNode.class);
      while (EventCodec.size(result.toString()) > ABRIDGED_BYTES) {
        String longest =
            Collections.max(
                    result.properties(),
                    comparingInt(field -> field.getValue().toString().length()))
                .getKey();
        result.putObject(longest).put("error", LEFT_OUT);
      }
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public String position() {
    return first + "/part-" + part.index();
  }

  @Override
  public String recordKey() {
    return BatchPartitioner.key(scenario, batch);
  }
}
