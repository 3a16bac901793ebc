package dev.strobe.engine.dynamics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Sets of species, held as the bits of a long. */
public final class SpeciesSets {
  /** Smaller sets first. */
  public static final Comparator<Long> BY_SIZE =
      Comparator.comparingInt(Long::bitCount).thenComparing(Long::compare);

  private SpeciesSets() {}

  public static boolean has(long bits, int species) {
    return (bits >>> species & 1) != 0;
  }

  /** Those of a set's species that pass a test. */
  public static long where(long bits, IntPredicate test) {
    long passed = 0;
    for (long left = bits; left != 0; left &= left - 1) {
      passed |= test.test(Long.numberOfTrailingZeros(left)) ? Long.lowestOneBit(left) : 0;
    }
    return passed;
  }

  /** One answer for each of a set's species. */
  public static <R> List<R> each(long bits, IntFunction<R> answer) {
    return Arrays.stream(members(bits)).mapToObj(answer).toList();
  }

  /** The first so many species. */
  public static long first(int count) {
    return count == 0 ? 0 : -1L >>> (Long.SIZE - count);
  }

  /** The indices of a set's species, rising. */
  public static int[] members(long bits) {
    int[] members = new int[Long.bitCount(bits)];
    for (long left = bits; left != 0; left &= left - 1) {
      members[members.length - Long.bitCount(left)] = Long.numberOfTrailingZeros(left);
    }
    return members;
  }

  /** The names of a set's species, out of the names of all. */
  public static List<String> named(List<String> names, long bits) {
    return each(bits & first(names.size()), names::get);
  }
}
