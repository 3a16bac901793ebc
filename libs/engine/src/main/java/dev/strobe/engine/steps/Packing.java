package dev.strobe.engine.steps;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The bytes of work items. They start with a version, since an upgrade may find some under way. */
final class Packing {
  /** The most bytes that a work item's state may take. */
  static final int MOST_BYTES = 500 * 1024;

  private static final int VERSION = 1;

  interface Writing {
    void to(DataOutputStream out) throws IOException;
  }

  interface Reading {
    void from(DataInputStream in) throws IOException;
  }

  private Packing() {}

  static byte[] pack(Writing content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      content.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #pack} wrote; nothing at all, from no bytes. */
  static void unpack(byte[] bytes, Reading content) {
    if (bytes.length == 0) {
      return;
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readByte();
      if (version != VERSION) {
        throw new IllegalArgumentException(
            "A work item has format "
                + version
                + ", but this release reads format "
                + VERSION
                + ".");
      }
      content.from(in);
    } catch (IOException e) {
      throw new IllegalArgumentException("A work item is cut short or damaged.", e);
    }
  }

  static byte[] deflate(byte[] plain) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  /** What is left of a stream, inflated. */
  static DataInput inflate(DataInputStream rest) throws IOException {
    try (InflaterInputStream in = new InflaterInputStream(rest)) {
      return new DataInputStream(new ByteArrayInputStream(in.readAllBytes()));
    }
  }

  static void write(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  static double[] readDoubles(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > in.available()) {
      throw new IOException("An array is longer than what is left");
    }
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
