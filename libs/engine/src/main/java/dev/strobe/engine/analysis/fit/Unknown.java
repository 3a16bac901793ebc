package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Variation;
import dev.strobe.engine.dynamics.gradient.DifferenceStencil;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.text.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter or a start that is fitted, and its range.
 *
 * @param parameter its place among the parameters, or -1 for a start
 * @param species the variable that starts at its value, or -1
 */
record Unknown(String name, int parameter, int species, double low, double high) {
  private static final String START = "initial.";
  private static final int MOST = 100;

  /** Reads {@code {r: [0.1, 3], initial.x: [0, 20]}}. */
  static List<Unknown> read(Study study, Field vary) {
    List<String> starts = study.species().stream().map(name -> START + name).toList();
    List<String> valid =
        Stream.concat(study.model().parameters().stream(), starts.stream()).toList();
    List<Unknown> unknowns = new ArrayList<>();
    vary.entries()
        .forEach(
            (name, ends) -> {
              if (!Variation.isFree(study, name, ends)) {
                return;
              }
              if (starts.contains(START + name)) {
                ends.fault(name + " is a species. To fit its start, write " + START + name + ".");
              } else if (!valid.contains(name)) {
                ends.unknown(name, "a parameter or a start", valid);
              } else {
                Variation range = Variation.readEnds(study, name, ends);
                int variable = Math.max(starts.indexOf(name), range.holder());
                unknowns.add(new Unknown(name, range.index(), variable, range.low(), range.high()));
              }
            });
    if (!vary.isPresent() || (vary.isMap() && vary.entries().isEmpty())) {
      vary.fault("it needs a range for a parameter or a start, as in vary: {r: [0, 3]}.");
    } else if (unknowns.size() > MOST) {
      vary.fault("it varies more values than the limit of " + MOST + ". Fix some.");
    }
    return unknowns;
  }

  /** The point with the unknowns at these values. */
  static Point applied(List<Unknown> unknowns, Point point, double[] values) {
    double[] parameters = point.parameters().clone();
    double[] initial = point.initial().clone();
    for (int j = 0; j < values.length; j++) {
      Unknown unknown = unknowns.get(j);
      if (unknown.parameter >= 0) {
        parameters[unknown.parameter] = values[j];
      }
      if (unknown.species >= 0) {
        initial[unknown.species] = values[j];
      }
    }
    return Point.starting(parameters, initial);
  }

  /** The value in its range that is nearest to a point's own. */
  double at(Point point) {
    return clamped(parameter >= 0 ? point.parameters()[parameter] : point.initial()[species]);
  }

  /**
   * The value a share of the way up its range.
   *
   * @param depth 1 to go in even steps. Else it goes in even ratios, which finds a small value in a
   *     wide range, and where the range holds 0 it comes within this share of its end
   */
  double atShare(double share, double depth) {
    if (depth == 1) {
      return clamped(low + share * (high - low));
    }
    if (low > 0 || high < 0) {
      return clamped(high * StrictMath.pow(low / high, 1 - share));
    }
    double signed = low == 0 ? share : high == 0 ? share - 1 : 2 * share - 1;
    return clamped((signed < 0 ? low : high) * StrictMath.pow(depth, 1 - Math.abs(signed)));
  }

  double clamped(double value) {
    return Math.max(low, Math.min(high, value));
  }

  boolean isBound(double value) {
    return value <= low || value >= high;
  }

  double size(double value) {
    return DifferenceStencil.size(value, low, high);
  }
}
