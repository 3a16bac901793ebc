package dev.strobe.engine.solver;

/**
 * Follows one track without changing its steps. It keeps all that it knows in {@link #memory}, so
 * that a checkpoint can carry it.
 */
public abstract class Observer {
  protected final double[] memory;

  protected Observer(int memorySize) {
    this.memory = new double[memorySize];
  }

  /** The time at which the next sample is wanted. */
  protected double nextSample() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Takes the wanted sample.
   *
   * @param atPulse whether pulses have fired at this instant; the state is the one after them
   */
  protected void sample(Moment now, boolean atPulse) {}

  /** Whether the track should pause, because the observer's output must be sent first. */
  protected boolean isFull() {
    return false;
  }

  protected void beforePulse(int pulse, Moment now) {}

  protected void afterPulse(int pulse, Moment now) {}

  /** A period's last pulse has fired. */
  protected void periodEnded(Moment now) {}

  /** One of the flow's levels has become positive, or ceased to be. */
  protected void crossed(int level, boolean positive, Moment now) {}

  /** One of the flow's extremes has a local maximum or minimum. */
  protected void turned(int extreme, boolean maximum, Moment now) {}

  /** The tangent's columns have grown by these factors since the last call. */
  protected void stretched(double time, double[] factors) {}
}
