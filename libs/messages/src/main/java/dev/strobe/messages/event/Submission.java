package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.scenario.ScenarioLimits;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;

/**
 * A scenario as someone sent it, over HTTP or to {@code strobe.scenarios}.
 *
 * @param key the idempotency key
 */
@SuppressWarnings("ArrayRecordComponent")
public record Submission(byte[] key, byte[] text) {
  /** The limit on the size of the text, in bytes. It is that of a scenario with its table. */
  public static final int LARGEST = ScenarioLimits.DOCUMENT_BYTES;

  /** The limit on a text that travels in a Kafka record. */
  private static final int LARGEST_RECORD = 2 * ScenarioLimits.SCENARIO_BYTES;

  /** The limit on the length of a key sent over HTTP. */
  public static final int LONGEST_KEY = 200;

  /** The most bytes of a key that is told as it is. */
  private static final int LONGEST_PLAIN_KEY = 1000;

  public static final String TOO_LARGE =
      "The scenario is larger than the limit of %d KiB, or %d MiB with a sweep's table."
          .formatted(ScenarioLimits.SCENARIO_BYTES >> 10, LARGEST >> 20);

  public static final String TOO_LARGE_FOR_KAFKA =
      "Over Kafka a scenario has a limit of %d KiB with its tables. Send a larger table over HTTP."
          .formatted(ScenarioLimits.SCENARIO_BYTES >> 10);

  /**
   * Whether Kafka's records can carry both this text and its scenario's resolved form. The engine's
   * limits see to it that they can, unless a sweep has a table.
   */
  public boolean fitsKafka(Scenario scenario, String resolved) {
    boolean small =
        text.length <= LARGEST_RECORD && EventCodec.size(resolved) <= ScenarioLimits.SCENARIO_BYTES;
    return small || scenario.split().isEmpty();
  }

  /** The key as events and the database have it: itself if it is plain text, or else its digest. */
  public String keyText() {
    String text = new String(key, UTF_8);
    boolean plain =
        key.length <= LONGEST_PLAIN_KEY
            && text.indexOf(0) < 0
            && Arrays.equals(text.getBytes(UTF_8), key);
    return plain ? text : UUID.nameUUIDFromBytes(key).toString();
  }

  /** The scenario's id. Every service derives the same, so none has to ask another. */
  public String id() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(key.length).array());
      digest.update(key);
      return HexFormat.of().formatHex(digest.digest(text), 0, 10);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
