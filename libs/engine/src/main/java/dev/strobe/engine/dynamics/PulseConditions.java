package dev.strobe.engine.dynamics;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.model.Model;
import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.state.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells which pulses' conditions hold at a state. An analysis that makes a species rare by fiat
 * needs it, since a run would have met every cut-off and restocking level on the way down.
 */
public final class PulseConditions {
  /** Stands for a population below the doubles, which is still more than none. */
  private static final double FEW = 1e-150;

  private final Model model;
  private final int[] conditional;
  private final Formulas excesses;

  PulseConditions(Model model) {
    this.model = model;
    conditional =
        IntStream.range(0, model.pulses().size())
            .filter(p -> model.pulses().get(p).timing() instanceof Pulse.When)
            .toArray();
    excesses =
        Formulas.of(
            model.inputs(), Arrays.stream(conditional).mapToObj(p -> when(p).excess()).toList());
  }

  private Pulse.When when(int pulse) {
    return (Pulse.When) model.pulses().get(pulse).timing();
  }

  /** The pulses whose conditions hold, one bit each. */
  public long holding(double[] parameters, State state) {
    if (conditional.length == 0) {
      return 0;
    }
    double[] species = new double[state.size()];
    Arrays.setAll(species, i -> state.sign(i) * Math.max(FEW, Math.abs(state.value(i))));
    double[] values = excesses.at(parameters, state.time(), species);
    long holding = 0;
    for (int k = 0; k < values.length; k++) {
      boolean holds = when(conditional[k]).strict() ? values[k] > 0 : values[k] >= 0;
      holding |= holds ? 1L << conditional[k] : 0;
    }
    return holding;
  }

  /** The second state, with the pulses due whose conditions turn true on the way from the first. */
  public State moved(double[] parameters, State from, State to) {
    return to.withDue(holding(parameters, to) & ~holding(parameters, from));
  }

  /** The pulses whose conditions read some of these species. */
  public long reading(long species) {
    return readers(SpeciesSets.named(model.species(), species)).mapToLong(p -> 1L << p).sum();
  }

  /** The pulses whose conditions read some of these species, and that set one of them. */
  public long actingOn(long species) {
    List<String> names = SpeciesSets.named(model.species(), species);
    return readers(names)
        .filter(p -> !Collections.disjoint(model.pulses().get(p).set().keySet(), names))
        .mapToLong(p -> 1L << p)
        .sum();
  }

  private IntStream readers(List<String> names) {
    return Arrays.stream(conditional)
        .filter(p -> !Collections.disjoint(when(p).excess().symbols(), names));
  }
}
