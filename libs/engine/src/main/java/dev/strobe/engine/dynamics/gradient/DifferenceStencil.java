package dev.strobe.engine.dynamics.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The places beside a given one from which a Jacobian follows to second order. Each coordinate is
 * moved twice: to either side, or both times inward where its range ends.
 */
public record DifferenceStencil(double[] centre, List<double[]> places) {
  /**
   * The usual step, as a share of a large change of the value. It suits runs with an error of 1e-9.
   */
  public static final double STEP = 1e-4;

  /** The stencil within ranges, which must be several steps wide. */
  public static DifferenceStencil around(
      double[] centre,
      IntToDoubleFunction low,
      IntToDoubleFunction high,
      IntToDoubleFunction steps) {
    List<double[]> places = new ArrayList<>();
    for (int j = 0; j < centre.length; j++) {
      double step = steps.applyAsDouble(j);
      boolean atLow = centre[j] - step < low.applyAsDouble(j);
      boolean atHigh = centre[j] + step > high.applyAsDouble(j);
      places.add(with(centre, j, centre[j] + (atLow ? step : -step)));
      places.add(with(centre, j, centre[j] + (atLow ? 2 : atHigh ? -2 : 1) * step));
    }
    return new DifferenceStencil(centre, places);
  }

  /** A copy of a place with one coordinate moved. */
  public static double[] with(double[] place, int coordinate, double value) {
    double[] moved = place.clone();
    moved[coordinate] = value;
    return moved;
  }

  /**
   * For each coordinate the slope of each result, by the parabola through its three values.
   *
   * @param beside the results at each of the places. Where there are none, the slopes are NaN
   */
  public double[][] slopes(double[] atCentre, List<double[]> beside) {
    double[][] slopes = new double[centre.length][atCentre.length];
    for (int j = 0; j < centre.length; j++) {
      double a = places.get(2 * j)[j] - centre[j];
      double b = places.get(2 * j + 1)[j] - centre[j];
      double[] near = beside.get(2 * j);
      double[] far = beside.get(2 * j + 1);
      Arrays.setAll(
          slopes[j],
          i ->
              near.length == 0 || far.length == 0
                  ? Double.NaN
                  : ((near[i] - atCentre[i]) * (b / a) - (far[i] - atCentre[i]) * (a / b))
                      / (b - a));
    }
    return slopes;
  }
}
