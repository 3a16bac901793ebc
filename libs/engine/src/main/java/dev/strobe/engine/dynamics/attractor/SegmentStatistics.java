package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.orbit.StroboscopicSection;
import dev.strobe.engine.numerics.Averages;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;

/**
 * Gathers the statistics of each species over a stretch: its peaks, its moments and its last
 * values.
 */
final class SegmentStatistics extends StroboscopicSection {
  static final int SAMPLES = 64;

  private static final int PARTS = 8;

  // For each species: its greatest logarithm in each part, then these.
  private static final int LOWEST = PARTS;
  private static final int NEGATIVE = PARTS + 1;
  private static final int FIRST = PARTS + 2;
  private static final int LATE_LOW = PARTS + 3;
  private static final int LATE_HIGH = PARTS + 4;

  /** For each half of the stretch: the weighted count, sum and sum of squares. */
  private static final int MOMENTS = PARTS + 5;

  private static final int RECENT = MOMENTS + 6;
  private static final int SIZE = RECENT + SAMPLES;

  private final int n;
  private final long expected;

  /**
   * Prepares the statistics.
   *
   * @param expected how many samples the stretch holds
   */
  SegmentStatistics(Orbit stretch, double spacing, long expected) {
    super(stretch.start().size() * SIZE + 1, stretch.start().time(), spacing);
    this.n = stretch.start().size();
    this.expected = expected;
    for (int i = 0; i < n; i++) {
      Arrays.fill(memory, at(i), at(i) + PARTS, Double.NEGATIVE_INFINITY);
      memory[at(i) + LOWEST] = Double.POSITIVE_INFINITY;
      memory[at(i) + LATE_LOW] = Double.POSITIVE_INFINITY;
      memory[at(i) + LATE_HIGH] = Double.NEGATIVE_INFINITY;
    }
  }

  private static int at(int species) {
    return OWN + species * SIZE;
  }

  private int part(long onSample) {
    return (int) Math.min(PARTS - 1, (onSample - 1) * PARTS / expected);
  }

  @Override
  protected void onSample(long number, StateView now) {
    int half = 2 * (number - 0.5) < expected ? 0 : 1;
    double share = 2 * (number - 0.5) / expected - half;
    double weight = Averages.window(share);
    for (int i = 0; i < n; i++) {
      double value = now.value(i);
      note(i, part(number), now);
      memory[at(i) + FIRST] = number == 1 ? value : memory[at(i) + FIRST];
      double offset = value - memory[at(i) + FIRST];
      int moments = at(i) + MOMENTS + 3 * half;
      memory[moments] += weight;
      memory[moments + 1] += weight * offset;
      memory[moments + 2] += weight * offset * offset;
      memory[at(i) + RECENT + (int) ((number - 1) % SAMPLES)] = value;
      if (part(number) == PARTS - 1) {
        memory[at(i) + LATE_LOW] = Math.min(memory[at(i) + LATE_LOW], value);
        memory[at(i) + LATE_HIGH] = Math.max(memory[at(i) + LATE_HIGH], value);
      }
    }
  }

  @Override
  public void beforePulse(int pulse, StateView now) {
    int part = part(sampleCount() + 1);
    memory[at(n)] += part >= PARTS / 2 ? 1 : 0;
    for (int i = 0; i < n; i++) {
      note(i, part, now);
    }
  }

  /** What a pulse brings may have faded long before the next look. */
  @Override
  public void afterPulse(int pulse, StateView now) {
    int part = part(sampleCount() + 1);
    for (int i = 0; i < n; i++) {
      memory[at(i) + part] = Math.max(memory[at(i) + part], now.log(i));
    }
  }

  private void note(int species, int part, StateView now) {
    double log = now.log(species);
    memory[at(species) + part] = Math.max(memory[at(species) + part], log);
    memory[at(species) + LOWEST] = Math.min(memory[at(species) + LOWEST], log);
    memory[at(species) + NEGATIVE] += now.sign(species) < 0 ? 1 : 0;
  }

  /** What was found of one species. */
  Trend trend(int species) {
    int at = at(species);
    double[] means = new double[2];
    double[] deviations = new double[2];
    for (int half = 0; half < 2; half++) {
      int moments = at + MOMENTS + 3 * half;
      means[half] = memory[moments + 1] / memory[moments];
      double square = memory[moments + 2] / memory[moments];
      deviations[half] = Math.sqrt(Math.max(0, square - means[half] * means[half]));
    }
    double change = Math.abs(means[1] - means[0]) + Math.abs(deviations[1] - deviations[0]);
    return new Trend(
        Arrays.copyOfRange(memory, at, at + PARTS),
        memory[at + LOWEST],
        memory[at + NEGATIVE] > 0,
        memory[at + LATE_HIGH] - memory[at + LATE_LOW],
        change,
        deviations[1]);
  }

  /** A species' last values, the oldest first. */
  double[] recent(int species) {
    double[] recent = new double[(int) Math.min(SAMPLES, sampleCount())];
    long first = sampleCount() - recent.length;
    Arrays.setAll(recent, k -> memory[at(species) + RECENT + (int) ((first + k) % SAMPLES)]);
    return recent;
  }

  /** How many pulses fired in the second half. */
  long latePulses() {
    return (long) memory[at(n)];
  }
}
