package dev.strobe.messages.event;

import com.github.luben.zstd.Zstd;

/** The compression of definitions and of stored results and trajectories. */
public final class Zstandard {
  /** Digits gain little from higher levels, which cost several times as much. */
  private static final int LEVEL = 1;

  /** Of a frame that one record brings, which therefore cannot fill the heap. */
  static final int LARGEST = Submission.LARGEST;

  private Zstandard() {}

  public static byte[] pack(byte[] plain) {
    return Zstd.compress(plain, LEVEL);
  }

  public static byte[] unpack(byte[] packed) {
    return Zstd.decompress(packed, plainSize(packed));
  }

  /** The same without the limit, for what is stored or has come in parts. */
  public static byte[] unpackAnySize(byte[] packed) {
    return Zstd.decompress(packed, Math.toIntExact(Zstd.getFrameContentSize(packed)));
  }

  /**
   * The size of a frame's content, by its header.
   *
   * @throws UnreadableException if it has no such header, or is too large
   */
  static int plainSize(byte[] packed) {
    long size = Zstd.getFrameContentSize(packed);
    EventCodec.require(
        size >= 0 && size <= LARGEST, "not a Zstandard frame within the limit of size");
    return (int) size;
  }
}
