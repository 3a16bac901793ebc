package dev.strobe.engine.solver.noise;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.method.IntegrationMethod;
import dev.strobe.engine.solver.method.MethodMemory;
import dev.strobe.engine.solver.method.Stepper;
import dev.strobe.engine.solver.method.Workspace;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.system.Layout;
import dev.strobe.engine.solver.system.RegimeEquations;
import java.util.Objects;

/**
 * Wong and Zakai's method for equations with noise (1965). Within each cell of a grid the Brownian
 * motions are straight lines, so the equations, in {@link Stratonovich}'s form, are ordinary ones,
 * and another method solves them to its tolerance. It has weak order 1, and strong order 1 where
 * the sources commute. It is exact for geometric Brownian motion, and a species whose noise is a
 * multiple of itself keeps its sign.
 */
public final class WongZakai implements IntegrationMethod {
  /** About what a source's draw costs, in operations. */
  private static final int DRAW = 200;

  private final RandomModel model;
  private final IntegrationMethod within;

  /** The method within the cells must need no memory of its own. */
  public WongZakai(RandomModel model, IntegrationMethod within) {
    this.model = model;
    this.within = within;
  }

  @Override
  public Plan plan(RegimeEquations equations) {
    Plan plan = within.plan(equations);
    return !model.chance.hasNoise()
        ? plan
        : new Plan(
            plan.cost() + (long) DRAW * model.sourceNames.length,
            compiler ->
                new InCells(plan.stepper().apply(compiler), equations.layout, compiler.lanes));
  }

  private record InCells(Stepper stepper, Layout layout, int lanes) implements Stepper {
    @Override
    public void step(Workspace workspace) {
      for (int lane = 0; lane < lanes; lane++) {
        if (workspace.memory(lane) instanceof RandomInputs inputs) {
          inputs.holdToCell(workspace, lane, layout);
        }
      }
      stepper.step(workspace);
      for (int lane = 0; lane < lanes; lane++) {
        if (workspace.memory(lane) instanceof RandomInputs inputs) {
          inputs.release(workspace, lane, layout);
        }
      }
    }

    @Override
    public void denseOutput(Workspace workspace) {
      stepper.denseOutput(workspace);
    }
  }

  @Override
  public Model rewritten(Model written) {
    return model.model;
  }

  @Override
  public int planes() {
    return within.planes();
  }

  @Override
  public MethodMemory newMemory(double[] parameters) {
    return new RandomInputs(model, parameters);
  }

  /** The length of the usual cell of a solution that has started. */
  public static double step(Solution solution) {
    return ((RandomInputs) Objects.requireNonNull(solution.memory)).cell();
  }
}
