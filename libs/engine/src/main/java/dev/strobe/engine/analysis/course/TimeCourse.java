package dev.strobe.engine.analysis.course;

import java.util.List;
import java.util.Map;

/**
 * A run as a picture needs it, to six digits.
 *
 * @param t rising; the time of a pulse stands twice, with the values before it and after it
 * @param pulses the first firings
 */
public record TimeCourse(double[] t, Map<String, double[]> values, List<Firing> pulses) {
  /** One firing of a pulse. The values before it have this index, and those after it the next. */
  public record Firing(String name, int index) {}
}
