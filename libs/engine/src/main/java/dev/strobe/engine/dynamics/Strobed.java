package dev.strobe.engine.dynamics;

import dev.strobe.engine.solver.Moment;
import dev.strobe.engine.solver.Observer;

/** Looks at a track once a beat: at each period's end or, given a spacing, at those intervals. */
abstract class Strobed extends Observer {
  /** The first place in memory that a subclass may use. */
  static final int OWN = 1;

  private final double start;
  private final double spacing;

  /** A spacing of 0 means each period's end. */
  Strobed(int memorySize, double start, double spacing) {
    super(OWN + memorySize);
    this.start = start;
    this.spacing = spacing;
  }

  /** Called for flash 1, 2, and so on. */
  abstract void flash(long number, Moment now);

  final long flashes() {
    return (long) memory[0];
  }

  @Override
  protected final double nextSample() {
    return spacing == 0 ? Double.POSITIVE_INFINITY : start + (memory[0] + 1) * spacing;
  }

  @Override
  protected final void sample(Moment now, boolean atPulse) {
    flash((long) ++memory[0], now);
  }

  @Override
  protected final void periodEnded(Moment now) {
    if (spacing == 0) {
      flash((long) ++memory[0], now);
    }
  }
}
