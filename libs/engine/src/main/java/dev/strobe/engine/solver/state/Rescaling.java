package dev.strobe.engine.solver.state;

import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.system.Evaluator;
import java.util.stream.IntStream;

/**
 * Chooses the species' exponents. A species of ordinary size has exponent 0. Moving a power of two
 * between mantissa and exponent is exact, so it changes no result.
 */
public final class Rescaling {
  /** How many powers of two a species' scale may lie below that of its inflow. */
  private static final int BELOW_INFLOW = 60;

  /** This much of a mantissa remains, since a species that is 0 counts as absent. */
  private static final double TRACE = Double.MIN_NORMAL;

  /** Under a root a species may be its own inflow, and needs more. */
  private static final double OF_ROOT = 0x1p-600;

  private Rescaling() {}

  /** Sets the exponents anew if some mantissa has left its range. */
  public static void review(Lane lane) {
    for (int i = 0; i < lane.layout.species; i++) {
      if (!ScaledNumbers.fits(lane.get(i), lane.exponent(i))) {
        renew(lane);
        return;
      }
    }
  }

  /** Moves the exponents that need it, and prepares the lane for them. */
  public static void renew(Lane lane) {
    rescale(lane);
    if (lane.solution.hasExponents) {
      followInflows(lane);
    }
  }

  /** The same without a look at the slopes, for a lane whose modes are not yet up to date. */
  public static void rescale(Lane lane) {
    int species = lane.layout.species;
    double deepest = 0;
    for (int i = 0; i < species; i++) {
      if (lane.get(i) != 0) {
        if (!ScaledNumbers.fits(lane.get(i), lane.exponent(i))) {
          move(lane, i, exponentFor(lane.get(i), lane.exponent(i)));
        }
        deepest = Math.min(deepest, lane.exponent(i));
      }
    }
    // An absent species must not set the scale of a sum, and must notice the faintest inflow.
    for (int i = 0; i < species; i++) {
      if (lane.get(i) == 0) {
        move(lane, i, deepest);
      }
    }
    lane.prepare();
    lane.solution.hasExponents = deepest < 0;
  }

  /** Lifts the scale of each species that is about to be swamped by what flows into it. */
  public static void followInflows(Lane lane) {
    Evaluator slopes = lane.evaluators.slopes;
    int species = lane.layout.species;
    boolean lifted = true;
    for (int round = 0; round < species && lifted; round++) {
      lifted = false;
      lane.evaluate(slopes);
      for (int i = 0; i < species; i++) {
        double slope = slopes.mantissa(lane, i);
        double scale = slopes.exponent(lane, i) + Math.getExponent(slope);
        if (slope != 0 && lane.exponent(i) < Math.min(0, scale - 2 * BELOW_INFLOW)) {
          double sign = Math.signum(lane.get(i));
          move(lane, i, Math.min(0, scale - BELOW_INFLOW));
          lane.set(
              i, sign * Math.max(Math.abs(lane.get(i)), lane.system.rooted[i] ? OF_ROOT : TRACE));
          lifted = true;
        }
      }
      if (lifted) {
        lane.prepare();
      }
    }
  }

  /**
   * Lifts the scales for an inflow that sets in within the step that was just rejected, as one that
   * a date switches on. Returns whether any has moved.
   */
  public static boolean foresee(Lane lane) {
    double[] before = IntStream.range(0, lane.layout.species).mapToDouble(lane::exponent).toArray();
    double offset = lane.offset();
    lane.set(lane.layout.offset, lane.get(lane.layout.nextOffset));
    followInflows(lane);
    lane.set(lane.layout.offset, offset);
    return IntStream.range(0, before.length).anyMatch(i -> before[i] != lane.exponent(i));
  }

  private static double exponentFor(double mantissa, double exponent) {
    double whole = exponent + Math.getExponent(mantissa);
    return whole >= Math.getExponent(ScaledNumbers.SMALL) ? 0 : whole;
  }

  private static void move(Lane lane, int species, double exponent) {
    lane.set(species, ScaledNumbers.shifted(lane.get(species), lane.exponent(species) - exponent));
    lane.set(lane.layout.exponents + species, exponent);
    if (lane.solution.frame != null) {
      lane.solution.frame.followScale(lane, species);
    }
  }
}
