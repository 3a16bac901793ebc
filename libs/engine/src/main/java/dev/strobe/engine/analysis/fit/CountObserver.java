package dev.strobe.engine.analysis.fit;

import dev.strobe.engine.model.Pulse;
import dev.strobe.engine.solver.state.Observer;
import dev.strobe.engine.solver.state.StateView;
import java.util.List;

/**
 * Reads a run at the time of each cell. A count precedes the pulses of its instant, and a rounded
 * time that could be a planned pulse's is that instant.
 */
final class CountObserver extends Observer {
  /** More than the rounding by which the times of one instant may differ. */
  private static final double ROUNDING = 0x1p-48;

  // The memory holds how many cells have been read, how many of them for good, and the readings.
  private static final int READ = 0;
  private static final int SETTLED = 1;
  private static final int FIRST = 2;

  private final List<Cell> cells;
  private final Solvers.Solver solver;
  private final double[] parameters;

  CountObserver(List<Cell> cells, Solvers.Solver solver, double[] parameters) {
    super(FIRST + solver.layers() * cells.size());
    this.cells = cells;
    this.solver = solver;
    this.parameters = parameters;
  }

  double reading(int cell, int layer) {
    return memory[FIRST + cell * solver.layers() + layer];
  }

  @Override
  public double nextSample() {
    return memory[READ] < cells.size()
        ? cells.get((int) memory[READ]).time()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void sample(StateView now, boolean atPulse) {
    read(now, nextSample());
  }

  /** Reads the cells of the next time, as they are at this one. */
  private void read(StateView now, double time) {
    double next = nextSample();
    int layers = solver.layers();
    double[] values = solver.columns().at(parameters, time, now::value);
    while (nextSample() == next) {
      int cell = (int) memory[READ];
      System.arraycopy(
          values, layers * cells.get(cell).column(), memory, FIRST + cell * layers, layers);
      memory[READ]++;
    }
  }

  @Override
  public void beforePulse(int pulse, StateView now) {
    boolean planned =
        !(solver.dynamics().model().pulses().get(pulse).timing() instanceof Pulse.When);
    double time = now.time();
    while (planned && memory[READ] > memory[SETTLED] && isAt((int) memory[READ] - 1, time)) {
      memory[READ]--;
    }
    while (memory[READ] < cells.size()) {
      if (planned && isAt((int) memory[READ], time)) {
        read(now, time);
      } else if (nextSample() <= time * (1 + ROUNDING)) {
        sample(now, false);
      } else {
        break;
      }
    }
    memory[SETTLED] = memory[READ];
  }

  private boolean isAt(int cell, double time) {
    return Math.abs(cells.get(cell).time() - time) < cells.get(cell).slack();
  }
}
