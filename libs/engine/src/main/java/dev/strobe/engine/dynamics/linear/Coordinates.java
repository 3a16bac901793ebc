package dev.strobe.engine.dynamics.linear;

import dev.strobe.engine.dynamics.Dynamics;
import dev.strobe.engine.dynamics.Magnitudes;
import dev.strobe.engine.dynamics.Orbit;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;

/**
 * Coordinates without units for the states near a given one: the logarithm of a relative species,
 * and any other as a multiple of its unit.
 */
public record Coordinates(boolean[] relative, double[] units) {
  /** Those that suit the start of a stretch. The units are powers of 2, and 1 where not needed. */
  public static Coordinates at(Dynamics dynamics, Orbit stretch) {
    return at(dynamics, stretch, dynamics.relative(stretch.start()));
  }

  public static Coordinates at(Dynamics dynamics, Orbit stretch, boolean[] relative) {
    return of(relative, Magnitudes.of(dynamics).at(stretch));
  }

  public static Coordinates of(boolean[] relative, double[] sizes) {
    double[] units = new double[sizes.length];
    Arrays.setAll(units, i -> relative[i] ? 1 : Math.scalb(1.0, Math.getExponent(sizes[i])));
    return new Coordinates(relative, units);
  }

  /** From one state to another; minus infinity where a relative species has lost its sign. */
  public double[] difference(State from, State to) {
    double[] difference = new double[units.length];
    for (int i = 0; i < units.length; i++) {
      if (!relative[i]) {
        difference[i] = (to.value(i) - from.value(i)) / units[i];
      } else if (to.sign(i) != from.sign(i)) {
        difference[i] = Double.NEGATIVE_INFINITY;
      } else if (to.sign(i) != 0) {
        difference[i] = to.log(i) - from.log(i);
      }
    }
    return difference;
  }

  public State moved(State from, double[] step) {
    State state = from;
    for (int i = 0; i < units.length; i++) {
      if (step[i] != 0) {
        state =
            relative[i]
                ? state.grown(i, step[i])
                : state.with(i, state.value(i) + step[i] * units[i]);
      }
    }
    return state;
  }

  /** How much of each species a unit of its coordinate is, at a state. */
  double[] scales(State state) {
    double[] scales = new double[units.length];
    Arrays.setAll(scales, i -> relative[i] ? state.value(i) : units[i]);
    return scales;
  }
}
