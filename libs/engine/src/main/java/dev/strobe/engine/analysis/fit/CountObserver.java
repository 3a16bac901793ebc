package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.compile.Formulas;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.StateView;
import java.util.List;

/** Reads a run at the time of each count. A count precedes the pulses of its instant. */
final class CountObserver extends Observer {
  /** More than the rounding by which the times of one instant may differ. */
  private static final double ROUNDING = 0x1p-48;

  private final List<Counts.Count> counts;
  private final Formulas formulas;
  private final int layers;
  private final double[] parameters;

  /** The formulas give so many numbers for each column of the table, column by column. */
  CountObserver(Counts counts, Formulas formulas, int layers, double[] parameters) {
    super(1 + layers * counts.size());
    this.counts = counts.all();
    this.formulas = formulas;
    this.layers = layers;
    this.parameters = parameters;
  }

  double reading(int count, int layer) {
    return memory[1 + count * layers + layer];
  }

  @Override
  public double nextSample() {
    return memory[0] < counts.size()
        ? counts.get((int) memory[0]).time()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void sample(StateView now, boolean atPulse) {
    double time = nextSample();
    double[] values = formulas.at(parameters, time, now::value);
    while (nextSample() == time) {
      int count = (int) memory[0];
      System.arraycopy(
          values, layers * counts.get(count).column(), memory, 1 + count * layers, layers);
      memory[0]++;
    }
  }

  @Override
  public void beforePulse(int pulse, StateView now) {
    while (nextSample() <= now.time() * (1 + ROUNDING)) {
      sample(now, false);
    }
  }
}
