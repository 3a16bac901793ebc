package dev.strobe.engine.properties.communities;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * A generated model's rates between two events. It keeps to one side of the rate switch, or slides
 * along it with the mixture of both sides that holds x still (Filippov's rule).
 */
final class RightHandSide implements OrdinaryDifferentialEquation {
  private enum Side {
    BELOW,
    SLIDING,
    ABOVE
  }

  /** How far past the level a crossing is noticed, so that leaving the level is no crossing. */
  private static final double OVERSHOOT = 1e-11;

  private final List<String> names;
  private final List<ToDoubleFunction<double[]>> rates;
  private final double[] variables;
  private final double level;
  private Side side = Side.BELOW;
  private double from;
  private double to;

  RightHandSide(GeneratedModel model) {
    names = new ArrayList<>(model.species());
    names.addAll(List.of("t", "ON", "p"));
    rates = model.populations().stream().map(one -> function(one.rate())).toList();
    variables = new double[names.size()];
    variables[names.indexOf("p")] = model.survival();
    level = model.rateSwitch() == null ? Double.POSITIVE_INFINITY : model.rateSwitch().level();
  }

  /** A formula as a function of {@link #variables}. */
  ToDoubleFunction<double[]> function(String formula) {
    return Arithmetic.of(formula, names);
  }

  /** Time is held just inside the interval, since the rates may jump at its ends. */
  double[] variables(double t, double[] state) {
    System.arraycopy(state, 0, variables, 0, state.length);
    variables[state.length] = Math.max(from + 1e-10, Math.min(to - 1e-10, t));
    return variables;
  }

  /** Chooses the side for an interval. A state at the level is put exactly on it. */
  void begin(double start, double end, double[] state) {
    from = start;
    to = end;
    if (Math.abs(state[0] - level) > 10 * OVERSHOOT) {
      side = state[0] > level ? Side.ABOVE : Side.BELOW;
      return;
    }
    state[0] = level;
    if (rise(start, state, 1) >= 0) {
      side = Side.ABOVE;
    } else {
      side = rise(start, state, 0) <= 0 ? Side.BELOW : Side.SLIDING;
    }
  }

  /** Turns positive where the side must be chosen again. */
  double leaving(double t, double[] state) {
    return switch (side) {
      case BELOW -> state[0] - level - OVERSHOOT;
      case ABOVE -> level - state[0] - OVERSHOOT;
      case SLIDING -> Math.max(-rise(t, state, 0), rise(t, state, 1));
    };
  }

  @Override
  public int getDimension() {
    return rates.size();
  }

  @Override
  public double[] computeDerivatives(double t, double[] state) {
    double on = side == Side.ABOVE ? 1 : 0;
    if (side == Side.SLIDING) {
      double below = rise(t, state, 0);
      on = below / (below - rise(t, state, 1));
    }
    variables(t, state)[state.length + 1] = on;
    double[] slopes = new double[state.length];
    for (int i = side == Side.SLIDING ? 1 : 0; i < slopes.length; i++) {
      slopes[i] = rates.get(i).applyAsDouble(variables);
    }
    return slopes;
  }

  private double rise(double t, double[] state, double on) {
    variables(t, state)[state.length + 1] = on;
    return rates.get(0).applyAsDouble(variables);
  }
}
