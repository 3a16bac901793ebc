package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.analysis.fit.Descent.Minimum;
import dev.strobe.engine.replay.Batches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Looks for the lowest minimum from many starts. Half of them go straight downhill. The others
 * follow the {@link Guide} over a growing stretch of time: over a short one a wrong rate or a
 * misplaced pulse has done little harm yet, and each fit starts the next in the right valley. That
 * is dear, so few do it where the first half have shown a single valley.
 */
record Multistart(Objective objective, Predictor.Method method) {
  private static final int ROUNDS = 12;
  private static final double TOLERANCE = 1e-9;

  /** Ends that differ by less than this share in each value are one. */
  private static final double SAME = 1e-2;

  /** The guide need only lead near a minimum. */
  private static final int GUIDED_ROUNDS = 2;

  private static final double GUIDED_TOLERANCE = 1e-3;

  /** Each stretch has so many times the cells of the one before, and there are at most so many. */
  private static final double GROWTH = 1.25;

  private static final int MOST_STRETCHES = 10;

  /** For each stretch a start is tried with some of its values taken from so many samples. */
  private static final int MUTANTS = 15;

  private static final int SAMPLES_PER_START = 24;

  /**
   * Ranges are sampled evenly, as plausible ones need, and over 4 and 12 decades, as careless ones
   * do.
   */
  private static final double[] DEPTHS = {1, 1e-4, 1e-12};

  /** The ends of at most so many starts, of which the first is given; the lowest first. */
  List<Minimum> minima(double[] own, int wanted) {
    List<double[]> sample = sample(objective.unknowns, SAMPLES_PER_START * (wanted - 1));
    List<double[]> starts = new ArrayList<>(List.of(own));
    starts.addAll(chosen(objective, sample, (wanted - 1) / 2));
    Descent descent = new Descent(objective, method, TOLERANCE);
    List<Minimum> minima = new ArrayList<>(descent.from(starts, ROUNDS));
    int guided = concur(minima) ? Math.min(wanted / 2, 1 + wanted / 16) : wanted / 2;
    minima.addAll(descent.from(guided(sample, guided), ROUNDS));
    minima.sort(Comparator.comparingDouble(Minimum::sum));
    return minima;
  }

  /** Whether two thirds of several have ended at the lowest of them, and that is on no bound. */
  private boolean concur(List<Minimum> minima) {
    double[] best = Collections.min(minima, Comparator.comparingDouble(Minimum::sum)).values();
    List<Variation> ranges = objective.unknowns;
    Predicate<Minimum> same =
        other ->
            IntStream.range(0, best.length)
                .allMatch(
                    j ->
                        !ranges.get(j).isBound(best[j])
                            && Math.abs(other.values()[j] - best[j]) <= SAME * Math.abs(best[j]));
    return minima.size() > 2 && 3 * minima.stream().filter(same).count() >= 2L * minima.size();
  }

  /** At least so many points of Sobol's sequence in the ranges. */
  static List<double[]> sample(List<Variation> ranges, int size) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(ranges.size());
    // Its first point is a corner.
    sobol.nextVector();
    List<double[]> sample = new ArrayList<>();
    while (sample.size() < size) {
      double[] shares = sobol.nextVector();
      for (double depth : DEPTHS) {
        sample.add(
            IntStream.range(0, shares.length)
                .mapToDouble(j -> atShare(ranges.get(j), shares[j], depth))
                .toArray());
      }
    }
    return sample;
  }

  /**
   * The value a share of the way up a range.
   *
   * @param depth 1 to go in even steps. Else it goes in even ratios, which finds a small value in a
   *     wide range, and where the range holds 0 it comes within this share of its end
   */
  private static double atShare(Variation range, double share, double depth) {
    double low = range.low();
    double high = range.high();
    if (depth == 1) {
      return range.clamped(low + share * range.width());
    }
    if (low > 0 || high < 0) {
      return range.clamped(high * StrictMath.pow(low / high, 1 - share));
    }
    double signed = low == 0 ? share : high == 0 ? share - 1 : 2 * share - 1;
    return range.clamped((signed < 0 ? low : high) * StrictMath.pow(depth, 1 - Math.abs(signed)));
  }

  /**
   * The best of a sample, and then the first of the others at which the model runs. The best alone
   * would often crowd into one valley.
   */
  private static List<double[]> chosen(Objective by, List<double[]> sample, int wanted) {
    double[] sums = wanted == 0 ? new double[0] : by.sums(sample);
    List<Integer> sound =
        IntStream.range(0, sums.length).filter(k -> Double.isFinite(sums[k])).boxed().toList();
    Set<List<Double>> seen = new HashSet<>();
    return Stream.concat(
            sound.stream().sorted(Comparator.comparingDouble(k -> sums[k])).limit((wanted + 1) / 2),
            sound.stream())
        .map(sample::get)
        .filter(values -> seen.add(Arrays.stream(values).boxed().toList()))
        .limit(wanted)
        .toList();
  }

  private List<double[]> guided(List<double[]> sample, int wanted) {
    double[] ends = stretches();
    List<double[]> starts = chosen(objective.guide(ends[0]), sample, wanted);
    for (int stretch = 0; stretch < ends.length && !starts.isEmpty(); stretch++) {
      Objective guide = objective.guide(ends[stretch]);
      List<Minimum> own = follow(guide, starts);
      List<Minimum> others =
          stretch == 0 ? own : follow(guide, mutants(guide, starts, sample, stretch));
      starts =
          Batches.each(
              own, k -> (others.get(k).sum() < own.get(k).sum() ? others : own).get(k).values());
    }
    return starts;
  }

  private List<Minimum> follow(Objective guide, List<double[]> starts) {
    return new Descent(guide, method, GUIDED_TOLERANCE).from(starts, GUIDED_ROUNDS);
  }

  /**
   * Their ends, rising to the last count. The first has a few more cells than there are unknowns.
   */
  private double[] stretches() {
    double[] times = objective.times();
    int fewest = Math.min(times.length, objective.unknowns.size() + 2);
    double growth =
        Math.max(
            GROWTH, StrictMath.pow((double) times.length / fewest, 1.0 / (MOST_STRETCHES - 1)));
    return DoubleStream.iterate(
            times.length, cells -> Math.round(cells) >= fewest, cells -> cells / growth)
        .map(cells -> times[(int) Math.round(cells) - 1])
        .filter(time -> time > 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * For each start, the best of its mutants. An unknown that a shorter stretch did not see, such as
   * the kill of a later spray, has so far had any value, and may have no slope there.
   */
  private static List<double[]> mutants(
      Objective guide, List<double[]> starts, List<double[]> sample, int stretch) {
    Random random = new Random(stretch);
    List<double[]> tried = new ArrayList<>();
    for (double[] start : starts) {

      for (int k = 0; k < MUTANTS; k++) {
        double[] other = sample.get(random.nextInt(sample.size()));
        double[] mutant = start.clone();
        do {
          int j = random.nextInt(start.length);
          mutant[j] = other[j];
        } while (random.nextBoolean());
        tried.add(mutant);
      }
    }
    return guide.bestOfEach(tried, MUTANTS);
  }
}
