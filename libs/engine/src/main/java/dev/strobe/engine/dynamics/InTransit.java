package dev.strobe.engine.dynamics;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.numerics.Quadrature;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/**
 * What some species have on its way through the delays, such as those who have recovered and will
 * lose their immunity. It belongs to the conserved totals as much as the species themselves do.
 */
public final class InTransit {
  private final List<Delays.Lag> lags;
  private final List<String> species;

  /** The value of each lag is a further parameter of them. */
  private final Formulas slopes;

  private InTransit(Model model) {
    lags = Delays.of(model);
    species = model.species();
    Model frozen = Delays.frozen(model);
    slopes = Formulas.of(frozen.inputs(), frozen.equations());
  }

  /**
   * The values of a state, with all that the past of some species, one bit each, will yet deliver.
   */
  public static double[] delivered(Dynamics dynamics, double[] parameters, State state, long gone) {
    double[] values = state.values();
    if (!dynamics.hasDelays()) {
      return values;
    }
    InTransit flows = dynamics.derive(InTransit.class, () -> new InTransit(dynamics.model()));
    FullState with = dynamics.full(parameters, state);
    FullState without = dynamics.full(parameters, with.holding(gone, i -> 0));
    double[] delays = TimeScales.of(dynamics).delays(parameters);
    double[] cuts =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(delays))
            .sorted()
            .distinct()
            .toArray();
    DoubleFunction<double[]> extra =
        later ->
            MathArrays.ebeSubtract(
                flows.at(parameters, with, without, delays, later),
                flows.at(parameters, without, without, delays, later));
    for (int i = 0; i < values.length; i++) {
      int own = i;
      double sum = values[i] + Quadrature.over(later -> extra.apply(later)[own], cuts);
      values[i] = Math.abs(sum) < dynamics.tolerances().noise() * Math.abs(values[i]) ? 0 : sum;
    }
    return values;
  }

  /**
   * The slopes a while later, if the lags read one state's past and the present rests at another.
   */
  private double[] at(
      double[] parameters, FullState earlier, FullState resting, double[] delays, double later) {
    State rest = resting.state();
    double[] all = Arrays.copyOf(parameters, parameters.length + delays.length);
    for (int k = 0; k < delays.length; k++) {
      int i = species.indexOf(lags.get(k).species());
      all[parameters.length + k] =
          later < delays[k] ? earlier.value(i, delays[k] - later) : rest.value(i);
    }
    return slopes.at(all, rest.time() + later, rest.values());
  }
}
