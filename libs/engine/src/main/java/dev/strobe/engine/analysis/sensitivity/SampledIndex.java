package dev.strobe.engine.analysis.sensitivity;

import java.util.List;

/** An index that is estimated from a sample, with its 95% interval. */
record SampledIndex(double value, double low, double high) {
  static final SampledIndex UNKNOWN = new SampledIndex(Double.NaN, Double.NaN, Double.NaN);

  List<Double> interval() {
    return List.of(low, high);
  }
}
