package dev.strobe.engine.solver.state;

import java.util.function.IntToDoubleFunction;

/**
 * Follows one solution without changing its steps. It keeps all that it knows in {@link #memory},
 * so that a checkpoint can carry it.
 */
public abstract class Observer {
  protected final double[] memory;

  protected Observer(int memorySize) {
    this.memory = new double[memorySize];
  }

  /** The time at which the next sample is wanted. */
  public double nextSample() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Takes the wanted sample.
   *
   * @param atPulse whether pulses have fired at this instant; the state is the one after them
   */
  public void sample(StateView now, boolean atPulse) {}

  /** Whether the solution should pause, because the observer's output must be sent first. */
  public boolean isFull() {
    return false;
  }

  /** The pulses that it need not be told of, one bit each. Random ones then fire much faster. */
  public long ignoredPulses() {
    return 0;
  }

  /** Whether it must be told of each end of a cell of the noise. */
  public boolean watchesCells() {
    return false;
  }

  public void cellEnded(StateView now) {}

  public void beforePulse(int pulse, StateView now) {}

  public void afterPulse(int pulse, StateView now) {}

  /** A measured series has a corner here. It is told just before, and again just after. */
  public void atCorner(StateView now, boolean before) {}

  /** A period's last pulse has fired. */
  public void periodEnded(StateView now) {}

  /** One of the flow's levels has become positive, or ceased to be. */
  public void crossed(int level, boolean positive, StateView now) {}

  /** One of the flow's extremes has a local maximum or minimum. */
  public void turned(int extreme, boolean maximum, StateView now) {}

  /** The tangent's columns have grown by factors with these logarithms since the last call. */
  public void stretched(double time, IntToDoubleFunction logs) {}
}
