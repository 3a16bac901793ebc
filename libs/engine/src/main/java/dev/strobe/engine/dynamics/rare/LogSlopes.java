package dev.strobe.engine.dynamics.rare;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.dynamics.forcing.ForcingPeriod;
import dev.strobe.engine.dynamics.orbit.StroboscopicSection;
import dev.strobe.engine.numerics.Averages;
import dev.strobe.engine.numerics.Estimate;
import dev.strobe.engine.solver.state.StateView;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Follows one run with rare species, and averages how fast the logarithm of each species grows.
 * After the species come two more kinds of series: the commonest of the rare ones, and for each
 * pulse how often it has fired.
 */
final class LogSlopes extends StroboscopicSection {
  /** A long round is looked at no more often than this, unless its periods end anyway. */
  private static final int MOST_LOOKS = 2048;

  /** The greatest logarithm of a rare species so far. */
  private static final int HIGHEST = OWN;

  /** The greatest rise and the greatest fall of the commonest of them, from look to look. */
  private static final int RISE = OWN + 1;

  private static final int FALL = OWN + 2;

  /** For each series its level at the last look, and then its level since. */
  private static final int LEVELS = OWN + 3;

  private final long rare;
  private final int n;
  private final int series;
  private final long stride;
  private final long looks;
  private final double interval;
  private final boolean hasPast;
  private final Averages averages;

  /** It looks after whole trips, and the round must be a whole number of these. */
  static LogSlopes along(Dynamics dynamics, Orbit round, double trip, long rare) {
    ForcingPeriod forcing = dynamics.forcing(round.parameters());
    long trips = Math.round(round.duration() / trip);
    boolean inPeriods = dynamics.model().period() != null && forcing.drives();
    long group = forcing.drives() ? 1 : Math.max(1, trips / MOST_LOOKS);
    return new LogSlopes(
        dynamics,
        round,
        rare,
        group * trip,
        inPeriods ? Math.round(trip / forcing.samplingPeriod()) : 0);
  }

  /** It looks at the end of every so-manyth period or, if that is 0, after each interval. */
  private LogSlopes(Dynamics dynamics, Orbit round, long rare, double interval, long stride) {
    super(
        3 + 2 * series(dynamics) + Averages.size(series(dynamics)),
        round.start().time(),
        stride == 0 ? interval : 0);
    this.rare = rare;
    this.interval = interval;
    this.stride = Math.max(1, stride);
    n = dynamics.size();
    series = series(dynamics);
    looks = (long) (round.duration() / interval + 1e-6);
    hasPast = dynamics.hasDelays();
    averages = new Averages(memory, LEVELS + 2 * series, series);
    Arrays.fill(memory, HIGHEST, LEVELS, Double.NEGATIVE_INFINITY);
    Arrays.fill(memory, LEVELS + series, LEVELS + series + n + 1, Double.NEGATIVE_INFINITY);
    note(round.start()::log);
    close();
  }

  private static int series(Dynamics dynamics) {
    return dynamics.size() + 1 + (dynamics.isRandom() ? dynamics.model().pulses().size() : 0);
  }

  /**
   * With a past, a species that a pulse has just emptied comes back. So its peak since the last
   * look counts.
   */
  @Override
  public void beforePulse(int pulse, StateView now) {
    if (hasPast) {
      note(now::log);
    }
    if (series > n + 1) {
      memory[LEVELS + series + n + 1 + pulse]++;
    }
  }

  @Override
  protected void onSample(long number, StateView now) {
    if (number % stride == 0) {
      note(now::log);
      long look = number / stride;
      if (look > 1 || !hasPast) {
        averages.add((look - 0.5) / looks, interval, this::growth);
        memory[RISE] = Math.max(memory[RISE], growth(n));
        memory[FALL] = Math.max(memory[FALL], -growth(n));
      }
      close();
    }
  }

  private double growth(int index) {
    double growth = memory[LEVELS + series + index] - memory[LEVELS + index];
    return Double.isFinite(growth) ? growth : Double.NEGATIVE_INFINITY;
  }

  private void note(IntToDoubleFunction logs) {
    int at = LEVELS + series;
    for (int i = 0; i < n; i++) {
      memory[at + i] = Math.max(memory[at + i], logs.applyAsDouble(i));
      memory[at + n] =
          (rare >>> i & 1) != 0 ? Math.max(memory[at + n], memory[at + i]) : memory[at + n];
    }
    memory[HIGHEST] = Math.max(memory[HIGHEST], memory[at + n]);
  }

  private void close() {
    System.arraycopy(memory, LEVELS + series, memory, LEVELS, series);
    Arrays.fill(memory, LEVELS + series, LEVELS + series + n + 1, Double.NEGATIVE_INFINITY);
  }

  /** Of a series, per unit of time. It is minus infinity for a species that was 0 at some look. */
  Estimate slope(int index) {
    Estimate slope = averages.of(index);
    return Double.isNaN(slope.error()) ? Estimate.exact(slope.value()) : slope;
  }

  /** How often a pulse has fired in a unit of time, weighted as the slopes are. */
  double frequency(int pulse) {
    return averages.of(n + 1 + pulse).value();
  }

  /** How far the rates of the commonest rare species lie apart; 0 if it was ever wiped out. */
  double swing() {
    double swing = (memory[RISE] + memory[FALL]) / interval;
    return Double.isFinite(swing) ? swing : 0;
  }

  /** The logarithm of the commonest that a rare species has been. */
  double highest() {
    return memory[HIGHEST];
  }
}
