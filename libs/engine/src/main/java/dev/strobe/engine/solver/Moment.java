package dev.strobe.engine.solver;

/** A view of a track while it runs, valid only during the call that it is passed to. */
public final class Moment {
  private final Lane lane;

  Moment(Lane lane) {
    this.lane = lane;
  }

  public double time() {
    return lane.time();
  }

  public double value(int species) {
    return Scales.shifted(lane.get(species), lane.exponent(species));
  }

  public double sign(int species) {
    return Math.signum(lane.get(species));
  }

  /** The natural logarithm of the absolute value. */
  public double log(int species) {
    return State.log(lane.get(species), lane.exponent(species));
  }
}
