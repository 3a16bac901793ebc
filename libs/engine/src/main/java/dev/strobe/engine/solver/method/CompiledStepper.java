package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Program;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Sequence;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import org.jspecify.annotations.Nullable;

/** One regime compiled for a number of lanes: with vectors for many, without for one. */
public final class CompiledStepper {
  public final int lanes;
  public final Routine prepare;
  public final Routine[] evaluators;
  public final RegimeEquations equations;
  public final Stepper stepper;

  /** Null with one lane, and for a model that has other events too. */
  public final @Nullable Kernel timedPulses;

  private final Routine copy;
  private final int rows;

  CompiledStepper(RegimeEquations equations, Scheme.Plan plan, int lanes) {
    this.equations = equations;
    this.lanes = lanes;
    StepCompiler compiler = new StepCompiler(equations.layout, lanes);
    prepare = compiler.compile(equations.prepare(), Program.Form.ONE_LANE);
    evaluators =
        equations.evaluatorPrograms.stream()
            .map(program -> compiler.compile(program, Program.Form.ONE_LANE))
            .toArray(Routine[]::new);
    stepper = plan.stepper().apply(compiler);
    timedPulses =
        lanes == 1 || equations.timedPulses == null
            ? null
            : Sequence.of(compiler.compile(equations.timedPulses.program));
    copy = PlaneSums.START.compile(compiler).get(0);
    rows = compiler.rows();
  }

  public Workspace newWorkspace() {
    int trialRows = lanes == 1 ? 0 : equations.layout.row(Layout.STAGES + 1, 0);
    return new Workspace(lanes, rows * lanes, trialRows * lanes);
  }

  public void align(Workspace workspace) {
    if (lanes > 1) {
      workspace.align(copy);
    }
  }
}
