package dev.strobe.engine.criteria;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers recent values of a costly pure function. In a sweep most integrals and hypotheses read
 * few of the swept parameters, or none. Threads may race on a slot: entries are immutable.
 */
final class Memo {
  private static final int BITS = 14;

  private final ToDoubleFunction<double[]> function;
  private final @Nullable Entry[] entries = new Entry[1 << BITS];

  private record Entry(double[] inputs, double value) {}

  Memo(ToDoubleFunction<double[]> function) {
    this.function = function;
  }

  /** The caller gives the array away. */
  double get(double[] inputs) {
    int slot = (Arrays.hashCode(inputs) * 0x9E3779B1) >>> (Integer.SIZE - BITS);
    Entry entry = entries[slot];
    if (entry == null || !Arrays.equals(entry.inputs(), inputs)) {
      entry = new Entry(inputs, function.applyAsDouble(inputs));
      entries[slot] = entry;
    }
    return entry.value();
  }
}
