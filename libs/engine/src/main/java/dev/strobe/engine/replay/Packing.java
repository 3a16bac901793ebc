package dev.strobe.engine.replay;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The bytes of work items and logs. Only the build that wrote them may read them. */
public final class Packing {
  public interface Writing {
    void to(DataOutputStream out) throws IOException;
  }

  public interface Reading {
    void from(DataInputStream in) throws IOException;
  }

  private Packing() {}

  public static byte[] pack(Writing content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      content.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #pack} wrote; nothing at all, from no bytes. */
  public static void unpack(byte[] bytes, Reading content) {
    if (bytes.length == 0) {
      return;
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      content.from(in);
    } catch (IOException e) {
      throw new IllegalArgumentException("A work item is cut short or damaged.", e);
    }
  }

  public static void write(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  public static double[] readDoubles(DataInputStream in) throws IOException {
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
