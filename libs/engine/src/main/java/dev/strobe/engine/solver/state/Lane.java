package dev.strobe.engine.solver.state;

import dev.strobe.engine.solver.method.CompiledStepper;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.system.Column;
import dev.strobe.engine.solver.tangent.TangentFrame;

/** One column of a workspace, and the solution that occupies it. */
public final class Lane extends Column {
  public final StateView view = new StateView(this);
  public Solution solution;
  private final Workspace workspace;
  public final int number;

  public Lane(CompiledStepper compiled, Workspace workspace, int number, Solution solution) {
    super(
        compiled.equations,
        compiled.prepare,
        compiled.evaluators,
        workspace.numbers,
        number,
        compiled.lanes);
    this.workspace = workspace;
    this.number = number;
    this.solution = solution;
  }

  public double time() {
    return solution.calendar.time(offset());
  }

  /**
   * Decomposes the tangent anew. If it is no longer finite, fails the solution and returns false.
   */
  public boolean orthonormalise() {
    TangentFrame frame = solution.frame();
    if (!frame.orthonormalise(this)) {
      solution.fail(Failure.Cause.BAD_TANGENT, 0);
      return false;
    }
    if (solution.observer != null) {
      solution.observer.stretched(time(), frame::latestGrowth);
    }
    return true;
  }

  /** Gives the lane to a solution, and leaves the rows as they are. */
  public void attach(Solution next) {
    solution = next;
    workspace.occupy(number, this);
  }

  public void load(Solution next) {
    attach(next);
    slidingVelocity = null;
    for (int slot = 0; slot < next.rows.length; slot++) {
      set(rowOf(slot), next.rows[slot]);
    }
  }

  public void unload() {
    for (int slot = 0; slot < solution.rows.length; slot++) {
      solution.rows[slot] = get(rowOf(slot));
    }
    workspace.occupy(number, null);
  }

  private int rowOf(int slot) {
    return slot < layout.variables ? slot : slot - layout.variables + layout.parameters;
  }
}
