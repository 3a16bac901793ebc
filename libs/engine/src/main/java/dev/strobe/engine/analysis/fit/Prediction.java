package dev.strobe.engine.analysis.fit;

import org.jspecify.annotations.Nullable;

/**
 * What the model gives for each cell, on the scale of the fit, at some values of the unknowns.
 *
 * @param fitted empty if it gives nothing, for the reason that {@code failure} tells
 * @param slopes for each unknown, the derivative of each fitted value; none if they are not known
 */
record Prediction(double[] fitted, double[][] slopes, @Nullable String failure) {
  static Prediction failed(String reason) {
    return new Prediction(new double[0], new double[0][], reason);
  }

  boolean hasSlopes() {
    return slopes.length > 0;
  }
}
