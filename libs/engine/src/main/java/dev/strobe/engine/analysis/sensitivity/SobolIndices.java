package dev.strobe.engine.analysis.sensitivity;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Sobol's indices, by the estimators of Saltelli (2010) for the first order and of Jansen (1999)
 * for the total, with intervals from a bootstrap over the samples.
 */
final class SobolIndices {
  private static final int RESAMPLES = 400;
  private static final long SEED = 1993;

  private final int dimensions;
  private final double[] estimates;
  private final double[][] resampled = new double[RESAMPLES][];

  /** Each sample holds its runs' values in the order of {@link SaltelliDesign}, less their mean. */
  SobolIndices(double[][] samples) {
    dimensions = samples[0].length - 2;
    estimates = estimate(samples, IntStream.range(0, samples.length).toArray());
    Random random = new Random(SEED);
    Arrays.setAll(
        resampled,
        r ->
            estimate(
                samples,
                IntStream.range(0, samples.length)
                    .map(s -> random.nextInt(samples.length))
                    .toArray()));
  }

  /** The first-order indices, then the total ones. */
  private double[] estimate(double[][] samples, int[] chosen) {
    double[] sums = new double[2 * dimensions];
    double sum = 0;
    double squares = 0;
    for (int s : chosen) {
      double[] f = samples[s];
      sum += (f[0] + f[1]) / 2;
      squares += (f[0] * f[0] + f[1] * f[1]) / 2;
      for (int i = 0; i < dimensions; i++) {
        double change = f[2 + i] - f[0];
        sums[i] += f[1] * change;
        sums[dimensions + i] += change * change / 2;
      }
    }
    double spread = squares - sum * sum / chosen.length;
    return Arrays.stream(sums).map(part -> part / spread).toArray();
  }

  SampledIndex first(int parameter) {
    return at(parameter);
  }

  SampledIndex total(int parameter) {
    return at(dimensions + parameter);
  }

  private SampledIndex at(int place) {
    double[] sorted = Arrays.stream(resampled).mapToDouble(all -> all[place]).sorted().toArray();
    return new SampledIndex(
        estimates[place], sorted[RESAMPLES / 40], sorted[RESAMPLES - 1 - RESAMPLES / 40]);
  }
}
