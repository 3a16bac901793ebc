package dev.strobe.engine.dynamics.attractor;

import dev.strobe.engine.dynamics.Lengths;
import dev.strobe.engine.dynamics.Tolerances;
import dev.strobe.engine.dynamics.orbit.PoincareSection;
import dev.strobe.engine.solver.state.StateView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for the period of a motion: at a sequence of sections it notes each time that the state
 * comes back nearer to the first than ever before.
 */
final class NearReturns extends PoincareSection {
  /** A return after so many sections and so much time, to within a distance. */
  record Return(int sections, double time, double distance) {}

  private static final int MOST = 6;

  /**
   * Every torus has near returns after many sections; they count only as near as a settled run's.
   */
  private static final int FEW = 4;

  private static final double SETTLED = 2 * Tolerances.SETTLED;

  private static final int FIRST_TIME = FREE;
  private static final int SECOND_TIME = FREE + 1;
  private static final int NEAREST = FREE + 2;
  private static final int FOUND = FREE + 3;
  private static final int RECORDS = FREE + 4;
  private static final int REFERENCE = RECORDS + 3 * MOST;

  private final double[] units;
  private final int n;

  NearReturns(Cut cut, double[] units, double start) {
    super(
        cut,
        REFERENCE
            + units.length
                * (1 + (cut.kind() == Kind.STROBOSCOPIC ? 0 : SegmentStatistics.SAMPLES)),
        start);
    this.units = units;
    this.n = units.length;
    memory[NEAREST] = Tolerances.NEAR_RETURN;
  }

  @Override
  public void afterPulse(int pulse, StateView now) {
    if (cut.kind() == Kind.PULSE) {
      keep(now);
    }
  }

  @Override
  protected void cross(long seen, StateView now) {
    if (cut.kind() == Kind.MAXIMUM) {
      keep(now);
    }
    if (seen < 2) {
      memory[seen == 0 ? FIRST_TIME : SECOND_TIME] = now.time();
    }
    double distance = 0;
    for (int i = 0; i < n; i++) {
      double place = place(now, i, units[i]);
      memory[REFERENCE + i] = seen == 0 ? place : memory[REFERENCE + i];
      distance = Math.max(distance, Math.abs(place - memory[REFERENCE + i]));
    }
    // Only a clearly nearer return is a new candidate, not a multiple of the last with less noise.
    boolean worthIt = seen <= FEW || distance < SETTLED;
    if (seen > 0 && distance < memory[NEAREST] && worthIt) {
      memory[FOUND] = Math.min(MOST, memory[FOUND] + 1);
      int at = RECORDS + 3 * ((int) memory[FOUND] - 1);
      memory[at] = (double) seen;
      memory[at + 1] = now.time() - memory[FIRST_TIME];
      memory[at + 2] = distance;
      memory[NEAREST] = distance < 1e-7 ? 0 : distance / 4;
    }
  }

  private void keep(StateView now) {
    for (int i = 0; i < n; i++) {
      memory[slot(i, seen() - 1)] = now.value(i);
    }
  }

  private int slot(int species, long number) {
    return REFERENCE
        + n
        + species * SegmentStatistics.SAMPLES
        + (int) (number % SegmentStatistics.SAMPLES);
  }

  /** The candidates for the period, the shortest first. The last is the nearest of all. */
  List<Return> found() {
    List<Return> found = new ArrayList<>();
    for (int at = RECORDS; at < RECORDS + 3 * memory[FOUND]; at += 3) {
      found.add(new Return((int) memory[at], memory[at + 1], memory[at + 2]));
    }
    return found;
  }

  /**
   * A time well between two sections. It is not halfway, where a symmetric cycle has its other
   * jump.
   */
  double betweenSections() {
    return memory[FIRST_TIME] + Lengths.UNEVEN * (memory[SECOND_TIME] - memory[FIRST_TIME]);
  }

  /** Each species' values at the last pulses or maxima, the oldest first. */
  double[][] recent() {
    long seen = seen();
    double[][] recent = new double[n][(int) Math.min(seen, SegmentStatistics.SAMPLES)];
    for (int i = 0; i < n; i++) {
      int species = i;
      long first = seen - recent[i].length;
      Arrays.setAll(recent[i], k -> memory[slot(species, first + k)]);
    }
    return recent;
  }
}
