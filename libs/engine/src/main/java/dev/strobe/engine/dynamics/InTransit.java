package dev.strobe.engine.dynamics;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.model.Delays;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.numerics.Quadrature;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What some species have on its way through the delays, such as those who have recovered and will
 * lose their immunity. It belongs to the conserved totals as much as the species themselves do.
 */
public final class InTransit {
  private final List<Delays.Lag> lags;
  private final List<String> species;

  /** Of the parameters, the value of each lag, the species and the time. */
  private final Formulas slopes;

  private InTransit(Model model) {
    lags = Delays.of(model);
    species = model.species();
    Model frozen = Delays.frozen(model);
    slopes =
        Formulas.of(
            Stream.of(frozen.parameters(), species, List.of(Expr.TIME.name()))
                .flatMap(List::stream)
                .toList(),
            frozen.equations());
  }

  /**
   * The values of a state, with all that the past of some species, one bit each, will yet deliver.
   */
  public static double[] delivered(Dynamics dynamics, double[] parameters, State state, long gone) {
    double[] values = state.values();
    if (dynamics.hasDelays()) {
      InTransit flows = dynamics.derive(InTransit.class, () -> new InTransit(dynamics.model()));
      FullState with = dynamics.full(parameters, state);
      FullState without = dynamics.full(parameters, with.holding(gone, i -> 0));
      double[] delays = TimeScales.of(dynamics).delays(parameters);
      double[] cuts =
          DoubleStream.concat(DoubleStream.of(0), Arrays.stream(delays))
              .sorted()
              .distinct()
              .toArray();
      Arrays.setAll(
          values,
          i -> {
            double sum =
                values[i]
                    + Quadrature.over(
                        later ->
                            flows.at(parameters, with, without, delays, later)[i]
                                - flows.at(parameters, without, without, delays, later)[i],
                        cuts);
            return Math.abs(sum) < dynamics.tolerances().noise() * Math.abs(values[i]) ? 0 : sum;
          });
    }
    return values;
  }

  /**
   * The slopes a while later, if the lags read one state's past and the present rests at another.
   */
  private double[] at(
      double[] parameters, FullState earlier, FullState resting, double[] delays, double later) {
    DoubleStream.Builder inputs = DoubleStream.builder();
    Arrays.stream(parameters).forEach(inputs);
    for (int k = 0; k < delays.length; k++) {
      int i = species.indexOf(lags.get(k).species());
      inputs.add(
          later < delays[k] ? earlier.value(i, delays[k] - later) : resting.state().value(i));
    }
    Arrays.stream(resting.state().values()).forEach(inputs);
    return slopes.evaluate(inputs.add(resting.state().time() + later).build().toArray());
  }
}
