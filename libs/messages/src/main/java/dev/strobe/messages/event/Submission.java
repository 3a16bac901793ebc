package dev.strobe.messages.event;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A scenario as someone sent it, over HTTP or to {@code strobe.scenarios}.
 *
 * @param key the idempotency key
 */
@SuppressWarnings("ArrayRecordComponent")
public record Submission(byte[] key, byte[] text) {
  /** The limit on the size of the text, in bytes. */
  public static final int LARGEST = 512 << 10;

  /** The limit on the length of a key sent over HTTP, and how much of a longer one is echoed. */
  public static final int LONGEST_KEY = 200;

  public static final String TOO_LARGE =
      "The scenario is larger than the limit of " + (LARGEST >> 10) + " KiB.";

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
