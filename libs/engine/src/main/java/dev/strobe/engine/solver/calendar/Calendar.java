package dev.strobe.engine.solver.calendar;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * One solution's place among its periods, phases, listed times and the corners of its series. Sets
 * of pulses are bits.
 *
 * <p>Phases are offsets within a counted period, so rounding can neither lose nor add one. Listed
 * times and the end are absolute, and count as the same instant as anything within their rounding.
 */
public final class Calendar {
  private static final double ROUNDING = 0x1p-50;

  /** The length of a period, infinite if the model has none. */
  public final double length;

  public long period;

  /** The pulses that have yet to fire at this instant: those of phase 0, or of a state. */
  public long opening;

  /** The offset of the next instant at which something is due. */
  public double stop;

  /** The place among the offsets of the first that has not been passed. */
  public int nextPhase;

  /** The offsets of the phases, rising, and after them the period's end. */
  private final double[] offsets;

  /** For each of those phases, its place in the timetable. */
  private final int[] order;

  private final int[] phased;
  private final int[] every;
  private final Timetable.Dates[] dates;
  private final int[] nextDate;
  private final RecurringPulse[] recurring;
  private final double end;

  /** Those of them that have phase 0 and have just come due. */
  private long ownOpening;

  /** For each series that is read, where the solution is in it. */
  public final SeriesPosition[] positions;

  /** Everything up to this offset of the period has been seen to. */
  private double passed;

  public Calendar(Timetable timetable, double[] parameters, Clock clock, double end) {
    double[] evaluated = timetable.evaluate(parameters);
    this.end = end;
    length = evaluated[0];
    phased = timetable.phased;
    every = timetable.every(evaluated);
    order = new int[phased.length];
    offsets = new double[phased.length + 1];
    offsets[phased.length] = length;
    for (int k = 0; k < phased.length; k++) {
      insert(k, evaluated[1 + k] * length);
    }
    dates = timetable.dates(evaluated);
    nextDate = new int[dates.length];
    period = clock.period();
    opening = clock.opening() | (clock.isStart() ? atPhaseZero(0) : 0);
    recurring = timetable.recurring(evaluated);
    positions = new SeriesPosition[timetable.series.size()];
    passTo(clock.offset() + slack(clock.offset()));
    for (int d = 0; d < dates.length && !clock.isStart(); d++) {
      while (nextDate[d] < dates[d].times().length && dateOffset(d) <= passed) {
        nextDate[d]++;
      }
    }
    for (RecurringPulse pulse : recurring) {
      pulse.skipTo(clock.time() * (1 - 8 * ROUNDING));
      if (offsetOf(pulse.time()) <= passed) {
        opening |= clock.isStart() ? pulse.bit : 0;
        pulse.next++;
      }
    }
    for (int s = 0; s < positions.length; s++) {
      positions[s] = new SeriesPosition(timetable.series.get(s), clock.time() * (1 - 8 * ROUNDING));
      passCorner(positions[s], clock.offset());
    }
  }

  private void insert(int phase, double offset) {
    int place = phase;
    for (; place > 0 && offsets[place - 1] > offset; place--) {
      offsets[place] = offsets[place - 1];
      order[place] = order[place - 1];
    }
    offsets[place] = offset;
    order[place] = phase;
  }

  private void passTo(double offset) {
    passed = offset;
    nextPhase = 0;
    while (nextPhase < order.length && offsets[nextPhase] <= offset) {
      nextPhase++;
    }
  }

  public boolean isSound() {
    boolean sound = length > 0 && end < Double.POSITIVE_INFINITY;
    for (double offset : offsets) {
      sound &= offset >= 0 && offset <= length;
    }
    for (int stride : every) {
      sound &= stride >= 1;
    }
    for (RecurringPulse pulse : recurring) {
      sound &= pulse.isSound();
    }
    return sound;
  }

  /**
   * Whether all periods are alike: every pulse fires in each, after its start, and no two stops are
   * so near that rounding joins them.
   */
  public boolean isRegular() {
    boolean regular = dates.length + recurring.length + positions.length == 0 && offsets[0] > 0;
    for (int k = 0; k < order.length; k++) {
      double gap = offsets[k + 1] - offsets[k];
      regular &= every[k] == 1 && (gap == 0 || gap > 4 * ROUNDING * length);
    }
    return regular;
  }

  /** While fewer periods than this are over, the next two hold no stop at the solution's end. */
  public double periodsBeforeEnd() {
    return Math.floor(end / length) - 2;
  }

  /** That of a pulse in a regular calendar. */
  public double offsetOfPulse(int pulse) {
    int place = 0;
    while (order[place] != pulse) {
      place++;
    }
    return offsets[place];
  }

  /** Moves a regular calendar on until this is its next stop, and counts the pulses on the way. */
  public void skipTo(long periodsOver, double nextStop, Firings firings) {
    if (periodsOver == period && nextStop == stop) {
      return;
    }
    int next = 0;
    while (offsets[next] < nextStop) {
      next++;
    }
    for (int k = 0; k < order.length; k++) {
      long times = periodsOver - period + (k < next ? 1 : 0) - (k < nextPhase ? 1 : 0);
      firings.add(phased[order[k]], times);
    }
    period = periodsOver;
    stop = nextStop;
    passTo(next == 0 ? 0 : offsets[next - 1] + ROUNDING * offsets[next - 1]);
  }

