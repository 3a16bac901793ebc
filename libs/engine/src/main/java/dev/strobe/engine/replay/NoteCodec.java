package dev.strobe.engine.replay;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.PrimitiveArrayDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;

/** What a log notes, as JSON. Arrays of doubles, which are nearly all of it, go as their bits. */
final class NoteCodec {
  /** A record's methods such as {@code isKnown} are no part of its value. */
  static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .registerModule(
              new SimpleModule()
                  .addSerializer(double[].class, new ToBits())
                  .addDeserializer(double[].class, new FromBits()));

  private NoteCodec() {}

  private static final class ToBits extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      for (JsonStreamContext at = out.getOutputContext(); at != null; at = at.getParent()) {
        // A map may be read back as a tree, in which nothing tells bits from a text.
        if (at.getCurrentValue() instanceof Map) {
          out.writeArray(values, 0, values.length);
          return;
        }
      }
      byte[] bits = new byte[Double.BYTES * values.length];
      ByteBuffer.wrap(bits).asDoubleBuffer().put(values);
      out.writeBinary(bits);
    }
  }

  private static final class FromBits extends JsonDeserializer<double[]> {
    @Override
    public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (in.isExpectedStartArrayToken()) {
        return (double[])
            PrimitiveArrayDeserializers.forType(double.class).deserialize(in, context);
      }
      byte[] bits = in.getBinaryValue();
      double[] values = new double[bits.length / Double.BYTES];
      ByteBuffer.wrap(bits).asDoubleBuffer().get(values);
      return values;
    }
  }
}
