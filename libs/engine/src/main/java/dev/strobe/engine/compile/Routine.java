package dev.strobe.engine.compile;

import java.util.List;

/** A compiled {@link Program}. It keeps no state, so threads may share it. */
public final class Routine {
  private final Kernel[] kernels;
  private final int rows;

  Routine(List<Kernel> kernels, int rows) {
    this.kernels = kernels.toArray(Kernel[]::new);
    this.rows = rows;
  }

  List<Kernel> kernels() {
    return List.of(kernels);
  }

  /** How many rows a workspace needs for this routine, scratch rows included. */
  public int rows() {
    return rows;
  }

  /** Runs as many lanes as it was compiled for, from this one on. */
  public void run(double[] workspace, int lane) {
    run(workspace, lane, 1, 0);
  }

  /** The same with a spacing and an argument, as a {@link Kernel} takes them. */
  public void run(double[] workspace, int lane, int spacing, double argument) {
    for (Kernel kernel : kernels) {
      kernel.run(workspace, lane, spacing, 0, argument);
    }
  }
}
