package dev.strobe.engine.dynamics.gradient;

/**
 * Two values near a given one, from which a derivative follows to second order. They lie on either
 * side of it, or both inward where its range ends.
 */
public record DifferenceStencil(double value, double near, double far) {
  /**
   * The usual step, as a share of a large change of the value. It suits runs with an error of 1e-9.
   */
  public static final double STEP = 1e-4;

  /** The stencil within a range, which must be several steps wide. */
  public static DifferenceStencil withStep(double value, double low, double high, double step) {
    if (value - step < low) {
      return new DifferenceStencil(value, value + step, value + 2 * step);
    }
    return new DifferenceStencil(
        value, value - step, value + step > high ? value - 2 * step : value + step);
  }

  /** The slope at the value of the parabola through a function's three values. */
  public double slope(double atValue, double atNear, double atFar) {
    double a = near - value;
    double b = far - value;
    return ((atNear - atValue) * (b / a) - (atFar - atValue) * (a / b)) / (b - a);
  }
}
