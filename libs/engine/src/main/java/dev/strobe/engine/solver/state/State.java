package dev.strobe.engine.solver.state;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.strobe.engine.solver.calendar.Clock;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The species at an instant, with all that it takes to go on from there to the same bits. A value
 * is {@code mantissa * 2^exponent}, so it may lie far below the smallest double. Immutable.
 */
public final class State {
  private static final double LN2 = 0.6931471805599453;
  static final double[] NOTHING = {};
  private static final int CLOCK_SIZE = 8;

  public final double[] mantissas;
  public final double[] exponents;
  public final Clock clock;

  /** In a model with delays, the stored past. */
  public final double[] past;

  /** Where the solver's other inputs stand, such as the next random event. Other values void it. */
  public final double[] carried;

  State(double[] mantissas, double[] exponents, Clock clock, double[] past, double[] carried) {
    this.past = past;
    this.carried = carried;
    this.mantissas = mantissas;
    this.exponents = exponents;
    this.clock = clock;
  }

  /** At t = 0, before any pulse. */
  public static State initial(double... values) {
    return new State(
        values.clone(), new double[values.length], new Clock(0, 0, 0, 0, 0, 0), NOTHING, NOTHING);
  }

  public int size() {
    return mantissas.length;
  }

  public double time() {
    return clock.time();
  }

  /** The nearest double, which is 0 for a population that is too small for one. */
  public double value(int species) {
    return ScaledNumbers.shifted(mantissas[species], exponents[species]);
  }

  public double[] values() {
    double[] values = new double[size()];
    Arrays.setAll(values, this::value);
    return values;
  }

  /** -1, 0 or 1; 0 only for a species that is absent. */
  public double sign(int species) {
    return Math.signum(mantissas[species]);
  }

  /** The species that are not absent, one bit each. */
  public long present() {
    long bits = 0;
    for (int i = 0; i < size(); i++) {
      bits |= mantissas[i] != 0 ? 1L << i : 0;
    }
    return bits;
  }

  /** The natural logarithm of the absolute value. */
  public double log(int species) {
    return log(mantissas[species], exponents[species]);
  }

  public static double log(double mantissa, double exponent) {
    return FastMath.log(Math.abs(mantissa)) + exponent * LN2;
  }

  /** The whole power of 2 that is nearest to {@code exp(log)}. */
  public static double twos(double log) {
    return Math.rint(log / LN2);
  }

  public double log10(int species) {
    return StrictMath.log10(mantissas[species]) + exponents[species] * 0.3010299956639812;
  }

  /** The same instant with one species at another value. */
  public State with(int species, double value) {
    State changed = replaced(mantissas.clone(), exponents.clone(), past);
    changed.mantissas[species] = value;
    changed.exponents[species] = 0;
    return changed;
  }

  /** The same instant with some species, one bit each, at 0. */
  public State without(long species) {
    State changed = this;
    for (int i = 0; i < size(); i++) {
      changed = (species >>> i & 1) != 0 ? changed.with(i, 0) : changed;
    }
    return changed;
  }

  /** The same instant with some species, one bit each, as they are in another state. */
  public State withValuesOf(State other, long species) {
    State changed = replaced(mantissas.clone(), exponents.clone(), past);
    for (int i = 0; i < size(); i++) {
      if ((species >>> i & 1) != 0) {
        changed.mantissas[i] = other.mantissas[i];
        changed.exponents[i] = other.exponents[i];
      }
    }
    return changed;
  }

  /** The same instant with one species multiplied by {@code exp(log)}. */
  public State grown(int species, double log) {
    double twos = twos(log);
    State changed = with(species, mantissas[species] * FastMath.exp(log - twos * LN2));
    changed.exponents[species] = exponents[species] + twos;
    return changed;
  }

  /**
   * The same state with some conditional pulses, one bit each by index, due to fire when a solution
   * starts from it, as if their conditions had just turned true.
   */
  public State withDue(long pulses) {
    return new State(
        mantissas,
        exponents,
        new Clock(
            clock.period(),
            clock.offset(),
            clock.time(),
            clock.opening() | pulses,
            clock.proposal(),
            clock.reversed()),
        past,
        carried);
  }

  /** The same instant with other values, and another past. */
  public State replaced(double[] newMantissas, double[] newExponents, double[] newPast) {
    return new State(newMantissas, newExponents, clock.afresh(), newPast, NOTHING);
  }

  /** The same without its past: it can be read, but no solution with delays can go on from it. */
  public State forgetting() {
    return new State(mantissas, exponents, clock, NOTHING, NOTHING);
  }

  /** The same as the start of another random run, which owes nothing to this one's draws. */
  public State afresh() {
    return new State(mantissas, exponents, clock, past, NOTHING);
  }

  /** The same instant for other species: each is the one at its index here, or absent for -1. */
  public State rearranged(int[] sources) {
    State changed =
        new State(new double[sources.length], new double[sources.length], clock, past, carried);
    for (int i = 0; i < sources.length; i++) {
      changed.mantissas[i] = sources[i] < 0 ? 0 : mantissas[sources[i]];
      changed.exponents[i] = sources[i] < 0 ? 0 : exponents[sources[i]];
    }
    return changed;
  }

  /** The same values at an offset within the same period, if periods have this length. */
  public State retimed(double length, double offset) {
    double time = clock.period() == 0 ? offset : clock.period() * length + offset;
    return new State(
        mantissas,
        exponents,
        new Clock(clock.period(), offset, time, clock.opening(), clock.proposal(), 0),
        past,
        carried);
  }

  /**
   * The same values as part of a run that is under way, in a model without a period. Only the
   * pulses that are due fire from it, and not all whose conditions hold.
   *
   * @param step the size of step to try first, above 0
   */
  public State underWay(double step) {
    return new State(
        mantissas,
        exponents,
        new Clock(0, time(), time(), clock.opening(), step, 0),
        past,
        carried);
  }

  /** All of it as numbers, for a checkpoint. */
  @JsonValue
  public double[] toArray() {
    DoubleBuffer out =
        DoubleBuffer.allocate(2 + 2 * size() + CLOCK_SIZE + carried.length + past.length);
    out.put(size()).put(mantissas).put(exponents);
    out.put((double) clock.period()).put(clock.offset()).put(clock.time());
    out.put((double) (clock.opening() >>> 32)).put((double) (clock.opening() & 0xFFFFFFFFL));
    out.put(clock.proposal());
    out.put((double) (clock.reversed() >>> 32)).put((double) (clock.reversed() & 0xFFFFFFFFL));
    return out.put(carried.length).put(carried).put(past).array();
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static State fromArray(double[] saved) {
    DoubleBuffer in = DoubleBuffer.wrap(saved);
    double[] mantissas = new double[(int) in.get()];
    double[] exponents = new double[mantissas.length];
    in.get(mantissas).get(exponents);
    Clock clock = new Clock((long) in.get(), in.get(), in.get(), bits(in), in.get(), bits(in));
    double[] carried = new double[(int) in.get()];
    in.get(carried);
    return new State(
        mantissas,
        exponents,
        clock,
        Arrays.copyOfRange(saved, in.position(), saved.length),
        carried);
  }

  private static long bits(DoubleBuffer in) {
    return (long) in.get() << 32 | (long) in.get();
  }
}
