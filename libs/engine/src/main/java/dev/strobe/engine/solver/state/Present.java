package dev.strobe.engine.solver.state;

import dev.strobe.engine.solver.scale.ScaledNumbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The full state of a model without delays, which is its species now. */
public record Present(@Override State state) implements FullState {
  @Override
  public double length() {
    return 0;
  }

  @Override
  public State scaled(IntToDoubleFunction twos) {
    return state.replaced(
        state.mantissas, each(i -> state.exponents[i] + twos.applyAsDouble(i)), state.past);
  }

  @Override
  public State holding(long species, IntToDoubleFunction values) {
    return state.replaced(
        each(i -> (species >>> i & 1) != 0 ? values.applyAsDouble(i) : state.mantissas[i]),
        each(i -> (species >>> i & 1) != 0 ? 0 : state.exponents[i]),
        state.past);
  }

  @Override
  public double value(int species, double ago) {
    return state.value(species);
  }

  @Override
  public double[] samples(int species, double exponent) {
    return new double[] {
      ScaledNumbers.shifted(state.mantissas[species], state.exponents[species] - exponent)
    };
  }

  @Override
  public double scale(int species) {
    return state.sign(species) == 0 ? 0 : state.exponents[species];
  }

  @Override
  public State changed(Change change) {
    return state.replaced(
        each(i -> state.mantissas[i] + change.of(i, 0, state.mantissas[i], scale(i))),
        each(this::scale),
        state.past);
  }

  @Override
  public List<State> plus(double[][] weights, List<FullState> nearby) {
    return Arrays.stream(weights)
        .map(
            row ->
                changed(
                    (i, ago, value, exponent) ->
                        IntStream.range(0, row.length)
                            .mapToDouble(
                                k -> row[k] * (nearby.get(k).samples(i, exponent)[0] - value))
                            .sum()))
        .toList();
  }

  private double[] each(IntToDoubleFunction values) {
    double[] all = new double[state.size()];
    Arrays.setAll(all, values);
    return all;
  }
}