  /** The place of a series that ends before the solution does, or -1. */
  public int shortSeries() {
    for (int s = 0; s < positions.length; s++) {
      if (end > positions[s].series.end() * (1 + 4 * ROUNDING)) {
        return s;
      }
    }
    return -1;
  }

  /** Moves on in a series if its next corner lies at this offset, and returns whether it did. */
  public boolean passCorner(SeriesPosition position, double offset) {
    boolean reached = offsetOf(position.nextCorner()) <= offset + slack(offset);
    position.piece += reached ? 1 : 0;
    return reached;
  }

  /** period * length, not a running sum: the sum would drift. */
  public double origin() {
    return period == 0 ? 0 : period * length;
  }

  public double time(double offset) {
    return offset == length ? (period + 1) * length : origin() + offset;
  }

  public double offsetOf(double time) {
    return period == 0 ? time : Math.fma((double) -period, length, time);
  }

  /** How far an absolute time may lie from an offset and still be the same instant. */
  public double slack(double offset) {
    return ROUNDING * (origin() + offset);
  }

  public boolean endsBy(double offset) {
    return offsetOf(end) <= offset + slack(offset);
  }

  /**
   * Whether only rounding parts an offset from the stop, whose pulses must then not be left out.
   */
  public boolean isAtStop(double offset) {
    return stop - offset <= 2 * slack(offset);
  }

  /** Finds the next stop. */
  public double plan() {
    double phase = offsets[nextPhase];
    double absolute = offsetOf(end);
    for (int d = 0; d < dates.length; d++) {
      absolute = Math.min(absolute, dateOffset(d));
    }
    for (RecurringPulse pulse : recurring) {
      absolute = Math.min(absolute, offsetOf(pulse.time()));
    }
    for (SeriesPosition position : positions) {
      absolute = Math.min(absolute, offsetOf(position.nextCorner()));
    }
    stop = absolute + slack(absolute) < phase ? absolute : phase;
    return stop;
  }

  /** The pulses that are due on arriving at the stop. */
  public long arrive() {
    double reach = stop + ROUNDING * stop;
    long due = 0;
    while (nextPhase < order.length && offsets[nextPhase] <= reach) {
      due |= ifActive(order[nextPhase++], period);
    }
    passed = reach;
    for (RecurringPulse pulse : recurring) {
      if (offsetOf(pulse.time()) <= stop + slack(stop)) {
        pulse.next++;
        due |= pulse.phase == 0 ? 0 : pulse.bit;
        ownOpening |= pulse.phase == 0 ? pulse.bit : 0;
      }
    }
    return dates.length == 0 ? due : due | datesDue(stop);
  }

  /** After {@link #arrive}, the pulses of phase 0 in the periods that begin here; told once. */
  public long takeOpening() {
    long opens = ownOpening | (isPeriodOver() ? atPhaseZero(period + 1) : 0);
    ownOpening = 0;
    return opens;
  }

  public boolean isPeriodOver() {
    return passed >= length;
  }

  /** The pulses of phase 0 in the period that follows so many whole ones. */
  private long atPhaseZero(long periodsBefore) {
    long due = 0;
    for (int k = 0; offsets[k] == 0 && k < order.length; k++) {
      due |= ifActive(order[k], periodsBefore);
    }
    return due;
  }

  public void beginPeriod(long stillToFire) {
    period++;
    passTo(0);
    opening = stillToFire;
  }

  public long datesDue(double offset) {
    long due = 0;
    for (int d = 0; d < dates.length; d++) {
      if (dateOffset(d) <= offset + slack(offset)) {
        due |= 1L << dates[d].pulse();
      }
    }
    return due;
  }

  /** Strikes off a pulse's next listed time and returns its entry, or -1 if it has no list. */
  public int takeDate(int pulse) {
    for (int d = 0; d < dates.length; d++) {
      if (dates[d].pulse() == pulse) {
        return dates[d].entries()[nextDate[d]++];
      }
    }
    return -1;
  }

  /** The bit of a phase's pulse, or 0 if it skips the period. */
  private long ifActive(int k, long periodsBefore) {
    return every[k] <= 1 || (periodsBefore + 1) % every[k] == 0 ? 1L << phased[k] : 0;
  }

  private double dateOffset(int d) {
    double[] times = dates[d].times();
    return nextDate[d] < times.length ? offsetOf(times[nextDate[d]]) : Double.POSITIVE_INFINITY;
  }

  public int size() {
    return 5 + nextDate.length + recurring.length + positions.length;
  }

  public void save(DoubleBuffer out) {
    out.put((double) period).put(stop).put(passed);
    out.put((double) (opening >>> 32)).put((double) (opening & 0xFFFFFFFFL));
    for (int next : nextDate) {
      out.put(next);
    }
    Arrays.stream(recurring).forEach(pulse -> out.put(pulse.next));
    Arrays.stream(positions).forEach(position -> out.put((double) position.piece));
  }

  public void restore(DoubleBuffer in) {
    period = (long) in.get();
    stop = in.get();
    passTo(in.get());
    opening = (long) in.get() << 32 | (long) in.get();
    for (int d = 0; d < nextDate.length; d++) {
      nextDate[d] = (int) in.get();
    }
    Arrays.stream(recurring).forEach(pulse -> pulse.next = in.get());
    Arrays.stream(positions).forEach(position -> position.piece = (long) in.get());
  }
}
