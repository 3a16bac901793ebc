package dev.strobe.messages.event;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * A piece of something that is too large for one record.
 *
 * @param digest of the whole, so that pieces of different wholes are never joined
 * @param index from 0
 * @param count how many pieces the whole has
 */
@SuppressWarnings("ArrayRecordComponent")
public record Part(String digest, int index, int count, byte[] bytes) {
  /** In Base64, and with the largest scenario beside it, this fits a record of 1 MiB. */
  static final int MOST_BYTES = 512 << 10;

  public Part {
    EventCodec.require(
        digest != null && bytes != null && 0 <= index && index < count, "its part is incomplete");
  }

  static List<Part> cut(byte[] whole) {
    String digest = UUID.nameUUIDFromBytes(whole).toString();
    int count = (whole.length - 1) / MOST_BYTES + 1;
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              int end = Math.min(whole.length, (k + 1) * MOST_BYTES);
              return new Part(digest, k, count, Arrays.copyOfRange(whole, k * MOST_BYTES, end));
            })
        .toList();
  }

  /** The whole, from the bytes of all its parts in order. */
  public static byte[] join(List<byte[]> pieces) {
    var whole = new ByteArrayOutputStream();
    pieces.forEach(whole::writeBytes);
    return whole.toByteArray();
  }
}
