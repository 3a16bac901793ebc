package dev.strobe.engine.bench;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/** The core's peak rate of arithmetic: multiply-adds in registers, in chains that never wait. */
final class Peak {
  private static final int ROUNDS = 2000;
  private static final int CALLS = 100_000;
  private static final int CHAINS = 10;

  private Peak() {}

  /** Operations on one double per nanosecond, a multiply-add counting as one. */
  static double operationsPerNanosecond() {
    int width = DoubleVector.SPECIES_PREFERRED.length();
    double[] numbers = new double[CHAINS * width];
    Runnable work = () -> IntStream.range(0, CALLS).forEach(call -> spin(numbers));
    double seconds =
        Stopwatch.median(DoubleStream.generate(() -> Stopwatch.seconds(work)).limit(9));
    return 1e-9 * CALLS * ROUNDS * CHAINS * width / seconds;
  }

  private static void spin(double[] numbers) {
    var species = DoubleVector.SPECIES_PREFERRED;
    int width = species.length();
    DoubleVector half = DoubleVector.broadcast(species, 0.5);
    DoubleVector a = DoubleVector.fromArray(species, numbers, 0);
    DoubleVector b = DoubleVector.fromArray(species, numbers, width);
    DoubleVector c = DoubleVector.fromArray(species, numbers, 2 * width);
    DoubleVector d = DoubleVector.fromArray(species, numbers, 3 * width);
    DoubleVector e = DoubleVector.fromArray(species, numbers, 4 * width);
    DoubleVector f = DoubleVector.fromArray(species, numbers, 5 * width);
    DoubleVector g = DoubleVector.fromArray(species, numbers, 6 * width);
    DoubleVector h = DoubleVector.fromArray(species, numbers, 7 * width);
    DoubleVector i = DoubleVector.fromArray(species, numbers, 8 * width);
    DoubleVector j = DoubleVector.fromArray(species, numbers, 9 * width);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(numbers, 0);
  }
}
